using System.Numerics;
using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// A complex FFT of a power-of-two size that runs an independent transform in each vector lane, so it needs no
/// shuffles. Point n is the vectors <c>data[2n]</c> (real) and <c>data[2n + 1]</c> (imaginary). Spectra stay in
/// bit-reversed order: see <see cref="Position"/>. Neither direction scales. One instance serves any number of threads.
/// </summary>
internal sealed unsafe class LaneFft<T> where T : unmanaged, ILanes<T>
{
    // Runs of this many points go pass by pass within the first-level cache; longer ones go depth first.
    private const int CachedPoints = 64;

    private readonly int[] positions;

    // w, w² and w³ for each run. A pass splits xⁿ − w⁴ into its four factors, so a whole run shares its twiddles.
    private readonly AlignedBuffer twiddles;

    public LaneFft(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(BitOperations.IsPow2(size), true, nameof(size));
        Size = size;
        positions = new int[size];
        for (int k = 1; k < size; k++)
        {
            positions[k] = (positions[k >> 1] >> 1) | ((k & 1) * (size >> 1));
        }

        twiddles = new AlignedBuffer(6 * (size / 4));
        for (int run = 0; run < size / 4; run++)
        {
            for (int power = 1; power <= 3; power++)
            {
                (double sin, double cos) = PortableMath.SinCos(-360.0 * power * positions[4 * run] / size);
                twiddles.Pointer[(6 * run) + (2 * power) - 2] = (float)cos;
                twiddles.Pointer[(6 * run) + (2 * power) - 1] = (float)sin;
            }
        }
    }

    public int Size { get; }

    private bool HasOddPass => (BitOperations.Log2((uint)Size) & 1) == 1;

    /// <summary>The point that holds a bin, and equally the bin that a point holds.</summary>
    [MethodImpl(Lanes.Inline)]
    public int Position(int bin) => positions[bin];

    /// <summary>Samples in order to bins in bit-reversed order, in place.</summary>
    public void Forward(T* data)
    {
        if (HasOddPass)
        {
            Halves(data, Size);
            Split(data, Size / 2, 0);
            Split(data + Size, Size / 2, 1);
        }
        else
        {
            Split(data, Size, 0);
        }
    }

    /// <summary>Bins in bit-reversed order to samples in order, times <see cref="Size"/>, in place.</summary>
    public void Inverse(T* data)
    {
        if (HasOddPass)
        {
            Join(data, Size / 2, 0);
            Join(data + Size, Size / 2, 1);
            Halves(data, Size);
        }
        else
        {
            Join(data, Size, 0);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Halves(T* data, nint vectors)
    {
        for (T* end = data + vectors; data < end; data++)
        {
            T a = data[0], b = data[vectors];
            data[0] = a + b;
            data[vectors] = a - b;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SplitPass(T* data, nint points, int runs, float* w)
    {
        nint quarter = points / 2;
        for (; runs > 0; runs--, w += 6, data += 3 * quarter)
        {
            T w1r = T.Of(w[0]), w1i = T.Of(w[1]), w2r = T.Of(w[2]), w2i = T.Of(w[3]);
            T w3r = T.Of(w[4]), w3i = T.Of(w[5]);
            for (T* end = data + quarter; data < end; data += 2)
            {
                T* b = data + quarter, c = b + quarter, d = c + quarter;
                T r = b[0], i = b[1];
                T br = T.SubtractProduct(i, w1i, r * w1r), bi = T.MultiplyAdd(r, w1i, i * w1r);
                (r, i) = (d[0], d[1]);
                T dr = T.SubtractProduct(i, w3i, r * w3r), di = T.MultiplyAdd(r, w3i, i * w3r);
                (r, i) = (c[0], c[1]);
                T cr = T.SubtractProduct(i, w2i, r * w2r), ci = T.MultiplyAdd(r, w2i, i * w2r);
                (r, i) = (data[0], data[1]);
                T sumR = r + cr, differenceR = r - cr, sumI = i + ci, differenceI = i - ci;
                T oddR = br + dr, oddI = bi + di, turnedR = bi - di, turnedI = dr - br;
                data[0] = sumR + oddR;
                data[1] = sumI + oddI;
                b[0] = sumR - oddR;
                b[1] = sumI - oddI;
                c[0] = differenceR + turnedR;
                c[1] = differenceI + turnedI;
                d[0] = differenceR - turnedR;
                d[1] = differenceI - turnedI;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void JoinPass(T* data, nint points, int runs, float* w)
    {
        nint quarter = points / 2;
        for (; runs > 0; runs--, w += 6, data += 3 * quarter)
        {
            T w1r = T.Of(w[0]), w1i = T.Of(w[1]), w2r = T.Of(w[2]), w2i = T.Of(w[3]);
            T w3r = T.Of(w[4]), w3i = T.Of(w[5]);
            for (T* end = data + quarter; data < end; data += 2)
            {
                T* b = data + quarter, c = b + quarter, d = c + quarter;
                T x = data[0], y = b[0], sumR = x + y, oddR = x - y;
                (x, y) = (data[1], b[1]);
                T sumI = x + y, oddI = x - y;
                (x, y) = (c[0], d[0]);
                T differenceR = x + y, turnedR = x - y;
                (x, y) = (c[1], d[1]);
                T differenceI = x + y, turnedI = x - y;
                data[0] = sumR + differenceR;
                data[1] = sumI + differenceI;
                T cr = sumR - differenceR, ci = sumI - differenceI;
                T br = oddR - turnedI, dr = oddR + turnedI, bi = oddI + turnedR, di = oddI - turnedR;
                b[0] = T.MultiplyAdd(bi, w1i, br * w1r);
                b[1] = T.SubtractProduct(br, w1i, bi * w1r);
                c[0] = T.MultiplyAdd(ci, w2i, cr * w2r);
                c[1] = T.SubtractProduct(cr, w2i, ci * w2r);
                d[0] = T.MultiplyAdd(di, w3i, dr * w3r);
                d[1] = T.SubtractProduct(dr, w3i, di * w3r);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Split(T* data, int points, int run)
    {
        if (points > CachedPoints)
        {
            SplitPass(data, points, 1, twiddles.Pointer + (6 * run));
            for (int part = 0; part < 4; part++)
            {
                Split(data + (part * points / 2), points / 4, (4 * run) + part);
            }

            return;
        }

        for (int runs = 1; points >= 4; points /= 4, runs *= 4)
        {
            SplitPass(data, points, runs, twiddles.Pointer + (6 * run * runs));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Join(T* data, int points, int run)
    {
        if (points > CachedPoints)
        {
            for (int part = 0; part < 4; part++)
            {
                Join(data + (part * points / 2), points / 4, (4 * run) + part);
            }

            JoinPass(data, points, 1, twiddles.Pointer + (6 * run));
            return;
        }

        for (int length = 4, runs = points / 4; runs > 0; length *= 4, runs /= 4)
        {
            JoinPass(data, length, runs, twiddles.Pointer + (6 * run * runs));
        }
    }
}
