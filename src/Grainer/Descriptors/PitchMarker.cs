using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// Sets a mark in each period. The first of a note lies where its period's energy gathers, and each further one where
/// the sound is most like a model period. The model is renewed only when the sound has changed, so that errors do not
/// add up along a steady note.
/// </summary>
internal sealed unsafe class PitchMarker
{
    private const int Rate = PitchTracker.Rate, Hop = Rate / Signal.RowRate;

    // In samples: the stretch that is held, the most that one step reads on either side, and the longest model.
    private const int Held = 16384, Reach = 1024, MostWidth = 832;

    // The share of a period by which a mark may miss its forecast, and the correlation under which a model is stale.
    private const double Leeway = 0.2, Stale = 0.97;

    // A mark that has strayed by this share of a period from a clear pulse is drawn back, by a share of the excess.
    private const double Stray = 0.1, Clear = 0.3, Pull = 0.1;

    private readonly Signal signal;
    private readonly float[] fundamental;
    private readonly List<double> marks = [];
    private readonly AlignedBuffer memory = new((2 * Held) + (2 * MostWidth) + Reach);
    private readonly float* samples, squares, window, model, scores;
    private long start = long.MinValue / 2;
    private int width;

    // The model's energy, and by how much its mark lies after its middle sample.
    private double energy, fraction;

    private PitchMarker(Signal signal, float[] fundamental)
    {
        (this.signal, this.fundamental) = (PitchTracker.BandOf(signal), fundamental);
        samples = memory.Pointer;
        squares = samples + Held;
        window = squares + Held;
        model = window + MostWidth;
        scores = model + MostWidth + (Reach / 2);
    }

    /// <summary>The marks in seconds, rising.</summary>
    public static double[] Of(Signal signal, float[] fundamental)
    {
        var marker = new PitchMarker(signal, fundamental);
        for (int row = 0; row < fundamental.Length; row++)
        {
            int first = row;
            while (row < fundamental.Length && !float.IsNaN(fundamental[row]))
            {
                row++;
            }

            if (row > first)
            {
                marker.Mark(first, row - 1);
            }
        }

        return [.. marker.marks];
    }

    private void Mark(int first, int last)
    {
        double from = Math.Max(0, (first - 0.5) * Hop), to = Math.Min((last + 0.5) * Hop, signal.Duration * Rate);

        // Past the attack, the waveform has settled.
        double place = Math.Min(first + 5, (first + last) / 2.0) * Hop, period = PeriodAt(place, first, last);
        (double offset, double clarity) = Pulse(place, period);
        double anchor = place + (clarity > Clear / 2 ? offset : Crest(place, period));
        int count = marks.Count;
        Walk(anchor, -1, from, to, first, last);
        marks.Reverse(count, marks.Count - count);
        if (anchor >= from && anchor < to)
        {
            marks.Add(anchor / Rate);
        }

        Walk(anchor, 1, from, to, first, last);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Walk(double mark, int direction, double from, double to, int first, int last)
    {
        Remember(mark, PeriodAt(mark, first, last));
        while (true)
        {
            double period = PeriodAt(mark + (direction * PeriodAt(mark, first, last) / 2), first, last);
            (mark, double likeness) = Seek(mark + (direction * period), period);
            if (direction > 0 ? mark >= to : mark < from)
            {
                return;
            }

            if (likeness < Stale)
            {
                (double offset, double clarity) = Pulse(mark, period);
                mark += clarity > Clear ? Pull * (offset - Math.Clamp(offset, -Stray * period, Stray * period)) : 0;
                Remember(mark, period);
            }

            if (mark >= from && mark < to)
            {
                marks.Add(mark / Rate);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private double PeriodAt(double place, int first, int last)
    {
        double row = Math.Clamp(place / Hop, first, last);
        double before = fundamental[(int)row], after = fundamental[Math.Min((int)row + 1, last)];
        return Rate / (before + ((after - before) * (row - (int)row)));
    }

    /// <summary>Takes the two periods around a mark as the model.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Remember(double mark, double period)
    {
        int wanted = Lanes.Pad((int)(2 * period));
        for (int n = 0; wanted != width && n < wanted; n++)
        {
            window[n] = (float)Series.Hann((2.0 * n / wanted) - 1);
        }

        (width, fraction) = (wanted, mark - Math.Round(mark));
        int at = Hold((long)Math.Round(mark)) - (width / 2);
        for (int n = 0; n < width; n++)
        {
            model[n] = window[n] * samples[at + n];
        }

        energy = Series.Dot(window, squares + at, width);
    }

    /// <summary>The place near a forecast that is most like the model's mark, and the correlation there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double Mark, double Likeness) Seek(double forecast, double period)
    {
        long centre = (long)Math.Round(forecast - fraction);
        int at = Hold(centre) - (width / 2), leeway = Math.Max(1, (int)(Leeway * period)), best = 0;
        for (int lag = -leeway - Series.PeakReach; lag <= leeway + Series.PeakReach; lag++)
        {
            double other = Series.Dot(window, squares + at + lag, width);
            scores[lag] = (float)(Series.Dot(model, samples + at + lag, width) / (Math.Sqrt(energy * other) + 1e-20));
        }

        for (int lag = -leeway; lag <= leeway; lag++)
        {
            best = scores[lag] > scores[best] ? lag : best;
        }

        if (scores[best] < 0.3 || scores[best] < Math.Max(scores[best - 1], scores[best + 1]))
        {
            return (forecast, 0);
        }

        (double offset, double height) = Series.Peak(scores + best);
        return (centre + best + offset + fraction, height);
    }

    /// <summary>How far from a place the energy of a period gathers, and how closely, from 0 to 1.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double Offset, double Clarity) Pulse(double place, double period)
    {
        long centre = (long)Math.Round(place);
        int at = Hold(centre), reach = (int)period;
        (double stepSin, double stepCos) = PortableMath.SinCos(360 / period);
        double sin = 0, cos = 1, sum = squares[at], x = sum, y = 0;
        for (int n = 1; n <= reach; n++)
        {
            (sin, cos) = ((sin * stepCos) + (cos * stepSin), (cos * stepCos) - (sin * stepSin));
            double weight = 1 - (n / period), late = weight * squares[at + n], early = weight * squares[at - n];
            (sum, x, y) = (sum + late + early, x + (cos * (late + early)), y + (sin * (late - early)));
        }

        double offset = centre - place + (PortableMath.Atan2(y, x) / 360 * period);
        return (offset, Math.Sqrt((x * x) + (y * y)) / (sum + 1e-30));
    }

    /// <summary>How far from a place the highest sample of its period lies.</summary>
    private double Crest(double place, double period)
    {
        long centre = (long)Math.Round(place);
        int at = Hold(centre), reach = (int)Math.Ceiling(period / 2), best = 0;
        for (int n = -reach; n <= reach; n++)
        {
            best = samples[at + n] > samples[at + best] ? n : best;
        }

        return centre - place + best + Series.Peak(samples + at + best).Offset;
    }

    /// <summary>Has the samples around one at hand, and gives its index among them.</summary>
    [MethodImpl(Lanes.Inline)]
    private int Hold(long sample)
    {
        if (sample - Reach < start || sample + Reach > start + Held)
        {
            start = sample - (3 * Reach);
            var sound = new Span<float>(samples, Held);
            signal.Read(start, sound);
            TensorPrimitives.Multiply(sound, sound, new Span<float>(squares, Held));
        }

        return (int)(sample - start);
    }
}
