using BenchmarkDotNet.Attributes;
using Grainer.Scores;

namespace Grainer.Benchmarks.Scenes;

/// <summary>Rounding one random pitch to a scale.</summary>
[BenchmarkCategory("scenes")]
public class Snapping
{
    // Too many for the processor to learn their branches.
    private const int Count = 100_000;

    private double[] pitches = [];

    [GlobalSetup]
    public void Draw()
    {
        var random = new Random(1);
        pitches = [.. Enumerable.Range(0, Count).Select(_ => 48 * random.NextDouble() - 24)];
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double Minor()
    {
        double sum = 0;
        foreach (double pitch in pitches)
        {
            sum += Scale.Minor.Snap(pitch);
        }

        return sum;
    }
}
