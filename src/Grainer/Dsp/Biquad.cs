using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Grainer.Dsp;

/// <summary>A second-order filter, run in double precision so that low corners stay clean.</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>The doubles of state that <see cref="AddFour"/> keeps.</summary>
    public const int StateLength = 8;

    // Far below the smallest float that matters, and far above the slow denormal doubles.
    private const double Silence = 1e-20;

    /// <summary>The frames in which its response falls by 140 dB.</summary>
    public double RingFrames
    {
        get
        {
            double discriminant = (A1 * A1) - (4 * A2);
            double radius = discriminant < 0 ? Math.Sqrt(A2) : (Math.Abs(A1) + Math.Sqrt(discriminant)) / 2;
            return 4 + (Math.Log(1e-7) / Math.Log(Math.Min(radius, 1 - 1e-12)));
        }
    }

    /// <summary>The bilinear transform of numerator / (s² + s/q + 1), exact at a frequency in turns a sample.</summary>
    public static Biquad FromAnalog((double S2, double S1, double S0) numerator, double q, double frequency)
    {
        double k = Math.Tan(Math.PI * frequency), kk = k * k, scale = 1 / (1 + (k / q) + kk);
        (double s2, double s1, double s0) = numerator;
        return new Biquad(
            (s2 + (s1 * k) + (s0 * kk)) * scale,
            2 * ((s0 * kk) - s2) * scale,
            (s2 - (s1 * k) + (s0 * kk)) * scale,
            2 * (kk - 1) * scale,
            (1 - (k / q) + kk) * scale);
    }

    /// <summary>Filters one channel in place, in transposed direct form II. Its samples lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Filter(Span<float> samples, ref (double First, double Second) state, int stride = 1)
    {
        (double first, double second) = state;
        for (int n = 0; n < samples.Length; n += stride)
        {
            ref float sample = ref samples[n];
            double y = (B0 * sample) + first;
            (first, second) = ((B1 * sample) - (A1 * y) + second, (B2 * sample) - (A2 * y));
            (first, second) = Math.Abs(first) + Math.Abs(second) < Silence ? (0, 0) : (first, second);
            sample = (float)y;
        }

        state = (first, second);
    }

    /// <summary>
    /// Filters a block of four channels and adds it to another. Returns whether the filter still rings.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public unsafe bool AddFour(float* input, float* output, Span<double> state)
    {
        Vector256<double> b0 = Vector256.Create(B0), b1 = Vector256.Create(B1), b2 = Vector256.Create(B2);
        Vector256<double> a1 = Vector256.Create(-A1), a2 = Vector256.Create(-A2);
        Vector256<double> first = Vector256.Create<double>(state), second = Vector256.Create<double>(state[4..]);

        // The recursion, in transposed direct form II, runs along time. So the channels go in the lanes.
        float* tile = stackalloc float[16];
        for (int n = 0; n < Block.Frames; n += 4)
        {
            Lanes128.Transpose(input + n, Block.Frames, tile, 4);
            for (int frame = 0; frame < 16; frame += 4)
            {
                Vector256<double> x = Vector256.WidenLower(Vector128.Load(tile + frame).ToVector256Unsafe());
                Vector256<double> y = (b0 * x) + first;
                first = Vector256.MultiplyAddEstimate(a1, y, Vector256.MultiplyAddEstimate(b1, x, second));
                second = Vector256.MultiplyAddEstimate(a2, y, b2 * x);
                (Avx.IsSupported ? Avx.ConvertToVector128Single(y) : Vector128.Narrow(y.GetLower(), y.GetUpper()))
                    .Store(tile + frame);
            }

            Lanes128.Transpose(tile, 4, tile, 4);
            for (int channel = 0; channel < 4; channel++)
            {
                float* target = output + (channel * Block.Frames) + n;
                (Vector128.Load(target) + Vector128.Load(tile + (4 * channel))).Store(target);
            }
        }

        first.CopyTo(state);
        second.CopyTo(state[4..]);
        bool rings = false;
        foreach (ref double value in state[..StateLength])
        {
            value = Math.Abs(value) < Silence ? 0 : value;
            rings |= value != 0;
        }

        return rings;
    }
}
