using Grainer.Partials;

namespace Grainer.Tests.Cli;

public sealed class PartialsEditingTests : CommandTests
{
    private static readonly string[] Parts = ["base", "sup_a", "sup_s", "sup_r"];
    private static readonly Track Level = new([0, 0.1, 0.4, 0.5, 0.6, 1], [0, 0.5, 0.3, 0, 0.4, 0]);

    [Theory]
    [InlineData(".het")]
    [InlineData(".ats")]
    [InlineData(".csv")]
    public void The_reduced_files_add_up(string extension)
    {
        Save($"a{extension}", 300);
        Tool.Succeeds($"partials reduce a{extension} -r 80 -a 50 --release 50 -o r");
        PartialModel[] parts = [.. Parts.Select(part => PartialModel.Load(Folder[$"r_{part}{extension}"]))];
        for (double t = 0; t < 1; t += 0.007)
        {
            Assert.Equal(Level.At(t), parts.Sum(part => part.Partials[0].Amplitude.At(t)), 2.0 / 32767);
        }
    }

    [Fact]
    public void No_reduced_file_is_written_unless_all_can_be()
    {
        Save("a.het", 300);
        Folder.Write("r_base.het", "older");
        Directory.CreateDirectory(Folder["r_sup_r.het"]);
        Assert.Contains("r_sup_r.het", Tool.Refuses("partials reduce a.het -o r"));
        Assert.Equal("older", File.ReadAllText(Folder["r_base.het"]));
        Assert.Equal(["a.het", "piece.yaml", "r_base.het", "tone.wav"], FileNames);
    }

    [Fact]
    public void A_mix_prints_its_weights()
    {
        Save("a.het", 200);
        Save("b.ats", 600);
        Folder.Write("w.txt", "frequency: default 0.75 0.25\r\namplitude: 0 1 0\r\n");
        string printed = Tool.Succeeds("partials mix a.het b.ats -w w.txt -o c.csv").Output.ReplaceLineEndings("\n");
        Assert.StartsWith("amplitude: default 0.5 0.5\namplitude: 0 1 0\nfrequency: default 0.75 0.25\nc.csv", printed);
        Assert.Equal(300, PartialModel.Load(Folder["c.csv"]).Partials[0].Frequency.At(0.3), 9);
    }

    private void Save(string name, double frequency) => new PartialModel
    {
        Partials = [new() { Amplitude = Level, Frequency = Track.Constant(frequency) }],
        Duration = 1,
    }.Save(Folder[name]);
}
