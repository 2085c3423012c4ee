using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// Measures fundamental and noisiness. A row's candidates are the peaks of its <see cref="Correlogram{T}"/>, each with
/// the share of aperiodic power of de Cheveigné and Kawahara, "YIN, a Fundamental Frequency Estimator for Speech and
/// Music". A <see cref="PitchPath"/> chooses among them.
/// </summary>
internal static unsafe class PitchTracker
{
    /// <summary>The rate at which periods are sought.</summary>
    public const int Rate = 16000;

    public const float Lowest = 40, Highest = 4000;

    // A tone at either end of the range may be measured a little beyond it.
    private const double Slack = 1.02;
    private const int LongestLag = (int)(Slack * Rate / Lowest);

    // A period's multiples fit as well as it does. For each octave down, the logarithm of the aperiodic share must
    // fall by this much, and a share far under the floor is no better than one at it.
    private const double OctaveCost = 0.25, Floor = 0.02;

    // The aperiodic share at which a pitch is as likely as none, and that from which a peak is no candidate.
    private const double Undecided = 0.42, Hopeless = 0.75;

    // The weight of a candidate's distance from its row's best.
    private const double Rivalry = 0.3;

    // The most that a held note costs beyond the best candidate.
    private const double Creak = 0.03;

    // Breath and reverberation lie under the notes before them. From so many dB under the loudest of late, each dB
    // counts as this much aperiodic share. The memory fades by so many dB in a row.
    private const double Soft = 20, Softness = 0.015, Forgetting = 0.1;

    // A row has no pitch under this level in dB.
    private const double Quietest = -100;

    // Shares of a row's power in the band that is searched: all that matters, and too little to hold its pitch.
    private const double Whole = 0.95, Leakage = 0.01;

    // So much more of the whole sound than of that band may be aperiodic before it tells against a pitch.
    private const double Breath = 0.25;

    /// <summary>The band in which periods are sought. It ends where peaks between lags can still be found.</summary>
    public static Signal BandOf(Signal signal) => ResampledSignal.Of(signal, Rate, top: 5600);

    public static float[][] Of<T>(Signal signal) where T : unmanaged, ILanes<T>
    {
        var correlogram = new Correlogram<T>(BandOf(signal));
        float[] fundamental = new float[signal.Rows], noisiness = new float[signal.Rows];
        var path = new PitchPath(fundamental);
        Span<PitchPath.Candidate> candidates = stackalloc PitchPath.Candidate[PitchPath.MostCandidates];
        var note = new HeldNote();
        var treble = new Treble(signal);
        double loudest = Quietest;
        for (int row = 0; row < noisiness.Length; row++)
        {
            int count = Gather(correlogram.At(row), candidates, out double share);
            double part = Math.Min(1, (correlogram.Power + 1e-30) / (treble.PowerAt(row) + 1e-30));
            double period = 1.0 / (count > 0 ? candidates[0].Hz : Highest);
            noisiness[row] = (float)(part > Whole ? share : Math.Max(part * share, treble.AperiodicShare(row, period)));
            double level = Series.Decibels(correlogram.Power);
            loudest = Math.Max(level, loudest - Forgetting);
            count = level < Quietest || part < Leakage ? 0 : count;
            double doubt = Math.Max(share, noisiness[row] - Breath) - Undecided
                + (Softness * Math.Max(0, loudest - level - Soft));
            int held = note.Follow(candidates[..count]);
            for (int i = count - 1; i >= 0; i--)
            {
                double extra = Rivalry * (candidates[i].Cost - candidates[0].Cost);
                candidates[i].Cost = (float)(doubt + (i == held ? Math.Min(extra, Creak) : extra));
            }

            path.Add(candidates[..count]);
        }

        path.Finish();
        foreach (ref float hz in fundamental.AsSpan())
        {
            // A tone above the range was followed only so that its multiples would not be.
            hz = hz <= Highest * Slack ? Math.Clamp(hz, Lowest, Highest) : float.NaN;
        }

        return [fundamental, noisiness];
    }

    /// <summary>Finds a row's best candidates, in order, and the least aperiodic share of any peak.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static int Gather(float* curve, Span<PitchPath.Candidate> best, out double least)
    {
        int count = 0;
        double sum = 1 - curve[1];
        least = 1;
        for (int lag = 2; lag <= LongestLag; lag++)
        {
            float here = curve[lag];
            sum += 1 - here;
            if (here <= curve[lag - 1] || here < curve[lag + 1])
            {
                continue;
            }

            // Against the mean of the shorter lags, so that an offset or a rumble, alike at all of them, is no period.
            double mean = Math.Min(1, sum / lag) + 1e-5;
            (double offset, double height) = here > 0.2 ? Series.Peak(curve + lag) : (0, here);
            double share = (Math.Max(0, 1 - height) + 1e-5) / mean;
            least = Math.Min(least, share);
            if (share >= Hopeless)
            {
                continue;
            }

            double period = lag + offset, octave = Series.Octaves(period);
            float cost = (float)(PortableMath.Log(share + Floor) + (OctaveCost * octave));
            if (count < best.Length || cost < best[^1].Cost)
            {
                int place = count < best.Length ? count++ : count - 1;
                for (; place > 0 && best[place - 1].Cost > cost; place--)
                {
                    best[place] = best[place - 1];
                }

                best[place] = new PitchPath.Candidate((float)(Rate / period), (float)octave, (float)share, cost);
            }
        }

        return count;
    }
}
