using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// A short sound, with silence on both sides, as a polynomial round each of its frames. Filtering is paid for once,
/// and each read at a changing delay then takes one load and one multiply-add for each term.
/// </summary>
internal sealed unsafe class FarrowTable<T> where T : unmanaged, ILanes<T>
{
    public const int MaxFrames = 4096;

    // A row has two vectors of zeros at each end, to which reads outside it are held, and then the kernel's spill.
    private const int Guard = 2 * Lanes.MaxCount, Margin = 2 * Guard;

    // The odd number of cache lines keeps the rows from competing for one set of the cache.
    private const int Row = MaxFrames + (2 * Margin) + Lanes.MaxCount;

    private readonly AlignedBuffer rows = new(FarrowKernel.Terms * Row), padded = new(Row);
    private int end;

    /// <summary>Takes a sound of at most <see cref="MaxFrames"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Fill(FarrowKernel kernel, ReadOnlySpan<float> sound)
    {
        end = (Margin + sound.Length + kernel.Reach + Guard - 1) & -Guard;
        sound.CopyTo(padded.Span[Margin..]);
        padded.Span[(Margin + sound.Length)..(end + Guard)].Clear();
        fixed (float* weights = kernel.Weights)
        {
            for (int n = Guard; n < end; n += 2 * T.Count)
            {
                FilterEven(weights, kernel.Reach, padded.Pointer + n, rows.Pointer + n);
                FilterOdd(weights, kernel.Reach, padded.Pointer + n, rows.Pointer + n);
            }
        }

        for (int term = 0; term < FarrowKernel.Terms; term++)
        {
            rows.Span.Slice((term * Row) + end, Guard).Clear();
        }
    }

