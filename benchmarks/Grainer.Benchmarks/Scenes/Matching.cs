using BenchmarkDotNet.Attributes;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Benchmarks.Scenes;

/// <summary>
/// Scheduling a grain that chooses its spot, among minutes of notes and noises of which no two are alike.
/// </summary>
[BenchmarkCategory("scenes")]
public class Matching
{
    private const int Rate = 16000, Count = 2000;

    private Score score = null!;

    [Params(6, 60)]
    public int Minutes { get; set; }

    [Params("four", "four among 5", "like", "like and one")]
    public string By { get; set; } = "";

    [GlobalSetup]
    public void Describe()
    {
        var four = new SpotMatch
        {
            Loudness = Value.Range(-45, -10),
            Brightness = Value.Range(200, 4000).Log(),
            Fundamental = Value.Range(80, 1000).Log(),
            Noisiness = Value.Range(0, 0.5),
        };
        SpotMatch match = By switch
        {
            "four" => four,
            "four among 5" => four with { Among = 5 },
            "like" => new() { Like = "target" },
            _ => new() { Like = "target", Loudness = four.Loudness },
        };
        score = new Score
        {
            Sources = new Dictionary<string, Source> { ["corpus"] = Notes(Minutes, 1), ["target"] = Notes(1, 2) },

            // Every grain meets a new row of the target, so no answer is used twice.
            Streams = [new() { Length = 60, Gap = 60.0 / Count, Source = "corpus", Match = match }],
        };
        score.Linked();
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public double Grain()
    {
        var scheduler = new Scheduler(score);
        ScheduledGrain grain = default;
        for (int i = 0; i < Count; i++)
        {
            scheduler.TryNext(out grain);
        }

        return grain.Position;
    }

    // A decaying sawtooth and noise through a resonance, all drawn anew five times a second.
    private static Source Notes(int minutes, int seed)
    {
        var random = new Random(seed);
        var samples = new float[minutes * 60 * Rate];
        for (int start = 0; start < samples.Length; start += Rate / 5)
        {
            double step = 80 * Math.Pow(12, random.NextDouble()) / Rate, breath = Math.Pow(random.NextDouble(), 3);
            double radius = 0.7 + (0.28 * random.NextDouble()), turn = 2 * radius * Math.Cos(2 * random.NextDouble());
            double level = (1 - radius) * Math.Pow(0.1, random.NextDouble()), last = 0, before = 0;
            for (int n = 0; n < Rate / 5; n++, level *= 0.9995)
            {
                double input = (n * step % 1) - 0.5 + (breath * (random.NextDouble() - 0.5));
                (last, before) = (input + (turn * last) - (radius * radius * before), last);
                samples[start + n] = (float)(level * last);
            }
        }

        return Source.FromSamples(samples, Rate);
    }
}
