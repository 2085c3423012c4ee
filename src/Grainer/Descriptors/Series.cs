using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>Sums, windows and peaks of sampled curves, with the same bits on every machine.</summary>
internal static unsafe class Series
{
    /// <summary>The points on either side of a peak that <see cref="Peak"/> reads.</summary>
    public const int PeakReach = 16;

    private const int Steps = 8, Taps = 2 * PeakReach;

    // For each eighth of a point, the weights of the points around it.
    private static readonly float[] Between = MakeBetween();

    /// <summary>The sum of a multiple of 8 products, in one order whatever the processor.</summary>
    [MethodImpl(Lanes.Inline)]
    public static float Dot(float* a, float* b, int count)
    {
        Vector128<float> low = default, high = default;
        for (nint n = 0; n < count; n += 8)
        {
            low += Vector128.Load(a + n) * Vector128.Load(b + n);
            high += Vector128.Load(a + n + 4) * Vector128.Load(b + n + 4);
        }

        low += high;
        return low[0] + low[2] + (low[1] + low[3]);
    }

    public static double Sinc(double x) => x == 0 ? 1 : PortableMath.SinCos(180 * x).Sin / (Math.PI * x);

    /// <summary>The window from −1 to 1.</summary>
    public static double Hann(double x) => Math.Abs(x) < 1 ? 0.5 + (0.5 * PortableMath.SinCos(180 * x).Cos) : 0;

    /// <summary>The window from −1 to 1.</summary>
    public static double Blackman(double x)
    {
        double hann = Hann(x);
        return hann * (0.36 + (0.64 * hann));
    }

    public static double Decibels(double power) => 4.342944819032518 * PortableMath.Log(power + 1e-30);

    public static double Octaves(double ratio) => 1.4426950408889634 * PortableMath.Log(ratio);

    /// <summary>The top of a band-limited curve beside a point that is higher than its neighbours.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static (double Offset, double Height) Peak(float* point)
    {
        fixed (float* weights = Between)
        {
            int step = (int)Math.Round(Steps * Parabola(point[-1], point[0], point[1]).Offset);
            float before = At(point, weights, step - 1), here = At(point, weights, step);
            float after = At(point, weights, step + 1);
            while (after > here && step < Steps - 2)
            {
                (before, here, after) = (here, after, At(point, weights, ++step + 1));
            }

            while (before > here && step > 2 - Steps)
            {
                (after, here, before) = (here, before, At(point, weights, --step - 1));
            }

            (double offset, double height) = Parabola(before, here, after);
            return ((step + offset) / Steps, height);
        }
    }

    /// <summary>The top of the parabola through three points, within half a point of the middle one.</summary>
    [MethodImpl(Lanes.Inline)]
    public static (double Offset, double Height) Parabola(double before, double here, double after)
    {
        double bend = here + here - before - after, slope = (after - before) / 2;
        double offset = bend > 0 ? Math.Clamp(slope / bend, -0.5, 0.5) : 0;
        return (offset, here + (offset * (slope - (bend * offset / 2))));
    }

    [MethodImpl(Lanes.Inline)]
    private static float At(float* point, float* weights, int step) =>
        Dot(point + (step >> 3) - (PeakReach - 1), weights + ((step & (Steps - 1)) * Taps), Taps);

    private static float[] MakeBetween()
    {
        var weights = new float[Steps * Taps];
        var row = new double[Taps];
        for (int step = 0; step < Steps; step++)
        {
            double sum = 0;
            for (int tap = 0; tap < Taps; tap++)
            {
                double away = tap - (PeakReach - 1) - ((double)step / Steps);
                sum += row[tap] = Sinc(away) * Blackman(away / PeakReach);
            }

            for (int tap = 0; tap < Taps; tap++)
            {
                weights[(step * Taps) + tap] = (float)(row[tap] / sum);
            }
        }

        return weights;
    }
}
