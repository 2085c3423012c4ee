using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Grainer.Dsp;

/// <summary>A second-order filter, run in double precision so that low corners stay clean.</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>The doubles of state that <see cref="AddFour"/> keeps.</summary>
    public const int StateLength = 16;

    // Far below the smallest float that matters, and far above the slow denormal doubles.
    private const double Silence = Faint.Sound;

    // The frames between two looks at whether the state has died away.
    private const int Run = 32;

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
        Vector256<double> x1 = Vector256.Create<double>(state), x2 = Vector256.Create<double>(state[4..]);
        Vector256<double> y1 = Vector256.Create<double>(state[8..]), y2 = Vector256.Create<double>(state[12..]);

        // The recursion runs along time, so the channels go in the lanes. In direct form I it waits for one product.
        float* tile = stackalloc float[4 * Run];
        for (int start = 0; start < Block.Frames; start += Run)
        {
            for (int n = 0; n < Run; n += 4)
            {
                Lanes128.Transpose(input + start + n, Block.Frames, tile + (4 * n), 4);
            }

            for (float* frame = tile; frame < tile + (4 * Run); frame += 8)
            {
                Vector256<double> early = Widen(frame), late = Widen(frame + 4);
                y2 = MultiplyAdd(a1, y1, MultiplyAdd(a2, y2, MultiplyAdd(b0, early, MultiplyAdd(b1, x1, b2 * x2))));
                y1 = MultiplyAdd(a1, y2, MultiplyAdd(a2, y1, MultiplyAdd(b0, late, MultiplyAdd(b1, early, b2 * x1))));
                (x2, x1) = (early, late);
                Narrow(y2).Store(frame);
                Narrow(y1).Store(frame + 4);
            }

            Vector256<double> level = Vector256.Abs(y1) + Vector256.Abs(y2);
            Vector256<double> isSilent = Vector256.LessThan(level, Vector256.Create(Silence));
            (y1, y2) = (Vector256.AndNot(y1, isSilent), Vector256.AndNot(y2, isSilent));
            for (int n = 0; n < Run; n += 4)
            {
                float* target = output + start + n, four = tile + (4 * n);
                Lanes128.Transpose(four, 4, four, 4);
                Add(four, target);
                Add(four + 4, target + Block.Frames);
                Add(four + 8, target + (2 * Block.Frames));
                Add(four + 12, target + (3 * Block.Frames));
            }
        }

        x1.CopyTo(state);
        x2.CopyTo(state[4..]);
        y1.CopyTo(state[8..]);
        y2.CopyTo(state[12..]);
        return (x1 | x2 | y1 | y2) != Vector256<double>.Zero;
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Lanes.Inline)]
    private static unsafe Vector256<double> Widen(float* four) =>
        Vector256.WidenLower(Vector128.Load(four).ToVector256Unsafe());

    [MethodImpl(Lanes.Inline)]
    private static Vector128<float> Narrow(Vector256<double> y) =>
        Avx.IsSupported ? Avx.ConvertToVector128Single(y) : Vector128.Narrow(y.GetLower(), y.GetUpper());

    [MethodImpl(Lanes.Inline)]
    private static unsafe void Add(float* four, float* target) =>
        (Vector128.Load(target) + Vector128.Load(four)).Store(target);
}
