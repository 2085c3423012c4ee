using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Grainer.Dsp;

namespace Grainer.Sources;

/// <summary>
/// Reads between the samples of a sound held at twice its rate, as two planes: the samples on whole cells, and those
/// half a cell later. Six samples give each output through a quartic Farrow structure. Its coefficients and
/// <see cref="Prefilter"/> were fitted together, by reweighted least squares, for an error under −82 dB up to 0.4
/// of the cell rate.
/// </summary>
internal static unsafe partial class Interpolator
{
    /// <summary>The most cells for each output at which a vector's samples lie within two vectors of a plane.</summary>
    public const double MaxSpeed = 1.66;

    // Adding this leaves the nearest whole number, plus one, in a float's lowest bits.
    private const float Rounder = 12582913;

    // In vectors. A grain is over before the processor's own prefetching gets going on a source that outgrows the
    // cache.
    private const int FetchAhead = 24;

    // For each power of the offset, the weights of the inner, middle and outer pair of samples.
    private static readonly float[] Weights =
    [
        0.534627991f, -0.0242929192f, -0.0103343518f,
        1.35503918f, 0.3520934f, -0.0825335138f,
        -1.39703288f, 1.59806921f, -0.20163697f,
        -4.3069912f, 1.44111267f, 0.00164101481f,
        1.02797676f, -1.60419668f, 0.588542358f,
    ];

    /// <summary>
    /// The centre and one side of the filter, at the doubled rate, that undoes the interpolator's droop.
    /// </summary>
    public static ReadOnlySpan<double> Prefilter =>
        [1.481115654, -0.3431641012, 0.1234287092, -0.02405772062, 0.003240614996];

    /// <summary>Multiplies whole vectors of <paramref name="target"/> by the sound at position + n × speed.</summary>
    /// <param name="cells">Cell 0 of the first plane.</param>
    /// <param name="plane">The floats from there to the second plane.</param>
    /// <param name="position">In cells.</param>
    /// <param name="speed">Cells for each output, within ±<see cref="MaxSpeed"/>.</param>
    /// <param name="target">The envelope, and then the result.</param>
    /// <param name="count">The number of outputs.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Multiply<T>(float* cells, nint plane, double position, double speed, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        // The lowest position in each vector, in half cells with 32 bits of fraction.
        const double Unit = 1L << 33;
        double lowest = Math.Min(0, speed * (T.Count - 1));
        long at = double.ConvertToIntegerNative<long>((position + lowest) * Unit);
        long step = double.ConvertToIntegerNative<long>(speed * T.Count * Unit);
        for (int ahead = 1; ahead < FetchAhead; ahead++)
        {
            Fetch(cells + (nint)((at + (ahead * step)) >> 33), plane);
        }

        var places = new Places<T>(at, step, speed, lowest);
        var farrow = new Farrow<T>(Weights);
        T one = T.OfBits(1);

