using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using Grainer.Cli.Bench;
using Grainer.Descriptors;
using Grainer.Partials;
using Grainer.Sources;

namespace Grainer.Benchmarks.Scenes;

/// <summary>The analyses of one second of a phrase: four notes with vibrato, each after a burst of noise.</summary>
[BenchmarkCategory("scenes")]
[Config(typeof(Columns))]
public class Describing
{
    private const int Seconds = 20, Files = 40, NoteFrames = Scene.Rate / 4;
    private const Analyses All = Analyses.Levels | Analyses.Pitch | Analyses.Onsets | Analyses.Marks | Analyses.Timbre;

    private readonly Signal phrase = Phrase();
    private readonly Signal bell = Source.FromPartials(Recipes.Bell(duration: Seconds)).AsSignal();
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"grainer-{Guid.NewGuid():N}");
    private float[] fundamental = [];

    [GlobalSetup]
    public void FillCache() => fundamental = Everything(new(phrase, new DescriptionCache(folder))).Fundamental;

    [GlobalCleanup]
    public void RemoveCache() => Directory.Delete(folder, recursive: true);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public float[] Levels() => new Description(phrase, null).Loudness;

    [Benchmark(OperationsPerInvoke = Seconds)]
    public float[] Pitch() => new Description(phrase, null).Fundamental;

    [Benchmark(OperationsPerInvoke = Seconds)]
    public double[] Onsets() => new Description(phrase, null).Onsets;

    [Benchmark(OperationsPerInvoke = Seconds)]
    public double[] Marks() => PitchMarker.Of(phrase, fundamental);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public float[] Timbre() => new Description(phrase, null).Timbre;

    [Benchmark(OperationsPerInvoke = Seconds)]
    public object AllFive() => Everything(new(phrase, null));

    [Benchmark(OperationsPerInvoke = Seconds)]
    public object AllFiveOfPartials() => Everything(new(bell, null));

    [Benchmark(OperationsPerInvoke = Seconds)]
    public object FromCache() => Everything(new(phrase, new DescriptionCache(folder)));

    [Benchmark(OperationsPerInvoke = Seconds * Files)]
    public void FolderOnEveryCore() =>
        Description.Prepare(Enumerable.Range(0, Files).Select(_ => new Description(phrase, null)), All);

    private static Description Everything(Description sound)
    {
        _ = (sound.Loudness, sound.Fundamental, sound.Onsets, sound.Marks, sound.Timbre);
        return sound;
    }

    private static Signal Phrase()
    {
        var random = new Random(1);
        var samples = new float[Seconds * Scene.Rate];
        double turns = 0;
        for (int n = 0; n < samples.Length; n++)
        {
            (int note, int age) = Math.DivRem(n, NoteFrames);
            double semitones = (note * 7 % 24) + (0.3 * double.SinPi(12.0 * n / Scene.Rate));
            turns += 110 * Math.Pow(2, semitones / 12) / Scene.Rate;
            double sound = age < NoteFrames / 8 ? random.NextDouble() - 0.5
                : Enumerable.Range(1, 8).Sum(k => double.SinPi(2 * k * turns) / k);
            samples[n] = (float)(0.3 * sound * Math.Exp(-3.0 * age / NoteFrames));
        }

        return Source.FromSamples(samples, Scene.Rate).AsSignal();
    }

    private sealed class Columns : ManualConfig
    {
        public Columns() => AddColumn(new RateColumn("Speed", "Multiples of real time", _ => 1));
    }
}
