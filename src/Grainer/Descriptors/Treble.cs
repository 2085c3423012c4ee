using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// Judges the whole band of rows that have power above the one in which periods are sought. Of a hiss, that band holds
/// only a narrow edge, which looks like a tone.
/// </summary>
internal sealed unsafe class Treble
{
    private const int HighestRate = 48000;

    // In seconds: the window; a lag beyond which no wide noise is like itself; and half a cycle of the lowest treble.
    private const double Window = 0.03, ShortestLag = 0.0005, Leeway = 0.0001;

    private readonly Signal signal, heard;
    private readonly int width, leeway, reach, rowLength;
    private readonly AlignedBuffer memory;
    private readonly float* window, model, scores, samples;

    public Treble(Signal signal)
    {
        (this.signal, heard) = (signal, ResampledSignal.Of(signal, Math.Min(signal.Rate, HighestRate)));
        (width, leeway) = (Lanes.Pad((int)(Window * heard.Rate)), (int)Math.Ceiling(Leeway * heard.Rate));
        (reach, rowLength) = (leeway + Series.PeakReach, (signal.Rate / Signal.RowRate) & -8);
        memory = new AlignedBuffer((4 * width) + (4 * reach) + 1 + rowLength);
        window = memory.Pointer;
        model = window + width;
        scores = model + width + reach;
        samples = scores + reach + 1;
        for (int n = 0; n < width; n++)
        {
            window[n] = (float)Series.Hann((2.0 * n / width) - 1);
        }
    }

    /// <summary>The mean square of the 10 ms around a row.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double PowerAt(int row)
    {
        signal.Read(signal.CentreOf(row) - (rowLength / 2), new Span<float>(samples, rowLength));
        return Series.Dot(samples, samples, rowLength) / rowLength;
    }

    /// <summary>The share of a row's power that does not come again after about a period in seconds.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double AperiodicShare(int row, double period)
    {
        int lag = (int)Math.Round(period * Math.Ceiling(ShortestLag / period) * heard.Rate), best = 0;
        heard.Read(heard.CentreOf(row) - ((width + lag) / 2) - reach, new(samples, width + lag + (2 * reach)));
        float* early = samples + reach, late = early + lag;
        double size = Math.Sqrt(Weigh(late));
        size = (size * Math.Sqrt(Weigh(early))) + 1e-20;
        for (int away = -leeway; away <= leeway; away++)
        {
            scores[away] = Series.Dot(model, late + away, width);
        }

        for (int away = -leeway; away <= leeway; away++)
        {
            best = scores[away] > scores[best] ? away : best;
        }

        if (scores[best] < 0.2 * size)
        {
            return 1 - Math.Max(0, scores[best] / size);
        }

        for (int away = best - Series.PeakReach; away <= best + Series.PeakReach; away++)
        {
            scores[away] = Math.Abs(away) > leeway ? Series.Dot(model, late + away, width) : scores[away];
        }

        return Math.Clamp(1 - (Series.Peak(scores + best).Height / size), 0, 1);
    }

    /// <summary>Makes the model of a stretch under the window, and gives its energy.</summary>
    [MethodImpl(Lanes.Inline)]
    private float Weigh(float* sound)
    {
        TensorPrimitives.Multiply(new Span<float>(window, width), new Span<float>(sound, width), new(model, width));
        return Series.Dot(model, sound, width);
    }
}
