using System.Text.Json;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class LoudnessCommandTests : CommandTests
{
    [Theory]
    [InlineData("render piece.yaml --format fuma --order 2")]
    [InlineData("render piece.yaml --format binaural --rate 22050 --bits 16")]
    [InlineData("render piece.yaml --layout 5.1 --crossover 500")]
    [InlineData("convert field.wav --layout 7.1")]
    [InlineData("transform field.wav steps.yaml")]
    [InlineData("partials synth reed.ats")]
    public void A_file_has_the_loudness_that_was_asked_for(string line)
    {
        WriteScore("length: 1, azimuth: 100");
        Folder.Write("field.wav", Signal.Rate, [.. Enumerable.Range(1, 4).Select(seed => Signal.Noise(30000, seed))]);
        Folder.Write("steps.yaml", "spectrum: []");
        File.Copy(Repository.PathOf("soundfiles/reed.ats"), Folder["reed.ats"]);
        string convention = line.Contains("field.wav") ? "--input-format ambix" : "";

        Tool.Outcome outcome = Tool.Succeeds($"{line} {convention} --loudness -27LUFS -o out.wav");

        Assert.Contains("-27.0 LUFS", outcome.Output);
        Assert.Equal(-27, Info().GetProperty("loudness").GetDouble(), 0.02);
    }

    [Theory]
    [InlineData("", -1)]
    [InlineData("--ceiling -9", -9)]
    public void The_ceiling_lowers_the_gain_and_says_so(string flag, double ceiling)
    {
        string warning = Tool.Succeeds($"render piece.yaml --format uhj --loudness 0 {flag} -o out.wav").Errors;

        JsonElement info = Info();
        Assert.Equal(ceiling, info.GetProperty("truePeak").GetDouble(), 0.001);
        Assert.Contains($"{info.GetProperty("loudness").GetDouble():0.0#} LUFS", warning);
    }

    // The file names no loudspeakers, so info weighs the two at the sides by 1 and not by 1.41.
    [Fact]
    public void A_layout_file_is_weighed_by_its_angles()
    {
        Folder.Write("sides.csv", "azimuth,elevation\n90,0\n270,0\n");

        Tool.Succeeds("render piece.yaml --layout sides.csv --loudness -30 -o out.wav");

        Assert.Equal(-30 - (10 * Math.Log10(1.41)), Info().GetProperty("loudness").GetDouble(), 0.01);
    }

    [Fact]
    public void Silence_stays_silent()
    {
        WriteScore("length: 1, gain: 0");

        Assert.Contains("silent", Tool.Succeeds("render piece.yaml --loudness -23 -o out.wav").Errors);
        Assert.Equal(JsonValueKind.Null, Info().GetProperty("truePeak").ValueKind);
    }

    [Theory]
    [InlineData("--loudness -23 --normalize -1", "one of them")]
    [InlineData("--ceiling -2", "goes with --loudness")]
    [InlineData("--loudness 23", "-60 to 0 LUFS")]
    public void Options_that_do_not_fit_are_refused(string flags, string message) =>
        Assert.Contains(message, Tool.Refuses($"render piece.yaml {flags}", 2));

    private JsonElement Info() => JsonDocument.Parse(Tool.Succeeds("info out.wav --json").Output).RootElement;
}
