using BenchmarkDotNet.Attributes;
using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Benchmarks.Scenes;

/// <summary>The next blocks of a running render whose source has an image, against the same with a mono one.</summary>
[BenchmarkCategory("scenes")]
public class Imaging
{
    private const int Density = 5000, Blocks = 4;

    private static readonly Dictionary<string, (Scene Scene, int Channels, Beam? Beam)> Cases = new()
    {
        ["stereo, cloud"] = (Scene.Cloud, 2, null),
        ["stereo, room"] = (Scene.Room, 2, null),
        ["stereo, spectral"] = (Scene.Spectral, 2, null),
        ["stereo, flight"] = (Scene.Flight, 2, null),
        ["order 1, field"] = (Scene.Cloud, 4, null),
        ["order 3, field"] = (Scene.Cloud, 16, null),
        ["order 1, beam"] = (Scene.Cloud, 4, new()),
        ["order 3, beam"] = (Scene.Cloud, 16, new()),
    };

    private readonly float[] frames = new float[16 * Blocks * Block.Frames];

    public static IEnumerable<string> Names => Cases.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    private Renderer? Renderer { get; set; }

    [GlobalSetup(Target = nameof(Mono))]
    public void StartMono() => Start(Scene.Noise, null);

    [GlobalSetup(Target = nameof(Image))]
    public void StartImage()
    {
        (_, int count, Beam? beam) = Cases[Name];
        float[] noise = Scene.Noise.Samples;
        float[][] channels = [.. Enumerable.Range(0, count).Select(c => (float[])[.. noise[c..], .. noise[..c]])];
        Start(Source.FromChannels(channels, Scene.Rate, count == 2 ? SourceImage.Stereo : SourceImage.AmbiX), beam);
    }

    [GlobalCleanup]
    public void Stop() => Renderer?.Dispose();

    [Benchmark(Baseline = true)]
    public int Mono() => Renderer!.Read(frames);

    [Benchmark]
    public int Image() => Renderer!.Read(frames);

    private void Start(Source source, Beam? beam)
    {
        Score score = Cases[Name].Scene.ToScore(Density);
        score = score with
        {
            Sources = new Dictionary<string, Source> { ["noise"] = source },
            Streams = [score.Streams[0] with { Beam = beam }],
        };
        Renderer = new Renderer(score, new() { Threads = 1 });
        Stretch.Read(Renderer, 0, seconds: 5, allowed: 1);
    }
}
