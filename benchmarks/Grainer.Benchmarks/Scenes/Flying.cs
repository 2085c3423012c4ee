using BenchmarkDotNet.Attributes;
using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Scores;

namespace Grainer.Benchmarks.Scenes;

/// <summary>The next blocks of a running render whose grains move, against the same with still ones.</summary>
[BenchmarkCategory("scenes")]
public class Flying
{
    private const int Density = 5000, Blocks = 4;

    private static readonly Dictionary<string, (Scene Scene, Move Move, bool Air)> Cases = new()
    {
        ["cloud, 10 m/s"] = (Scene.Cloud, new() { Distance = Scene.Retreat }, false),
        ["cloud, 60 m/s"] = (Scene.Cloud, new() { Distance = 3 }, false),
        ["cloud, circling"] = (Scene.Cloud, new() { Azimuth = 18 }, false),
        ["room, 10 m/s"] = (Scene.Room, new() { Distance = Scene.Retreat }, false),
        ["room, 60 m/s"] = (Scene.Room, new() { Distance = 3 }, false),
        ["room, air"] = (Scene.Room, new() { Distance = Scene.Retreat }, true),
    };

    private readonly float[] frames = new float[16 * Blocks * Block.Frames];

    public static IEnumerable<string> Names => Cases.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    private Renderer? Renderer { get; set; }

    [GlobalSetup(Target = nameof(Still))]
    public void StartStill() => Start(null);

    [GlobalSetup(Target = nameof(Moving))]
    public void StartMoving() => Start(Cases[Name].Move);

    [GlobalCleanup]
    public void Stop() => Renderer?.Dispose();

    [Benchmark(Baseline = true)]
    public int Still() => Renderer!.Read(frames);

    [Benchmark]
    public int Moving() => Renderer!.Read(frames);

    private void Start(Move? move)
    {
        Score score = Cases[Name].Scene.ToScore(Density);
        score = score with { Air = Cases[Name].Air, Streams = [score.Streams[0] with { Move = move }] };
        Renderer = new Renderer(score, new() { Threads = 1 });
        Stretch.Read(Renderer, 0, seconds: 5, allowed: 1);
    }
}
