using System.Text.Json;
using Grainer.Ambisonics;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class RenderCommandTests : CommandTests
{
    [Fact]
    public void Writes_third_order_beside_the_score_and_reports_it()
    {
        Tool.Outcome outcome = Tool.Succeeds("render piece.yaml");

        Assert.Equal(16, SoundFile.Read(Folder["piece.wav"]).Channels.Length);
        Assert.Matches("^piece.wav: .* s, AmbiX order 3 .* 10 grains, peak -.* dBFS, .*real time", outcome.Output);
        Assert.Empty(outcome.Errors);
    }

    [Fact]
    public void The_default_name_avoids_the_source()
    {
        WriteScore("length: 0.1", "tone.yaml");

        Assert.Empty(Tool.Succeeds("render tone.yaml --format uhj --quiet").Output);
        Assert.Equal(2, SoundFile.Read(Folder["tone-render.wav"]).Channels.Length);
    }

    [Fact]
    public void Options_override_the_score_and_the_json_describes_the_file()
    {
        string json = Tool.Succeeds(
            "render piece.yaml -o out.amb --order 2 --rate 44100 --bits 24 --seed -5 --from 250ms --to 0.75s " +
            "--threads 3 --normalize -3dB --json").Output;

        Sound sound = SoundFile.Read(Folder["out.amb"]);
        Assert.Equal((9, 44100, 22050), (sound.Channels.Length, sound.Rate, sound.Frames));
        Assert.Equal(Convention.FuMa, sound.Map.Convention);
        Assert.Equal(Math.Pow(10, -3 / 20.0), sound.Channels.Max(channel => channel.Max(Math.Abs)), 1e-6);
        JsonElement report = JsonElement.Parse(json);
        string[] keys = ["output", "format", "channels", "bits", "seed", "frames", "seconds", "clipped"];
        Assert.Equal(
            ["out.amb", "fuma", "9", "24", "-5", "22050", "0.5", "0"],
            keys.Select(key => $"{report.GetProperty(key)}"));
    }

    [Theory]
    [InlineData(16, "samples clipped")]
    [InlineData(32, "will clip")]
    public void Clipping_is_reported_with_its_amount_and_the_remedy(int bits, string words)
    {
        // A tone of 0.5, times 8.8, at 1 m with gain 1/1.1, peaks at 4: 12.04 dB too high.
        WriteScore("length: 0.01, duration: 0.5, gain: 8.8");

        string warning = Tool.Succeeds($"render piece.yaml --order 1 --bits {bits} --quiet").Errors;

        Assert.Contains(words, warning);
        Assert.Matches("12.1 dB.*--normalize -1.*level by 13 dB", warning);
    }

    [Theory]
    [InlineData("gone.yaml -o out.wav", "gone.yaml")]
    [InlineData("wrong.yaml -o out.wav", "wrong.yaml:3:")]
    [InlineData("piece.yaml -o tone.wav", "one of the inputs")]
    [InlineData("piece.yaml -o gone/out.wav", "folder does not exist")]
    [InlineData("piece.yaml --from 60 -o out.wav", "before the piece ends")]
    [InlineData("piece.yaml -o out.mp3", ".w64 or .flac")]
    public void Bad_input_costs_nothing(string arguments, string words)
    {
        WriteScore("length: 1, azimut: 90", "wrong.yaml");
        Folder.Write("out.wav", "an earlier render");
        byte[] tone = File.ReadAllBytes(Folder["tone.wav"]);

        Assert.Contains(words, Tool.Refuses($"render {arguments}"));

        Assert.Equal("an earlier render", File.ReadAllText(Folder["out.wav"]));
        Assert.Equal(tone, File.ReadAllBytes(Folder["tone.wav"]));
        Assert.Equal(["out.wav", "piece.yaml", "tone.wav", "wrong.yaml"], FileNames);
    }

    [UnixFact]
    public void A_signal_leaves_the_old_file_and_no_litter()
    {
        WriteScore("length: 3600, density: 20000, bins: { count: 200 }");
        Folder.Write("out.wav", "an earlier render");
        using var render = Tool.Start("render piece.yaml --order 1 --threads 1 --normalize -1 -o out.wav");

        // The output's temporary file and the one in which the sound waits to be normalized.
        while (!render.WaitForExit(20) && FileNames.Count() < 5)
        {
        }

        Tool.RunInShell($"kill -TERM {render.Id}");
        Tool.Await(render);

        Assert.InRange(render.ExitCode, 129, 159);
        Assert.Equal("an earlier render", File.ReadAllText(Folder["out.wav"]));
        Assert.Equal(["out.wav", "piece.yaml", "tone.wav"], FileNames);
    }

    [UnixFact]
    public void A_disk_that_takes_no_more_is_a_clean_error()
    {
        // With W^X on, the runtime's own code file would meet the limit first.
        Tool.Outcome outcome = Tool.RunInShell(
            "trap '' XFSZ; ulimit -f 1000; export DOTNET_EnableWriteXorExecute=0; grainer render piece.yaml");

        Assert.Equal(1, outcome.Status);
        Assert.StartsWith("cannot write piece.wav", outcome.Errors);
        Assert.Equal(["piece.yaml", "tone.wav"], FileNames);
    }
}
