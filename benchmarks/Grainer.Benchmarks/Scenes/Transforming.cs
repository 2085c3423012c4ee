using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Grainer.Cli.Bench;
using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Spectral;

namespace Grainer.Benchmarks.Scenes;

/// <summary>
/// One second of one channel through all four steps, in the blocks of a file and in those of a device.
/// </summary>
[BenchmarkCategory("scenes")]
[Config(typeof(Columns))]
public class Transforming
{
    private const int Presets = 8, Points = 128;

    private readonly float[] second = new float[Scene.Rate];
    private Transformer? transformer;

    [Params(256, 4096)]
    public int BlockFrames { get; set; }

    [Params(FilterMorph.Curves, FilterMorph.Points)]
    public FilterMorph Morph { get; set; }

    /// <summary>Threshold, filter, warp and cross, with numbers that are drawn afresh each time.</summary>
    internal static SpectrumStep[] Steps =>
    [
        new Threshold { Below = Value.Range(-50, -40), Gain = 0.1, Contour = [(0, 6), (1000, 0), (8000, -12)] },
        new Filter { Points = Response(0) },
        new Warp { Ratio = Value.Range(0.8, 1.25), Shift = Value.Range(0, 99),
            Map = [(0, 0), (900, 1200), (9000, 9000)] },
        new Cross { Source = "noise", Transpose = Value.Range(-2, 2) },
    ];

    [GlobalSetup]
    public void Start()
    {
        Score names = Scene.Cloud.ToScore(1) with
        {
            Sources = new Dictionary<string, Source>
            {
                ["noise"] = Source.FromSamples(Scene.Noise.Samples, Scene.Rate, loop: true),
            },
            Filters = Enumerable.Range(0, Presets).ToDictionary(i => $"{i}", Response),
        };
        SpectrumStep[] steps = Steps;
        steps[1] = new Filter
        {
            Presets = [.. names.Filters.Keys],
            Weights = [.. Enumerable.Repeat(Value.Range(0, 1), Presets)],
            Morph = Morph,
        };
        transformer = new Transformer(new TransformSettings(names, steps), Scene.Rate, [new(0, 1)], Scene.Rate);
    }

    [Benchmark]
    public void AllFourSteps()
    {
        Scene.Noise.Samples.AsSpan(0, second.Length).CopyTo(second);
        for (int n = 0; n < second.Length; n += BlockFrames)
        {
            transformer!.Process(second.AsSpan(n, Math.Min(BlockFrames, second.Length - n)));
        }
    }

    private static IReadOnlyList<(double, double)> Response(int preset) =>
        [.. Enumerable.Range(0, Points).Select(i => (40 * Math.Pow(1.05, i), 12 * Math.Sin(i + preset)))];

    private sealed class Columns : ManualConfig
    {
        public Columns() => AddColumn(new RateColumn("Speed", "Multiples of real time", _ => 1));
    }
}
