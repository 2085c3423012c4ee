using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.SoundFiles;

namespace Grainer.Benchmarks.Peers;

/// <summary>The standard scenes through the tool and through Csound, as whole processes on one thread.</summary>
internal static class CsoundComparison
{
    private const string Orchestra = "scenes.orc";

    // In dB. The two draw different numbers of grains, and their vocoders differ in detail.
    private const double LevelTolerance = 1.5;

    // Each run takes a few seconds, in which start-up counts for little.
    private static readonly (Scene Scene, Load Grainer, Load Csound)[] Trials =
    [
        (Scene.Cloud, new(40_000, 20), new(8000, 5)),
        (Scene.Room, new(15_000, 20), new(300, 4)),
        (Scene.Spectral, new(5000, 20), new(120, 4)),
        (Scene.Flight, new(3000, 20), new(100, 4)),
    ];

    public static int Run(string[] args)
    {
        using var bench = new Workbench();
        string? version = bench.Run("csound", "--version").Split('\n').FirstOrDefault(line => line.Contains("version"));
        string grainer = bench.FindGrainer(args);
        SceneFiles.WriteSounds(bench);
        using (var orchestra = new StreamReader(typeof(Load).Assembly.GetManifestResourceStream(Orchestra)!))
        {
            File.WriteAllText(bench.PathOf(Orchestra), orchestra.ReadToEnd());
        }

        Console.WriteLine($"{Processor.Name}, {Lanes.Width}-bit vectors, 1 thread; {version?.Trim().TrimStart('-')}");
        Console.WriteLine($"{"grains/s",-9}{"Grainer",12}{"Csound",10}{"ratio",9}{"level",10}");
        foreach ((Scene scene, Load ours, Load theirs) in Trials)
        {
            File.WriteAllLines(
                bench.PathOf("a.yaml"), SceneFiles.ForGrainer(scene.ToScore(ours.Density, ours.Seconds)));
            File.WriteAllLines(
                bench.PathOf("b.sco"), SceneFiles.ForCsound(scene.ToScore(theirs.Density, theirs.Seconds)));
            double ourSpeed = ours.Grains
                / bench.Time(grainer, "render", "a.yaml", "-o", "a.wav", "--format", "fuma", "--threads", "1", "-q");
            double theirSpeed = theirs.Grains
                / bench.Time("csound", "-d", "-m0", "--wave", "--format=float", "-ob.wav", Orchestra, "b.sco");
            double apart = Level(bench.PathOf("a.wav"), ours) - Level(bench.PathOf("b.wav"), theirs);
            if (!(Math.Abs(apart) <= LevelTolerance))
            {
                throw new GrainerException($"{scene.Name}: the levels are {apart:0.0} dB apart, so the work differs");
            }

            double ratio = ourSpeed / theirSpeed;
            Console.WriteLine($"{scene.Name,-9}{ourSpeed,12:N0}{theirSpeed,10:N0}{ratio,8:N0}x{apart,7:+0.0;-0.0} dB");
        }

        return 0;
    }

    /// <summary>The energy in W for each grain, in dB, from when the reverb has filled to the last onset.</summary>
    private static double Level(string path, Load load)
    {
        float[] steady = SoundFile.Read(path).Channels[0][Scene.Rate..(load.Seconds * Scene.Rate)];
        return 10 * Math.Log10(steady.Average(sample => (double)sample * sample) / load.Density);
    }

    private sealed record Load(int Density, int Seconds)
    {
        public int Grains => Density * Seconds;
    }
}
