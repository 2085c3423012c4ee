using BenchmarkDotNet.Attributes;
using Grainer.Scheduling.Motion;

namespace Grainer.Benchmarks.Kernels;

/// <summary>One second of a flock with the default radius and speed.</summary>
public class Flocking
{
    private const double Pace = 3.0 / 2;

    private Boids boids = null!;

    [Params(30, 2000)]
    public int Birds { get; set; }

    [GlobalSetup]
    public void Start() => boids = new Boids(Birds, 1);

    [Benchmark]
    public void OneSecond()
    {
        for (int step = 0; step < Pace / Boids.StepTime; step++)
        {
            boids.Step();
        }
    }
}
