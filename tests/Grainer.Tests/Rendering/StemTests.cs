using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Files;
using Grainer.Rendering;
using Grainer.Rendering.Stems;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Tests.Cli;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public sealed class StemTests : CommandTests
{
    private static readonly Score Piece = Score.Parse("""
        room: { size: [120, 90, 50], jitter: 0.1 }
        air: true
        reverb: { decay: 0.3 }
        output: { order: 1 }
        sources: { s: reed.wav }
        streams:
          - { name: far, length: 1, distance: 40, scatter: 90, timing: poisson }
          - { start: 2, length: 0.5, band: { low: 200 }, azimuth: 80 }
          - { name: still, length: 3, gain: 0 }
        grains: [{ time: 1.6, duration: 0.2 }]
        """, Repository.PathOf("soundfiles"));

    private string[] Stems => [.. Directory.GetFileSystemEntries(Folder["stems"]).Select(Path.GetFileName).Order()];

    [Theory]
    [InlineData(OutputFormat.AmbiX, 0, null, "far grains stream-2")]
    [InlineData(OutputFormat.Binaural, 0, null, "far grains stream-2")]
    [InlineData(OutputFormat.Uhj, 0.50001, 1.5, "far")]
    [InlineData(OutputFormat.Uhj, 0.3, null, "far grains stream-2")]
    [InlineData(OutputFormat.Speakers, 0.7, 6.0, "far grains stream-2")]
    public void Stems_add_up_to_a_plain_render(OutputFormat format, double from, double? to, string names)
    {
        var layout = LoudspeakerLayout.Named("5.1");
        Score score = Piece with { Output = new() { Format = format, Order = 1, Layout = layout, Crossover = 300 } };
        var span = new RenderOptions { From = from, To = to };
        float[] whole = Render.Frames(score, span);

        SavedStems saved = score.SaveWithStems(Folder["mix.wav"], Folder["stems"], span);

        Assert.Equal(names.Split(' ').Select(name => $"{name}.wav"), Stems);
        float[][] files = [.. saved.Stems.Select(stem => Read(stem.Path))];
        Assert.All(files, file => Assert.Equal(whole.Length, file.Length));
        Signal.AssertNull(whole, Read(Folder["mix.wav"]), -110);
        Signal.AssertNull(whole, [.. whole.Select((_, n) => files.Sum(file => file[n]))], -110);
    }

    [Theory]
    [InlineData(-3.0, null)]
    [InlineData(null, -30.0)]
    public void A_stem_is_its_stream_alone_with_the_gain_of_the_mix(double? peak, double? loudness)
    {
        var level = new SaveOptions { Normalize = peak, Loudness = loudness };
        using var renderer = new Renderer(Piece);
        double gain = renderer.Save(Folder["plain.wav"], level).Peak / Render.Frames(Piece).Max(Math.Abs);

        SavedStems saved = Piece.SaveWithStems(Folder["mix.wav"], Folder["stems"], options: level);

        Assert.Equal(renderer.GrainCount, saved.GrainCount);
        Signal.AssertNull(
            [.. Render.Frames(Piece.Solo("stream-2")).Select(x => x * gain)], Read(Folder["stems/stream-2.wav"]), -100);
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads()
    {
        Piece.SaveWithStems(Folder["one.wav"], Folder["one"], new() { Threads = 1 });
        Piece.SaveWithStems(Folder["three.wav"], Folder["three"], new() { Threads = 3 });

        Assert.Equal(File.ReadAllBytes(Folder["one.wav"]), File.ReadAllBytes(Folder["three.wav"]));
    }

    [Theory]
    [InlineData("../up|a/b|a_b|C:\\x|..", "_up|a_b-2|a_b|C__x|_")]
    [InlineData("low|LOW|low|low-2", "low|LOW-3|low-4|low-2")]
    [InlineData("caf\u00E9|CAFE\u0301", "caf\u00E9|CAFE\u0301-2")]
    [InlineData("nul|Com1.a|console|Mix|tone", "_nul|_Com1.a|console|Mix-2|tone-2")]
    public void Names_are_made_safe(string names, string expected) => Assert.Equal(
        expected.Split('|').Select(name => Folder[$"{name}.wav"]),
        new StemNames(Folder.Root, ".wav", [Folder["mix.wav"], Folder["tone.wav"]]).PathsFor(names.Split('|')));

    [UnixFact]
    public void A_link_out_of_the_folder_is_not_followed_and_a_long_name_is_cut()
    {
        Directory.CreateDirectory(Folder["stems"]);
        File.CreateSymbolicLink(Folder["stems/a.wav"], Folder["piece.yaml"]);

        Assert.Equal(
            [Folder["stems/a-2.wav"], Folder[$"stems/{new string('é', 100)}.wav"]],
            new StemNames(Folder["stems"], ".wav", []).PathsFor(["a", new string('é', 300)]));
    }

    [Fact]
    public void One_file_that_cannot_be_written_spares_them_all()
    {
        string[] old = [Folder.Write("mix.wav", "old"), Folder.Write("stems/far.wav", "old")];
        Directory.CreateDirectory(Folder["stems/stream-2.wav"]);

        Assert.Throws<GrainerException>(() => Piece.SaveWithStems(old[0], Folder["stems"]));

        Assert.All(old, file => Assert.Equal("old", File.ReadAllText(file)));
        Assert.Equal(["far.wav", "stream-2.wav"], Stems);
        Assert.Equal(["mix.wav", "piece.yaml", "tone.wav"], FileNames);
    }

    [Fact]
    public void A_move_that_fails_takes_back_those_before_it()
    {
        string old = Folder.Write("stems/a", "old");
        using (var files = new OutputFolder(Folder["stems"]))
        {
            Array.ForEach(["a", "b", "c"], name => files.Open(Folder[$"stems/{name}"], []).Stream.Write("new"u8));
            Directory.CreateDirectory(Folder["stems/c"]);

            Assert.Throws<GrainerException>(files.Commit);
        }

        Assert.Equal(["a", "c"], Stems);
        Assert.Equal("old", File.ReadAllText(old));
    }

    [Fact]
    public void Cancelling_leaves_no_folder()
    {
        var cancelled = new RenderOptions { Cancellation = new CancellationToken(true) };

        Assert.ThrowsAny<OperationCanceledException>(
            () => Piece.SaveWithStems(Folder["mix.wav"], Folder["new/stems"], cancelled));
        Assert.False(Directory.Exists(Folder["new"]));
    }

    [Fact]
    public void The_tool_writes_them_in_the_container_of_the_mix()
    {
        string report = Tool.Succeeds("render piece.yaml --format uhj --stems stems/ -o stems/mix.flac --json").Output;

        Assert.Equal(["mix.flac", "stream-1.flac"], Stems);
        Assert.Contains("stream-1.flac", report);
        Assert.Contains("is a file", Tool.Refuses("render piece.yaml --stems tone.wav"));
        Assert.Contains("name of a folder", Tool.Refuses("render piece.yaml --stems --jsno", 2));
    }

    private static float[] Read(string path)
    {
        float[][] channels = SoundFile.Read(path).Channels;
        return [.. Enumerable.Range(0, channels[0].Length).SelectMany(n => channels.Select(channel => channel[n]))];
    }
}
