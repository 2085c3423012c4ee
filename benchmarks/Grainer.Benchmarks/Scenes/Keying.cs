using BenchmarkDotNet.Attributes;
using Grainer.Cli.Bench;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Benchmarks.Scenes;

/// <summary>Scheduling the cloud of <c>grainer bench</c> from notes of 100 grains, alone or overlapping.</summary>
[BenchmarkCategory("scenes")]
public class Keying
{
    private const int Count = 1000, GrainsEach = 100;

    private Score score = null!;

    [Params(1, 16)]
    public int Polyphony { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Score cloud = Scene.Cloud.ToScore(1);
        var notes = new Notes(Enumerable.Range(0, Count).Select(n => new PlayedNote((double)n / Polyphony, 1, n % 88)));
        score = cloud with { Streams = [cloud.Streams[0] with { Notes = notes, Length = 1, Density = GrainsEach }] };
    }

    [Benchmark(OperationsPerInvoke = Count * GrainsEach)]
    public double Grain()
    {
        var scheduler = new Scheduler(score);
        double sum = 0;
        while (scheduler.TryNext(out ScheduledGrain grain))
        {
            sum += grain.Pitch;
        }

        return sum;
    }
}
