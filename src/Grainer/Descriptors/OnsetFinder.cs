using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// Finds attacks. Their rows are the peaks of the spectrum's rise over its recent past, after Böck and Widmer,
/// "Maximum Filter Vibrato Suppression for Onset Detection". Their exact times come from the samples.
/// </summary>
internal static class OnsetFinder
{
    private const int Bands = 48;
    private const double Top = 16000;

    // A row is compared with the highest of these rows before it, which outlast the longest period.
    private const int Nearest = 2, Farthest = 5;

    // In dB: the rise that noise makes by chance; the depth under the strongest band of late at which a band stops
    // counting; the fall of that memory in a row; and the level under which nothing counts.
    private const float Chance = 2, Depth = 55, Forgetting = 0.15f, Quietest = -100;

    // The mean rise of the bands, in dB, by which an attack stands out from the rows around it.
    private const float Threshold = 0.6f;
    private const int Around = 10, Apart = 3;

    public static double[] Of<T>(Signal signal) where T : unmanaged, ILanes<T>
    {
        float[] rises = Rises<T>(signal);
        List<double> onsets = [];
        for (int row = 0; row < rises.Length; row++)
        {
            double earliest = onsets.Count > 0 ? onsets[^1] + (Apart * Description.Hop) : 0;
            if (StandsOut(rises, row) && Attack(signal, row) is { } time && time >= earliest && time < signal.Duration)
            {
                onsets.Add(time);
            }
        }

        return [.. onsets];
    }

    [MethodImpl(Lanes.Kernel)]
    private static float[] Rises<T>(Signal signal) where T : unmanaged, ILanes<T>
    {
        var bands = new MelBands<T>(signal, Bands, Math.Min(Top, signal.Rate / 2.0));
        var rises = new float[signal.Rows];
        float[] levels = new float[Bands], past = new float[Farthest * Bands];
        Array.Fill(past, Quietest);
        float strongest = Quietest;
        for (int row = 0; row < rises.Length; row++)
        {
            strongest = Math.Max(bands.Next(levels), strongest - Forgetting);
            float floor = Math.Max(strongest - Depth, Quietest), sum = 0;
            for (int band = 0; band < Bands; band++)
            {
                float before = floor;
                for (int back = Nearest; back <= Farthest; back++)
                {
                    before = float.MaxNative(before, past[((row + Farthest - back) % Farthest * Bands) + band]);
                }

                sum += float.MaxNative(0, levels[band] - before - Chance);
            }

            rises[row] = sum / Bands;

            // A partial that slides into the next band is no news.
            for (int band = 0; band < Bands; band++)
            {
                float beside = float.MaxNative(levels[Math.Max(band - 1, 0)], levels[Math.Min(band + 1, Bands - 1)]);
                past[(row % Farthest * Bands) + band] = float.MaxNative(levels[band], beside);
            }
        }

        return rises;
    }

    private static bool StandsOut(float[] rises, int row)
    {
        if (rises[row] < Threshold)
        {
            return false;
        }

        Span<float> near = stackalloc float[(2 * Around) + 1];
        for (int away = -Around; away <= Around; away++)
        {
            float other = near[away + Around] = (uint)(row + away) < rises.Length ? rises[row + away] : 0;
            if (Math.Abs(away) <= Apart && (away < 0 ? other >= rises[row] : other > rises[row]))
            {
                return false;
            }
        }

        near.Sort();
        return rises[row] >= Threshold + (2 * near[Around]);
    }

    /// <summary>
    /// The time near a row that best parts a weaker stretch from a stronger, by the likelihood of two variances. It is
    /// null where the sound only breaks off, which also spreads over the spectrum.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static double? Attack(Signal signal, int row)
    {
        // The cells are an eighth of a millisecond, and the search keeps 10 ms from the ends of 90.
        int cell = Math.Max(1, signal.Rate / 8000), hop = signal.Rate / Signal.RowRate / cell, cells = 9 * hop;
        long start = signal.CentreOf(row) - (9 * hop / 2 * cell);
        using var rented = new Rented((cells * cell) + 1);
        Span<float> samples = rented.Span;
        signal.Read(start - 1, samples);

        // Running sums of the squares of the samples, and of their differences, in which an attack outweighs a bass.
        double[] plain = new double[cells + 1], sharp = new double[cells + 1];
        double squares = 0, steps = 0;
        for (int i = 0, n = 1; i < cells; i++)
        {
            for (int end = n + cell; n < end; n++)
            {
                double sample = samples[n], step = sample - samples[n - 1];
                (squares, steps) = (squares + (sample * sample), steps + (step * step));
            }

            (plain[i + 1], sharp[i + 1]) = (squares, steps);
        }

        if (squares - plain[6 * hop] < 0.25 * plain[3 * hop] && steps - sharp[6 * hop] < 0.5 * sharp[3 * hop])
        {
            return null;
        }

        (int best, double least, double floor) = (9 * hop / 2, double.MaxValue, (1e-4 * steps / cells) + 1e-30);
        for (int i = hop; i < cells - hop; i++)
        {
            double before = sharp[i] / i, after = (steps - sharp[i]) / (cells - i);
            double cost = (i * PortableMath.Log(before + floor)) + ((cells - i) * PortableMath.Log(after + floor));
            (best, least) = after > before && cost < least ? (i, cost) : (best, least);
        }

        return Math.Max(0, (double)(start + (best * cell)) / signal.Rate);
    }
}
