using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Benchmarks.Scenes;

/// <summary>The standard jobs with one thing changed, to show that speed does not hang on them.</summary>
[BenchmarkCategory("scenes")]
[Config(typeof(Columns))]
public class Variations
{
    private const int Density = 2000, Blocks = 8;

    private static readonly Dictionary<string, Func<Score>> Scores = new()
    {
        ["cloud"] = () => Cloud,
        ["2 ms grains"] = () => With(Cloud, stream => stream with { Duration = 0.002 }),
        ["2 s grains"] = () => With(Cloud, stream => stream with { Duration = 2, Position = Value.Range(0, 1) }),
        ["no transposition"] = () => With(Cloud, stream => stream with { Transpose = 0 }),
        ["two octaves up"] = () => With(Cloud, stream => stream with { Transpose = Value.Range(23, 25) }),
        ["two octaves down"] = () => With(Cloud, stream => stream with { Transpose = -24 }),
        ["gliding"] = () => With(Cloud, stream => stream with { Glide = new() { By = Value.Range(-7, 7) } }),
        ["vibrato"] = () => With(Cloud, stream => stream with { Glide = new() { By = 1, Curve = Curve.Sine } }),
        ["low-pass"] = () => Filtered(GrainFilterType.LowPass, 0.7071),
        ["band-pass, q 8"] = () => Filtered(GrainFilterType.BandPass, 8),
        ["ten-minute source"] = () => With(Cloud, stream => stream with { Position = Value.Range(0, 600) }) with
        {
            Sources = new Dictionary<string, Source> { ["noise"] = TenMinutes() },
        },
        ["200 streams"] = () => Cloud with
        {
            Streams = [.. Enumerable.Repeat(Cloud.Streams[0] with { Density = Density / 200, Timing = Timing.Poisson },
                200)],
        },
        ["seventh order"] = () => Scene.Cloud.ToScore(Density, order: 7),
        ["room"] = () => Room,
        ["air"] = () => Room with { Air = true },
        ["air, depth 4"] = () => Deep with { Air = true },
        ["a gain of -700 dB"] = () => With(Room, stream => stream with { Gain = 1e-35 }),
        ["a fading source"] = () => Room with { Sources = new Dictionary<string, Source> { ["noise"] = Fading() } },
        ["six wall filters"] = () => Coloured(Room),
        ["depth 4"] = () => Deep,
        ["depth 4, six filters"] = () => Coloured(Deep),
        ["10 s third order"] = () => Room with { Reverb = new() { Decay = 8, Order = 3 } },
        ["spectral"] = () => Spectral,
        ["a band a grain"] = () => With(Spectral, stream => stream with
        {
            Bins = new() { First = Value.Range(0, 380), Count = Value.Range(1, 256) },
        }),
        ["bins at -380 dB"] = () => With(Spectral, stream => stream with { Gain = 1e-19 }),
        ["all 513 bins"] = () => With(Spectral, stream => stream with { Bins = new() }),
        ["513 bins, no room"] = () => With(Cloud, stream => stream with { Bins = new() }),
        ["the same, 3 steps"] = () => With(Cloud, stream => stream with { Spectrum = Transforming.Steps[..3] }),
    };

    private float[] frames = [];

    public static IEnumerable<string> Names => Scores.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    private static Score Cloud => Scene.Cloud.ToScore(Density);

    private static Score Room => Scene.Room.ToScore(Density);

    private static Score Deep => Room with { Room = Room.Room! with { Depth = 4 } };

    private static Score Spectral => Scene.Spectral.ToScore(Density);

    private Renderer? Renderer { get; set; }

    [GlobalSetup]
    public void Start()
    {
        Renderer = new Renderer(Scores[Name](), new() { Threads = 1 });
        frames = new float[Renderer.WaveFormat.Channels * Blocks * Block.Frames];

        // Long enough for the grains to have read most of a long source once.
        Stretch.Read(Renderer, 0, seconds: 60, allowed: 2);
    }

    [GlobalCleanup]
    public void Stop() => Renderer?.Dispose();

    [Benchmark]
    public int NextBlocks() => Renderer!.Read(frames);

    private static Score With(Score score, Func<GrainStream, GrainStream> change) =>
        score with { Streams = [change(score.Streams[0])] };

    private static Score Filtered(GrainFilterType type, double q) => With(
        Cloud, stream => stream with { Filter = new() { Type = type, Frequency = Value.Range(500, 6000), Q = q } });

    private static Score Coloured(Score score)
    {
        IEnumerable<Wall> walls = score.Room!.Walls
            .Select((wall, i) => wall with { Filter = Scene.Filter with { Frequency = 1000 * (i + 1) } });
        return score with { Room = score.Room with { Walls = [.. walls] } };
    }

    private static SampledSource TenMinutes() =>
        new([.. Enumerable.Repeat(Scene.Noise.Samples, 150).SelectMany(samples => samples)], Scene.Rate, loop: false);

    /// <summary>Noise that falls from −400 dB to the smallest float.</summary>
    private static SampledSource Fading()
    {
        float[] noise = Scene.Noise.Samples;
        return new([.. noise.Select((x, n) => (float)(x * Math.Pow(10, -20 - (25.0 * n / noise.Length))))],
            Scene.Rate, loop: false);
    }

    private sealed class Columns : ManualConfig
    {
        public Columns() => AddColumn(
            new RateColumn("Grains/s", "Grains a second", _ => (double)Density * Blocks * Block.Frames / Scene.Rate));
    }
}
