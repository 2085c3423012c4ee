using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>Measures loudness and brightness.</summary>
internal static unsafe class Levels
{
    /// <summary>The least loudness, in dB.</summary>
    public const float Silence = -120;

    [MethodImpl(Lanes.Kernel)]
    public static float[][] Of<T>(Signal signal) where T : unmanaged, ILanes<T>
    {
        var spectra = new Spectra<T>(signal);
        float[] loudness = new float[signal.Rows], brightness = new float[signal.Rows];
        for (int row = 0; row < loudness.Length; row += T.Count)
        {
            Measure(spectra, row, loudness.AsSpan(row), brightness.AsSpan(row));
        }

        return [loudness, brightness];
    }

    /// <summary>Measures the rows from one on: a vector of them, or as many as there is room for.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Measure<T>(Spectra<T> spectra, int row, Span<float> loudness, Span<float> brightness)
        where T : unmanaged, ILanes<T>
    {
        T* powers = spectra.Powers(row);
        T power = default, weight = default, moment = default;
        for (int bin = spectra.Bins - 1; bin >= 0; bin--)
        {
            T magnitude = T.Sqrt(powers[bin]);
            (power, weight, moment) = (power + powers[bin], weight + magnitude, moment + (magnitude * T.Of(bin)));
        }

        T total = power, centroid = moment / (weight + T.Of(1e-30f));
        for (int lane = 0; lane < Math.Min(T.Count, loudness.Length); lane++)
        {
            loudness[lane] = Math.Max(Silence, (float)Series.Decibels(((float*)&total)[lane]));
            brightness[lane] = (float)(((float*)&centroid)[lane] * spectra.BinWidth);
        }

        GC.KeepAlive(spectra);
    }
}
