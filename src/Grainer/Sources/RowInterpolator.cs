using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Grainer.Dsp;

namespace Grainer.Sources;

/// <summary>
/// Reads between the samples of a sound held at four times its rate. Each output loads the row of samples around it,
/// and the rows are transposed, which is cheap at any width and speed. Four samples and a cubic err by −90 dB up to
/// 0.4 of the cell rate, and six and a quintic by −122 dB up to 0.45. The designs follow Niemitalo, "Polynomial
/// interpolators for high-quality resampling of oversampled audio", each fitted together with its prefilter by
/// reweighted least squares.
/// </summary>
internal static unsafe class RowInterpolator
{
    /// <summary>The samples in a cell.</summary>
    public const int Phases = 4;

    // The outputs whose places are found at once. A float tells their rows apart with bits to spare.
    private const int Batch = 256;

    // More rows than a batch can run backwards, so that places are positive and truncation rounds them down.
    private const int Bias = 2048;

    // In samples. A grain is over before the processor's own prefetching gets going.
    private const int FetchAhead = 512, CacheLine = 16;

    // By powers of the offset, the weights of the inner and outer pair of samples, after the first, which is 1.
    private static readonly float[] CubicWeights =
        [0.0663310438f, 1.18929112f, 0.314648122f, -0.534416854f, 0.53452605f, -1.01859903f, 0.33877933f];

    private interface IPolynomial<T> where T : unmanaged, ILanes<T>
    {
        /// <summary>The sound at offsets within ±½ of the middle of each row.</summary>
        T At(float* samples, int* rows, T offset);
    }

    /// <summary>The centre and one side of the filter, at the fourfold rate, that undoes a kind's droop.</summary>
    public static ReadOnlySpan<double> Prefilter(CopyKind kind) => kind == CopyKind.LongRows
        ? [0.7368778294, -0.1395882606, 0.03211137486, -0.00268521668]
        : [0.7563668193, -0.1625239315, 0.0187938934];

    /// <summary>Multiplies whole vectors of <paramref name="target"/> by the sound at position + n × speed.</summary>
    /// <param name="kind">One with rows.</param>
    /// <param name="cells">The first sample of cell 0.</param>
    /// <param name="position">In cells.</param>
    /// <param name="speed">Cells for each output, within ±2.</param>
    /// <param name="target">The envelope, and then the result.</param>
    /// <param name="count">The number of outputs.</param>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public static void Multiply<T>(CopyKind kind, float* cells, double position, double speed, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        const double Unit = 1L << 32;
        float* memory = stackalloc float[(2 * Batch) + Lanes.MaxCount];
        float* rows = AlignedBuffer.Align(memory), offsets = rows + Batch;
        (position, speed) = (position * Phases, speed * Phases);
        FetchStart(cells + double.ConvertToIntegerNative<nint>(position), speed);