    /// <summary>
    /// Writes whole vectors, in which frame n is the sound at first + n + shift(n). The speed must be at most 2.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Read(int first, in Cubic shift, float* target, int count)
    {
        double drift = Math.Max(
            Math.Abs(shift.SlopeAt(0.5 * count)), Math.Max(Math.Abs(shift.B), Math.Abs(shift.SlopeAt(count))));
        if (count >= 2 * T.Count && drift * (T.Count - 1) <= (2 * FarrowKernel.Span) - 1)
        {
            ReadInStep(first + Margin, shift, target, count);
        }
        else
        {
            ReadScattered(first + Margin, shift, target, count);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void FilterEven(float* weights, nint reach, float* sound, float* row)
    {
        T a0 = default, a1 = default, b0 = default, b1 = default;
        T c0 = default, c1 = default, d0 = default, d1 = default;
        for (float* after = sound, before = sound, last = sound + reach; after <= last; after++, before--)
        {
            T x0 = T.Load(after) + T.Load(before), x1 = T.Load(after + T.Count) + T.Load(before + T.Count);
            T a = T.Of(weights[0]), b = T.Of(weights[2]), c = T.Of(weights[4]), d = T.Of(weights[6]);
            (a0, a1) = (T.MultiplyAdd(a, x0, a0), T.MultiplyAdd(a, x1, a1));
            (b0, b1) = (T.MultiplyAdd(b, x0, b0), T.MultiplyAdd(b, x1, b1));
            (c0, c1) = (T.MultiplyAdd(c, x0, c0), T.MultiplyAdd(c, x1, c1));
            (d0, d1) = (T.MultiplyAdd(d, x0, d0), T.MultiplyAdd(d, x1, d1));
            weights += FarrowKernel.Terms;
        }

        StorePair(row, a0, a1);
        StorePair(row + (2 * Row), b0, b1);
        StorePair(row + (4 * Row), c0, c1);
        StorePair(row + (6 * Row), d0, d1);
    }

    [MethodImpl(Lanes.Inline)]
    private static void FilterOdd(float* weights, nint reach, float* sound, float* row)
    {
        T a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default;
        for (float* after = sound + 1, before = sound - 1, last = sound + reach; after <= last; after++, before--)
        {
            weights += FarrowKernel.Terms;
            T x0 = T.Load(after) - T.Load(before), x1 = T.Load(after + T.Count) - T.Load(before + T.Count);
            T a = T.Of(weights[1]), b = T.Of(weights[3]), c = T.Of(weights[5]);
            (a0, a1) = (T.MultiplyAdd(a, x0, a0), T.MultiplyAdd(a, x1, a1));
            (b0, b1) = (T.MultiplyAdd(b, x0, b0), T.MultiplyAdd(b, x1, b1));
            (c0, c1) = (T.MultiplyAdd(c, x0, c0), T.MultiplyAdd(c, x1, c1));
        }

        StorePair(row + Row, a0, a1);
        StorePair(row + (3 * Row), b0, b1);
        StorePair(row + (5 * Row), c0, c1);
    }

    [MethodImpl(Lanes.Inline)]
    private static void StorePair(float* target, T first, T second)
    {
        T.Store(target, first);
        T.Store(target + T.Count, second);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Horner(T x, T a, T b, T c, T d) =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(d, x, c), x, b), x, a);

    [MethodImpl(Lanes.Inline)]
    private static T Pick(float* row, T lanes) => T.Permute(T.Load(row), T.Load(row + T.Count), lanes);

    /// <summary>Near a speed of 1, the frames of a vector share the whole part of the shift at their middle.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ReadInStep(int first, in Cubic shift, float* target, int count)
    {
        const int Run = 512;
        float* wholes = stackalloc float[2 * Run / 4];
        int* starts = (int*)wholes + (Run / 4);
        T a = T.Of((float)shift.A), b = T.Of((float)shift.B), c = T.Of((float)shift.C), d = T.Of((float)shift.D);
        T frame = T.Indices, step = T.Of(T.Count);
        float* table = rows.Pointer;
        for (int done = 0; done < count; done += Run)
        {
            nint vectors = (Math.Min(Run, count - done) + T.Count - 1) / T.Count;
            for (nint i = 0; i < vectors; i += T.Count)
            {
                T start = T.MultiplyAdd(T.Indices, step, T.Of(done + (i * T.Count)));
                T whole = T.Round(Horner(start + T.Of(0.5f * (T.Count - 1)), a, b, c, d));
                T.Store(wholes + i, whole);
                T.Store((float*)starts + i, T.ToBits(T.Min(T.Max(start + whole + T.Of(first), default), T.Of(end))));
            }

            for (nint i = 0; i < vectors; i++, frame += step, target += T.Count)
            {
                float* row = table + starts[i];
                T x = Horner(frame, a - T.Of(wholes[i]), b, c, d);
                T high = Horner(
                    x, T.Load(row + (3 * Row)), T.Load(row + (4 * Row)), T.Load(row + (5 * Row)),
                    T.Load(row + (6 * Row)));
                T.Store(target, Horner(x, T.Load(row), T.Load(row + Row), T.Load(row + (2 * Row)), high));
            }
        }
    }

    /// <summary>At any speed up to 2, the frames of a vector lie within two vectors of each row.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void ReadScattered(int first, in Cubic shift, float* target, int count)
    {
        T a = T.Of((float)shift.A), b = T.Of((float)shift.B), c = T.Of((float)shift.C), d = T.Of((float)shift.D);
        T frame = T.Indices;
        for (int n = 0; n < count; n += T.Count, frame += T.Of(T.Count))
        {
            // Rounding may put the first lane's whole part on either side of a half, so it is taken from the lane.
            T x = Horner(frame, a, b, c, d), whole = T.Round(x);
            float lowest = Unsafe.As<T, float>(ref whole);
            int start = first + n + float.ConvertToIntegerNative<int>(lowest);
            float* row = rows.Pointer + Math.Min(Math.Max(start, 0), end);
            T lanes = T.ToBits(whole - T.Of(lowest) + T.Indices);
            x -= whole;
            T high = Horner(
                x, Pick(row + (3 * Row), lanes), Pick(row + (4 * Row), lanes), Pick(row + (5 * Row), lanes),
                Pick(row + (6 * Row), lanes));
            T.Store(target + n, Horner(x, Pick(row, lanes), Pick(row + Row, lanes), Pick(row + (2 * Row), lanes), high));
        }
    }
}
