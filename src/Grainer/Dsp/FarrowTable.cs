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
    private const int Row = MaxFrames + (3 * Margin) + Lanes.MaxCount;

    // The vectors of each row that are filtered at once. Their sums and weights fit sixteen registers.
    private const int Vectors = 3;

    private readonly AlignedBuffer rows = new(FarrowKernel.Terms * Row), padded = new(Row);
    private readonly AlignedBuffer scratch = new((FarrowKernel.LongestReach + 1) * Vectors * T.Count);
    private int end;

    /// <summary>Takes a sound of at most <see cref="MaxFrames"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Fill(FarrowKernel kernel, ReadOnlySpan<float> sound)
    {
        end = (Margin + sound.Length + kernel.Reach + Guard - 1) & -Guard;
        sound.CopyTo(padded.Span[Margin..]);
        padded.Span[(Margin + sound.Length)..(end + Guard)].Clear();
        T* differences = (T*)scratch.Pointer;
        fixed (float* weights = kernel.Weights)
        {
            for (int n = Guard; n < end; n += Vectors * T.Count)
            {
                FilterEven(weights, kernel.Reach, padded.Pointer + n, differences, rows.Pointer + n);
                FilterOdd(weights, kernel.Reach, differences, rows.Pointer + n);
            }

            padded.Span[Guard..end].CopyTo(rows.Span[Guard..]);
            for (int n = Guard; n < end && !kernel.IsPlain; n += 2 * T.Count)
            {
                FilterConstant(weights, kernel.Reach, padded.Pointer + n, rows.Pointer + n);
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
    private static void FilterConstant(float* weights, nint reach, float* sound, float* row)
    {
        T first = default, second = default;
        for (nint tap = 0; tap <= reach; tap++, weights += FarrowKernel.Terms)
        {
            T weight = T.Of(*weights);
            first = T.MultiplyAdd(weight, T.Load(sound + tap) + T.Load(sound - tap), first);
            second = T.MultiplyAdd(weight, T.Load(sound + T.Count + tap) + T.Load(sound + T.Count - tap), second);
        }

        T.Store(row, first);
        T.Store(row + T.Count, second);
    }

    /// <summary>Unaligned loads are what this waits for, so it leaves the odd terms their inputs, aligned.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void FilterEven(float* weights, nint reach, float* sound, T* differences, float* row)
    {
        T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        T c0 = default, c1 = default, c2 = default;
        for (float* after = sound, before = sound, last = sound + reach; after <= last; after++, before--)
        {
            T a = T.Of(weights[2]), b = T.Of(weights[4]), c = T.Of(weights[6]);
            T x = Fold(after, before, differences);
            (a0, b0, c0) = (T.MultiplyAdd(a, x, a0), T.MultiplyAdd(b, x, b0), T.MultiplyAdd(c, x, c0));
            x = Fold(after + T.Count, before + T.Count, differences + 1);
            (a1, b1, c1) = (T.MultiplyAdd(a, x, a1), T.MultiplyAdd(b, x, b1), T.MultiplyAdd(c, x, c1));
            x = Fold(after + (2 * T.Count), before + (2 * T.Count), differences + 2);
            (a2, b2, c2) = (T.MultiplyAdd(a, x, a2), T.MultiplyAdd(b, x, b2), T.MultiplyAdd(c, x, c2));
            weights += FarrowKernel.Terms;
            differences += Vectors;
        }

        Store(row + (2 * Row), a0, a1, a2);
        Store(row + (4 * Row), b0, b1, b2);
        Store(row + (6 * Row), c0, c1, c2);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void FilterOdd(float* weights, nint reach, T* differences, float* row)
    {
        T a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        T c0 = default, c1 = default, c2 = default;
        for (T* last = differences + (Vectors * reach); differences < last;)
        {
            weights += FarrowKernel.Terms;
            differences += Vectors;
            T a = T.Of(weights[1]), b = T.Of(weights[3]), c = T.Of(weights[5]);
            T x = differences[0];
            (a0, b0, c0) = (T.MultiplyAdd(a, x, a0), T.MultiplyAdd(b, x, b0), T.MultiplyAdd(c, x, c0));
            x = differences[1];
            (a1, b1, c1) = (T.MultiplyAdd(a, x, a1), T.MultiplyAdd(b, x, b1), T.MultiplyAdd(c, x, c1));
            x = differences[2];
            (a2, b2, c2) = (T.MultiplyAdd(a, x, a2), T.MultiplyAdd(b, x, b2), T.MultiplyAdd(c, x, c2));
        }

        Store(row + Row, a0, a1, a2);
        Store(row + (3 * Row), b0, b1, b2);
        Store(row + (5 * Row), c0, c1, c2);
    }

    /// <summary>Returns the sum of two vectors, and stores their difference.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Fold(float* after, float* before, T* difference)
    {
        T a = T.Load(after), b = T.Load(before);
        *difference = a - b;
        return a + b;
    }

    [MethodImpl(Lanes.Inline)]
    private static void Store(float* target, T first, T second, T third)
    {
        T.Store(target, first);
        T.Store(target + T.Count, second);
        T.Store(target + (2 * T.Count), third);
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
            T.Store(
                target + n, Horner(x, Pick(row, lanes), Pick(row + Row, lanes), Pick(row + (2 * Row), lanes), high));
        }
    }
}
