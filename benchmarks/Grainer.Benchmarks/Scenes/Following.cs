using BenchmarkDotNet.Attributes;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Benchmarks.Scenes;

/// <summary>Scheduling values that follow each other, and reaching a late start in a drift.</summary>
[BenchmarkCategory("scenes")]
public class Following
{
    private const int Count = 9800;
    private const double Hour = 3600;
    private const string Top = "sources: { bell: { bell: {} } }\n";

    private readonly Score related = Score.Parse(Top + """
        controls:
          pace: 0.3
          sway: { drift: [-1, 1], rate: 0.1 }
        streams:
          - length: 100
            fade: [5, 20]
            balance: true
            density: { follow: pace, to: [20, 4000], log: true }
            transpose: { normal: 0, deviation: 7, snap: minor }
            duration: { follow: transpose, from: [-20, 20], to: [0.25, 0.025] }
            azimuth: { follow: sway, times: 60, spread: 10 }
        """).Linked();

    private readonly Score inAzimuth = Drifting("density: 100, azimuth: { drift: [-90, 90] }");
    private readonly Score inGap = Drifting("gap: { drift: [5 ms, 15 ms] }");
    private readonly Score inDensity = Drifting("density: { drift: [50, 150] }");

    // The stream has just over this many grains, so the time includes both of its fades.
    [Benchmark(OperationsPerInvoke = Count)]
    public double Grain()
    {
        var scheduler = new Scheduler(related);
        ScheduledGrain grain = default;
        for (int i = 0; i < Count; i++)
        {
            scheduler.TryNext(out grain);
        }

        return grain.Gain;
    }

    [Benchmark]
    public double HourIntoAzimuth() => new Scheduler(inAzimuth, Hour).NextTime;

    [Benchmark]
    public double HourIntoGap() => new Scheduler(inGap, Hour).NextTime;

    [Benchmark]
    public double HourIntoDensity() => new Scheduler(inDensity, Hour).NextTime;

    private static Score Drifting(string keys) => Score.Parse($"{Top}streams: [{{ length: {2 * Hour}, {keys} }}]");
}
