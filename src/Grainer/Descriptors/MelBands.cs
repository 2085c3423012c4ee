using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>The levels of row after row in triangular mel bands, which are the same at every rate.</summary>
internal sealed unsafe class MelBands<T> where T : unmanaged, ILanes<T>
{
    private readonly Spectra<T> spectra;
    private readonly int count;

    // Each bin's place among the bands' centres, where the first centre is 1.
    private readonly float[] places;
    private readonly T[] sums;
    private int row;

    /// <param name="signal">The sound.</param>
    /// <param name="count">The number of bands.</param>
    /// <param name="top">Where the last ends, in Hz.</param>
    public MelBands(Signal signal, int count, double top)
    {
        (spectra, this.count, sums) = (new Spectra<T>(signal), count, new T[count + 3]);
        places = new float[Math.Min(spectra.Bins, (int)(top / spectra.BinWidth))];
        for (int bin = 0; bin < places.Length; bin++)
        {
            places[bin] = (float)((count + 1) * Mel(bin * spectra.BinWidth) / Mel(top));
        }

        static double Mel(double hz) => PortableMath.Log(1 + (hz / 700));
    }

    /// <summary>Gives the next row's levels in dB, and returns the highest.</summary>
    [MethodImpl(Lanes.Kernel)]
    public float Next(Span<float> levels)
    {
        int lane = row % T.Count;
        if (lane == 0)
        {
            T* powers = spectra.Powers(row);
            Array.Clear(sums);
            for (int bin = 0; bin < places.Length; bin++)
            {
                int below = (int)places[bin];
                float share = places[bin] - below;
                sums[below] += powers[bin] * T.Of(1 - share);
                sums[below + 1] += powers[bin] * T.Of(share);
            }
        }

        float highest = float.MinValue;
        for (int band = 0; band < count; band++)
        {
            levels[band] = (float)Series.Decibels(Unsafe.Add(ref Unsafe.As<T, float>(ref sums[band + 1]), lane));
            highest = Math.Max(highest, levels[band]);
        }

        row++;
        return highest;
    }
}
