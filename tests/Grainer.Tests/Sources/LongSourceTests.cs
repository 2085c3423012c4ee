using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Sources.Recordings;
using Grainer.Tests.Support;

namespace Grainer.Tests.Sources;

/// <summary>Sounds that stay on disk, held against the same samples in memory.</summary>
public sealed class LongSourceTests : IDisposable
{
    private const int PageBytes = CachePage.Length * sizeof(float);

    private static readonly float[] Noise = Signal.Noise(100_000);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void A_paged_source_sounds_as_it_does_from_memory(bool loop, bool bins)
    {
        string path = folder.Write("a.wav", Signal.Rate, Noise);
        foreach (int width in Widths.Supported)
        {
            Score held = Cloud(new SampledSource(Noise, Signal.Rate, loop) { IsShort = false }, bins);
            Score paged = Cloud(Paged(path, 1000, loop), bins);

            Assert.All(Enum.GetValues<Quality>(), quality => Signal.AssertNull(
                Render.Frames(held with { Quality = quality }, width: width),
                Render.Frames(paged with { Quality = quality }, width: width), -110));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20.0)]
    public void No_byte_depends_on_what_the_cache_holds(double? highPass)
    {
        string path = folder.Write("a.wav", Signal.Rate, Noise);
        Score cramped = Cloud(Paged(path, 3, true, highPass)), roomy = Cloud(Paged(path, 1000, true, highPass));

        float[] cold = Render.Frames(roomy, new RenderOptions { Threads = 1 });

        Assert.Equal(cold, Render.Frames(roomy));
        Assert.Equal(cold, Render.Frames(cramped, new RenderOptions { Threads = 8 }));
    }

    [Theory]
    [InlineData("*.ogg")]
    [InlineData("*.mp3")]
    public void A_file_that_cannot_seek_is_read_in_any_order(string pattern)
    {
        string path = Directory.GetFiles(
            Repository.PathOf("tests/Grainer.Tests/SoundFiles/Reading/Samples"), pattern).Min();
        float[] whole = SoundFile.Read(path).Channels[0];
        var file = new FileRecording(path, 1);
        file.ReadAtRandom();
        var part = new float[100];

        foreach (int start in new[] { 900, 0, 1500, 950 })
        {
            file.Read(start, part);
            Assert.Equal(whole[start..(start + 100)], part);
        }

        file.Close();
    }

    [Fact]
    public void Only_a_folder_s_first_files_are_held_and_the_rest_open_when_heard()
    {
        var loader = new SourceLoader(new SourceOptions(), isOneOfMany: true);
        loader.Load(folder.Write("first.wav", 8000, new float[SourceLoader.ShortLength]));
        SampledSource[] rest = [.. Enumerable.Range(0, 50).Select(
            i => (SampledSource)loader.Load(folder.Write($"{i}.wav", 8000, [.. Enumerable.Repeat(i / 64f, 9000)])))];
        var sample = new float[1];

        foreach (int at in new[] { 0, 8999 })
        {
            Assert.All(rest, (source, i) =>
            {
                source.CopyTo(at, sample);
                Assert.Equal((true, i / 64f), (source.IsPaged, sample[0]));
            });
        }
    }

    [Fact]
    public void A_file_that_was_cut_short_since_it_was_opened_is_named()
    {
        var file = new FileRecording(folder.Write("a.wav", Signal.Rate, Noise), null);
        file.Close();
        folder.Write("a.wav", Signal.Rate, new float[10]);

        Assert.Contains("has changed", Assert.Throws<GrainerException>(() => file.Read(0, new float[1])).Message);
    }

    [Fact]
    public void What_is_fetched_ahead_needs_no_file()
    {
        var file = new FileRecording(folder.Write("a.wav", Signal.Rate, Noise), null);
        var source = new SampledSource(new PagedRecording(new Excerpt(file, 0, file.Length, null)), loop: true);
        var heard = new float[4800];

        source.Prefetch(-0.05, 0.05);
        file.Close();
        File.Delete(folder["a.wav"]);
        source.CopyTo(-2400, heard);

        Assert.Equal([.. Noise[^2400..], .. Noise[..2400]], heard);
    }

    [Fact]
    public void The_offset_of_a_paged_source_is_named_by_the_render()
    {
        string path = folder.Write("a.wav", Signal.Rate, [.. Noise.Select(sample => (0.1f * sample) + 0.2f)]);
        using var renderer = new Renderer(Cloud(Paged(path, 1000, loop: false)));

        renderer.Save(folder["out.wav"]);

        Assert.Contains("DC offset", Assert.Single(renderer.Warnings));
    }

    private static SampledSource Paged(string path, int pages, bool loop, double? highPass = null)
    {
        var file = new FileRecording(path, null);
        file.Close();
        var sound = new Excerpt(file, 0, file.Length, highPass);
        return new SampledSource(new PagedRecording(sound) { Cache = new PageCache(pages * PageBytes) }, loop);
    }

    private static Score Cloud(Source source, bool bins = false) => Render.Over(source) with
    {
        Output = new OutputSettings { Order = 1 },
        Streams =
        [
            new GrainStream
            {
                Length = 0.5,
                Density = 200,
                Duration = Value.Range(0.01, 0.3),
                Scan = Value.Range(-0.2, 1.2),
                Pitch = Value.Pick(1, -1, 0, 0.3, 1.65, -1.65, 2.5, -9),
                Bins = bins ? new Bins { Step = 3 } : null,
            },
        ],
    };
}