        // A vector's work is one long chain, longer than a processor looks ahead. So each turn of the loop has three
        // vectors in hand: it finishes one, picks the samples of the next, and finds the places of a third.
        places.Next(out T whole, out T offset);
        Pick(cells, plane, at, whole, offset, one, out Samples<T> samples);
        places.Next(out whole, out offset);
        for (float* end = target + count; target < end; target += T.Count)
        {
            T.Store(target, T.Load(target) * farrow.At(samples));
            Fetch(cells + (nint)((at + (FetchAhead * step)) >> 33), plane);
            Pick(cells, plane, at += step, whole, offset, one, out samples);
            places.Next(out whole, out offset);
        }
    }

    /// <summary><see cref="Multiply"/> at speed 1, where the six weights stay the same.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void MultiplyInStep<T>(float* cells, nint plane, double position, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        double floor = Math.Floor(2 * position);
        nint half = double.ConvertToIntegerNative<nint>(floor);
        float* wholes = cells + (half >> 1) + (plane & -(half & 1));
        float* halves = cells + ((half + 1) >> 1) + (plane & ((half & 1) - 1));

        // Lane i is given an impulse at sample i, and so finds that sample's weight.
        float* weights = stackalloc float[Lanes.MaxCount];
        T offset = T.Of((float)(position - (floor / 2) - 0.25));
        for (int i = 0; i < 6; i += T.Count)
        {
            float* unit = (float*)Unsafe.AsPointer(in Impulse[5 + i]);
            T.Store(weights + i, new Farrow<T>(Weights).At(new Samples<T>(
                T.Load(unit), T.Load(unit - 1), T.Load(unit - 2), T.Load(unit - 3), T.Load(unit - 4), T.Load(unit - 5),
                offset)));
        }

        T w0 = T.Of(weights[0]), w1 = T.Of(weights[1]), w2 = T.Of(weights[2]);
        T w3 = T.Of(weights[3]), w4 = T.Of(weights[4]), w5 = T.Of(weights[5]);
        for (nint n = 0; n < count; n += T.Count)
        {
            Fetch(cells + (half >> 1) + n + (FetchAhead * T.Count), plane);
            T even = T.MultiplyAdd(w2, T.Load(wholes + n), w0 * T.Load(wholes + n - 1));
            T odd = T.MultiplyAdd(w3, T.Load(halves + n), w1 * T.Load(halves + n - 1));
            even = T.MultiplyAdd(w4, T.Load(wholes + n + 1), even);
            odd = T.MultiplyAdd(w5, T.Load(halves + n + 1), odd);
            T.Store(target + n, T.Load(target + n) * (even + odd));
        }
    }

    private static ReadOnlySpan<float> Impulse => [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    [MethodImpl(Lanes.Inline)]
    private static void Fetch(float* cell, nint plane)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(cell);
            Sse.Prefetch0(cell + plane);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Pick<T>(float* cells, nint plane, long at, T whole, T offset, T one, out Samples<T> samples)
        where T : unmanaged, ILanes<T>
    {
        // Whichever plane holds the sample just below counts as whole cells for this vector.
        nint half = (nint)(at >> 32);
        float* wholes = cells + (half >> 1) + (plane & -(half & 1)) - 1;
        float* halves = cells + ((half + 1) >> 1) + (plane & ((half & 1) - 1)) - 1;
        T low = T.Load(wholes), high = T.Load(wholes + T.Count);
        T lowHalves = T.Load(halves), highHalves = T.Load(halves + T.Count);

        // The kernel is symmetric, so a place before its nearest cell reads the six samples backwards.
        T before = T.ShiftRight(offset, 31), direction = before | one, between = T.AddBits(whole, before);
        samples = new Samples<T>(
            T.Permute(low, high, T.SubtractBits(whole, direction)),
            T.Permute(lowHalves, highHalves, T.SubtractBits(between, direction)),
            T.Permute(low, high, whole),
            T.Permute(lowHalves, highHalves, between),
            T.Permute(low, high, T.AddBits(whole, direction)),
            T.Permute(lowHalves, highHalves, T.AddBits(between, direction)),
            T.Abs(offset) - T.Of(0.25f));
    }

    /// <summary>Steps through the outputs' places, each relative to the first cell that its vector loads.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private struct Places<T>(long at, long step, double speed, double lowest) where T : unmanaged, ILanes<T>
    {
        // The fraction of a half cell wraps as a signed integer, so it is kept a quarter of a cell low.
        private readonly T ramp = T.MultiplyAdd(T.Indices, T.Of((float)speed), T.Of((float)(0.25 - lowest)));
        private readonly T advance = T.OfBits((int)step);
        private T fraction = T.OfBits((int)at ^ int.MinValue);

        [MethodImpl(Lanes.Inline)]
        public void Next(out T whole, out T offset)
        {
            T place = T.MultiplyAdd(T.FromBits(fraction), T.Of(1f / (1L << 33)), ramp);
            whole = place + T.Of(Rounder);
            offset = place - (whole - T.Of(Rounder));
            fraction = T.AddBits(fraction, advance);
        }
    }

    /// <summary>Six samples as sums and differences about their middle, and an offset from it within ±¼ cell.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private readonly struct Samples<T>(T y0, T y1, T y2, T y3, T y4, T y5, T offset) where T : unmanaged, ILanes<T>
    {
        public readonly T Even1 = y3 + y2, Even2 = y4 + y1, Even3 = y5 + y0;
        public readonly T Odd1 = y3 - y2, Odd2 = y4 - y1, Odd3 = y5 - y0;
        public readonly T Offset = offset;
    }

    /// <summary>The polynomial. Made from an array, so that the JIT keeps its weights in registers.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private readonly struct Farrow<T>(float[] weights) where T : unmanaged, ILanes<T>
    {
        private readonly Term<T> c0 = new(weights, 0), c1 = new(weights, 3), c2 = new(weights, 6);
        private readonly Term<T> c3 = new(weights, 9), c4 = new(weights, 12);

        [MethodImpl(Lanes.Inline)]
        public T At(in Samples<T> y)
        {
            T square = y.Offset * y.Offset;
            T lower = T.MultiplyAdd(c1.Of(y.Odd1, y.Odd2, y.Odd3), y.Offset, c0.Of(y.Even1, y.Even2, y.Even3));
            T upper = T.MultiplyAdd(c3.Of(y.Odd1, y.Odd2, y.Odd3), y.Offset, c2.Of(y.Even1, y.Even2, y.Even3));
            return T.MultiplyAdd(T.MultiplyAdd(c4.Of(y.Even1, y.Even2, y.Even3), square, upper), square, lower);
        }
    }

    [method: MethodImpl(Lanes.Inline)]
    private readonly struct Term<T>(float[] weights, int at) where T : unmanaged, ILanes<T>
    {
        private readonly T first = T.Of(weights[at]), second = T.Of(weights[at + 1]), third = T.Of(weights[at + 2]);

        [MethodImpl(Lanes.Inline)]
        public T Of(T a, T b, T c) => T.MultiplyAdd(c, third, T.MultiplyAdd(b, second, a * first));
    }
}
