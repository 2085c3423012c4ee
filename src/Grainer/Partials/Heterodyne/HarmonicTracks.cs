namespace Grainer.Partials.Heterodyne;

/// <summary>Turns what a <see cref="HarmonicBank"/> measured in each period into the points of a partial.</summary>
internal static class HarmonicTracks
{
    // Further from its probe than this, a partial shows in the next band too, and raising both would double it.
    private const double MostDrift = 0.25;

    /// <param name="bank">The measurements.</param>
    /// <param name="harmonic">Counted from 1.</param>
    /// <param name="start">The bank's time at the first point.</param>
    /// <param name="times">Of the points, evenly spaced from 0 but for the last.</param>
    /// <param name="ceiling">The frequency in Hz from which a partial is silent.</param>
    public static Partial Of(HarmonicBank bank, int harmonic, double start, double[] times, double ceiling)
    {
        Track level = Levels(bank, harmonic);
        (Track probe, Track drift) = Frequencies(bank, harmonic);
        double[] amplitudes = new double[times.Length], frequencies = new double[times.Length];

        // A point stands for all the periods between it and half way to its neighbours.
        double spacing = times[1];
        int looks = (int)Math.Ceiling(spacing / bank.Time(1));
        for (int i = 0; i < times.Length; i++)
        {
            double sum = 0, turns = 0;
            for (int look = 0; look < looks; look++)
            {
                double time = start + times[i] + (spacing * (((look + 0.5) / looks) - 0.5));
                double amplitude = level.At(time);
                sum += amplitude;
                turns += amplitude * drift.At(time);
            }

            bool sounds = sum >= looks * HeterodyneAnalysis.Silence;
            double offset = sounds ? turns / sum : 0, frequency = (harmonic + offset) * probe.At(start + times[i]);
            double gain = HarmonicBank.Gain(Math.Min(Math.Abs(offset), MostDrift));
            amplitudes[i] = sounds && frequency < ceiling ? sum / looks / gain : 0;
            frequencies[i] = Math.Min(frequency, ceiling);
        }

        // A partial stops at its last point, and would click.
        amplitudes[^1] = 0;
        return new Partial { Amplitude = Track.Over(times, amplitudes), Frequency = Track.Over(times, frequencies) };
    }

    private static Track Levels(HarmonicBank bank, int harmonic)
    {
        double[] times = new double[bank.Last + 1], levels = new double[bank.Last + 1];
        for (int mark = 1; mark <= bank.Last; mark++)
        {
            (times[mark], levels[mark]) = (bank.Time(mark), bank.Amplitude(mark, harmonic));
        }

        // Time 0 has no whole window. A sound that is rising there is taken to have done so from the start.
        levels[0] = Math.Clamp((2 * levels[1]) - levels[2], 0, levels[1]);
        return Track.Over(times, levels);
    }

    private static (Track Probe, Track Drift) Frequencies(HarmonicBank bank, int harmonic)
    {
        double[] times = new double[bank.Last - 1];
        double[] probes = new double[times.Length], drifts = new double[times.Length];
        for (int mark = 1; mark < bank.Last; mark++)
        {
            times[mark - 1] = (bank.Time(mark) + bank.Time(mark + 1)) / 2;
            probes[mark - 1] = 1 / (bank.Time(mark + 1) - bank.Time(mark));
            drifts[mark - 1] = bank.Drift(mark, harmonic);
        }

        return (Track.Over(times, probes), Track.Over(times, drifts));
    }
}
