using BenchmarkDotNet.Attributes;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Benchmarks.Scenes;

/// <summary>A second of 2,000 grains of 50 ms at order 3, on one thread: of a file, and of a live input.</summary>
[BenchmarkCategory("scenes")]
public class LiveGrains
{
    private static readonly Source Sound = Source.FromSamples(Cli.Bench.Scene.Noise.Samples, 48000, loop: true);

    private readonly float[] second = new float[48000 * 16];
    private readonly Renderer file = Of(Sound, Value.Range(0.5, 1));
    private readonly Renderer behind = Of(new LiveInput(), Value.Range(0.5, 1));
    private readonly Renderer close = Of(new LiveInput(), 0);

    [Benchmark(Baseline = true)]
    public int File() => file.Read(second);

    [Benchmark]
    public int BehindTheInput() => behind.Read(second);

    [Benchmark]
    public int AtTheInput() => close.Read(second);

    private static Renderer Of(Source source, Value position)
    {
        var stream = new GrainStream
        {
            Length = 100_000,
            Density = 2000,
            Duration = 0.05,
            Position = position,
            Pitch = Value.Range(0.8, 1.2),
            Scatter = 180,
        };
        var score = new Score { Sources = new Dictionary<string, Source> { ["s"] = source }, Streams = [stream] };
        return new Renderer(score.WithInput(Sound), new() { Threads = 1 });
    }
}