        // An offset is the fraction of a place in 32 bits. It wraps as a signed integer, so it is kept a half low.
        T ramp = T.MultiplyBits(T.ToBits(T.Indices), T.OfBits((int)double.ConvertToIntegerNative<long>(speed * Unit)));
        int stride = (int)double.ConvertToIntegerNative<long>(speed * T.Count * Unit);
        for (int start = 0; start < count; start += Batch)
        {
            long at = double.ConvertToIntegerNative<long>((position + (speed * start)) * Unit);
            T fraction = T.AddBits(T.OfBits((int)at ^ int.MinValue), ramp);
            T place = T.MultiplyAdd(T.Indices, T.Of((float)speed), T.Of((float)(((uint)at / Unit) + Bias)));
            T advance = T.Of((float)(speed * T.Count)), turn = T.OfBits(stride);
            int run = Math.Min(Batch, count - start);
            for (nint n = 0; n < run; n += T.Count)
            {
                // The place less its offset is near the middle of a row, so rough sums still find that row.
                T offset = T.FromBits(fraction) * T.Of((float)(1 / Unit));
                T.Store(offsets + n, offset);
                T.Store(rows + n, T.ToBits(place - offset));
                (fraction, place) = (T.AddBits(fraction, turn), place + advance);
            }

            Weigh<T>(kind, cells + (at >> 32) - Bias, (int*)rows, offsets, speed, target + start, run);
        }
    }

    /// <summary>Multiplies <paramref name="count"/> outputs, and no more, by the sound along a path.</summary>
    /// <param name="kind">One with rows.</param>
    /// <param name="cells">The first sample of cell 0.</param>
    /// <param name="path">In cells.</param>
    /// <param name="target">The envelope, and then the result. It has a vector to spare.</param>
    /// <param name="count">The number of outputs.</param>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public static void MultiplyAlong<T>(CopyKind kind, float* cells, in Quintic path, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        float* memory = stackalloc float[(2 * Batch) + (3 * Lanes.MaxCount)];
        float* rows = AlignedBuffer.Align(memory), offsets = rows + Batch + Lanes.MaxCount;
        T spare = T.Load(target + count);
        for (int start = 0; start < count; start += Batch)
        {
            Quintic rest = path.From(start).Times(Phases);
            double first = Math.Floor(rest.C0);
            int run = Math.Min(Batch, count - start);
            FindPlaces(rest with { C0 = rest.C0 - first }, run, (int*)rows, offsets);

            // After the last output the path may lead anywhere.
            T.Store(rows + run, default);
            T.Store(offsets + run, default);
            Weigh<T>(kind, cells + (nint)first, (int*)rows, offsets, rest.C1, target + start, run);
        }

        T.Store(target + count, spare);
    }

    [MethodImpl(Lanes.Inline)]
    private static void FetchStart(float* first, double speed)
    {
        nint line = speed < 0 ? -CacheLine : CacheLine;
        for (int ahead = 0; Sse.IsSupported && ahead < FetchAhead; ahead += CacheLine, first += line)
        {
            Sse.Prefetch0(first);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void FindPlaces(in Quintic path, int count, int* rows, float* offsets)
    {
        Vector128<double> c0 = Vector128.Create(path.C0), c1 = Vector128.Create(path.C1);
        Vector128<double> c2 = Vector128.Create(path.C2), c3 = Vector128.Create(path.C3);
        Vector128<double> c4 = Vector128.Create(path.C4), c5 = Vector128.Create(path.C5);
        Vector128<double> n = Vector128<double>.Indices, two = Vector128.Create(2.0);
        for (int i = 0; i < count; i += 4, n += two + two)
        {
            Vector128<double> low = At(n, c0, c1, c2, c3, c4, c5), high = At(n + two, c0, c1, c2, c3, c4, c5);
            Vector128<double> lowRow = Vector128.Floor(low), highRow = Vector128.Floor(high);
            Vector128.ConvertToInt32Native(Vector128.Narrow(lowRow, highRow)).Store(rows + i);
            (Vector128.Narrow(low - lowRow, high - highRow) - Vector128.Create(0.5f)).Store(offsets + i);
        }

        [MethodImpl(Lanes.Inline)]
        static Vector128<double> At(
            Vector128<double> n, Vector128<double> c0, Vector128<double> c1, Vector128<double> c2,
            Vector128<double> c3, Vector128<double> c4, Vector128<double> c5)
        {
            Vector128<double> at = Vector128.MultiplyAddEstimate(Vector128.MultiplyAddEstimate(c5, n, c4), n, c3);
            at = Vector128.MultiplyAddEstimate(Vector128.MultiplyAddEstimate(at, n, c2), n, c1);
            return Vector128.MultiplyAddEstimate(at, n, c0);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Weigh<T>(
        CopyKind kind, float* samples, int* rows, float* offsets, double speed, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        float* ahead = samples + (speed < 0 ? -FetchAhead : FetchAhead);
        if (kind == CopyKind.LongRows)
        {
            WeighSix<T>(samples, ahead, rows, offsets, target, count);
        }
        else
        {
            WeighFour<T>(samples, ahead, rows, offsets, target, count);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void WeighFour<T>(float* samples, float* ahead, int* rows, float* offsets, float* target, nint count)
        where T : unmanaged, ILanes<T> =>
        Weigh<T, FourPoints<T>>(new(CubicWeights), samples, ahead, rows, offsets, target, count);

    [MethodImpl(Lanes.Kernel)]
    private static void WeighSix<T>(float* samples, float* ahead, int* rows, float* offsets, float* target, nint count)
        where T : unmanaged, ILanes<T> =>
        Weigh<T, SixPoints<T>>(default, samples, ahead, rows, offsets, target, count);

    [MethodImpl(Lanes.Inline)]
    private static void Weigh<T, TPolynomial>(
        TPolynomial polynomial, float* samples, float* ahead, int* rows, float* offsets, float* target, nint count)
        where T : unmanaged, ILanes<T>
        where TPolynomial : struct, IPolynomial<T>
    {
        for (float* end = target + count; target < end; target += T.Count, rows += T.Count, offsets += T.Count)
        {
            Fetch(ahead, rows, T.Count);
            T.Store(target, T.Load(target) * polynomial.At(samples, rows, T.Load(offsets)));
        }
    }

    // Four outputs pass about one cache line.
    [MethodImpl(Lanes.Inline)]
    private static void Fetch(float* ahead, int* rows, int width)
    {
        if (Sse.IsSupported)
        {
            float* line = ahead + *rows;
            Sse.Prefetch0(line);
            if (width > 4)
            {
                Sse.Prefetch0(line + CacheLine);
            }

            if (width > 8)
            {
                Sse.Prefetch0(line + (2 * CacheLine));
                Sse.Prefetch0(line + (3 * CacheLine));
            }
        }
    }

    /// <summary>Made from an array, so that the JIT keeps its weights in registers.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private readonly struct FourPoints<T>(float[] weights) : IPolynomial<T> where T : unmanaged, ILanes<T>
    {
        private readonly T outer0 = T.Of(weights[0]), inner1 = T.Of(weights[1]), outer1 = T.Of(weights[2]);
        private readonly T inner2 = T.Of(weights[3]), outer2 = T.Of(weights[4]);
        private readonly T inner3 = T.Of(weights[5]), outer3 = T.Of(weights[6]);

        [MethodImpl(Lanes.Inline)]
        public T At(float* samples, int* rows, T offset)
        {
            T.LoadColumns(samples - 1, rows, out T y0, out T y1, out T y2, out T y3);
            T even1 = y2 + y1, even2 = y3 + y0, odd1 = y2 - y1, odd2 = y3 - y0;
            T c0 = T.MultiplyAdd(even2, outer0, even1), c1 = T.MultiplyAdd(odd2, outer1, odd1 * inner1);
            T c2 = T.MultiplyAdd(even2, outer2, even1 * inner2), c3 = T.MultiplyAdd(odd2, outer3, odd1 * inner3);
            return T.MultiplyAdd(T.MultiplyAdd(c3, offset, c2), offset * offset, T.MultiplyAdd(c1, offset, c0));
        }
    }

    /// <summary>Its weights outnumber the registers, so they are constants.</summary>
    private readonly struct SixPoints<T> : IPolynomial<T> where T : unmanaged, ILanes<T>
    {
        [MethodImpl(Lanes.Inline)]
        public T At(float* samples, int* rows, T offset)
        {
            T.LoadColumns(samples - 2, rows, out T y0, out T y1, out T y2, out T y3);
            T.LoadColumns(samples + 2, rows, out T y4, out T y5, out _, out _);
            T even1 = y3 + y2, even2 = y4 + y1, even3 = y5 + y0, odd1 = y3 - y2, odd2 = y4 - y1, odd3 = y5 - y0;
            T c0 = T.MultiplyAdd(even2, T.Of(-0.0206406433f), even3 * T.Of(-0.0114059169f)) + even1;
            T c1 = Sum(odd1, 1.28778183f, odd2, 0.2984218f, odd3, -0.0494324341f);
            T c2 = Sum(even1, -0.622707605f, even2, 0.692235649f, even3, -0.0695382506f);
            T c3 = Sum(odd1, -1.10620129f, odd2, 0.391191125f, odd3, -0.013458251f);
            T c4 = Sum(even1, 0.0931269079f, even2, -0.140294418f, even3, 0.0472045131f);
            T c5 = Sum(odd1, 0.178338945f, odd2, -0.0893869922f, odd3, 0.0179703515f);
            T square = offset * offset;
            T upper = T.MultiplyAdd(T.MultiplyAdd(c5, offset, c4), square, T.MultiplyAdd(c3, offset, c2));
            return T.MultiplyAdd(upper, square, T.MultiplyAdd(c1, offset, c0));
        }

        [MethodImpl(Lanes.Inline)]
        private static T Sum(T a, float first, T b, float second, T c, float third) =>
            T.MultiplyAdd(a, T.Of(first), T.MultiplyAdd(b, T.Of(second), c * T.Of(third)));
    }
}
