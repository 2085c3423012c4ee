using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// Measures timbre as mel cepstra, after Davis and Mermelstein, "Comparison of Parametric Representations for
/// Monosyllabic Word Recognition in Continuously Spoken Sentences". The transform is orthonormal, over levels in dB.
/// </summary>
internal static unsafe class Cepstrum
{
    private const int Bands = 40, Size = Description.TimbreSize;
    private const double Top = 11025;

    // In dB under a row's strongest band. What lies lower is not heard, and a floor that moves keeps the level out.
    private const float Depth = 60;

    private static readonly float[] Cosines =
    [
        .. from k in Enumerable.Range(1, Size)
           from band in Enumerable.Range(0, Bands)
           select (float)(Math.Sqrt(2.0 / Bands) * PortableMath.SinCos(180.0 * k * (band + 0.5) / Bands).Cos),
    ];

    [MethodImpl(Lanes.Kernel)]
    public static float[][] Of<T>(Signal signal) where T : unmanaged, ILanes<T>
    {
        var bands = new MelBands<T>(signal, Bands, Top);
        var timbre = new float[signal.Rows * Size];
        float* levels = stackalloc float[Bands];
        fixed (float* cosines = Cosines)
        {
            for (int at = 0; at < timbre.Length; at += Size)
            {
                float highest = bands.Next(new Span<float>(levels, Bands));
                for (int band = 0; band < Bands; band++)
                {
                    levels[band] = Math.Max(levels[band] - highest, -Depth);
                }

                for (int k = 0; k < Size; k++)
                {
                    timbre[at + k] = Series.Dot(levels, cosines + (k * Bands), Bands);
                }
            }
        }

        return [timbre];
    }
}
