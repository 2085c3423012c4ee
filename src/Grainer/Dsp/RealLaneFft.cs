using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// A real FFT in each vector lane, made of a complex one of half the size: even samples are its real parts and odd
/// samples its imaginary parts. Neither direction scales. One instance serves any number of threads.
/// </summary>
internal sealed unsafe class RealLaneFft<T> where T : unmanaged, ILanes<T>
{
    private readonly LaneFft<T> fft;

    // Cosine and sine of 2πk / size, for k up to size / 2.
    private readonly AlignedBuffer turns;

    public RealLaneFft(int size)
    {
        Size = size;
        fft = new LaneFft<T>(size / 2);
        turns = new AlignedBuffer(size + 2);
        for (int k = 0; k <= size / 2; k++)
        {
            (double sin, double cos) = PortableMath.SinCos(360.0 * k / size);
            turns.Pointer[2 * k] = (float)cos;
            turns.Pointer[(2 * k) + 1] = (float)sin;
        }
    }

    public int Size { get; }

    /// <summary>
    /// Transforms <see cref="Size"/> vectors of samples in place, into the form that <see cref="Bins"/> reads.
    /// </summary>
    public void Forward(T* samples) => fft.Forward(samples);

    /// <summary>Finishes a range of bins within 0 to size / 2. The others cost nothing.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Bins(T* transformed, int first, int count, T* real, T* imaginary)
    {
        LaneFft<T> half = fft;
        int mask = half.Size - 1;
        float* turn = turns.Pointer + (2 * first);
        for (int k = first; k < first + count; k++, turn += 2)
        {
            T* a = transformed + (2 * half.Position(k & mask)), b = transformed + (2 * half.Position(-k & mask));
            T cos = T.Of(turn[0]), sin = T.Of(turn[1]), oddR = a[1] + b[1], oddI = b[0] - a[0];
            *real++ = T.Of(0.5f) * T.MultiplyAdd(cos, oddR, T.MultiplyAdd(sin, oddI, a[0] + b[0]));
            *imaginary++ = T.Of(0.5f) * T.MultiplyAdd(cos, oddI, T.SubtractProduct(sin, oddR, a[1] - b[1]));
        }
    }

    /// <summary>
    /// Turns bins 0 to size / 2, real and imaginary vectors in turn, into samples times <see cref="Size"/>. The
    /// imaginary parts of the two end bins must be zero.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Inverse(T* bins, T* samples)
    {
        LaneFft<T> half = fft;
        int points = half.Size;
        float* turn = turns.Pointer;
        for (int k = 0; k <= points / 2; k++, turn += 2)
        {
            T* a = bins + (2 * k), b = bins + (2 * (points - k));
            T cos = T.Of(turn[0]), sin = T.Of(turn[1]);
            T evenR = a[0] + b[0], evenI = a[1] - b[1], restR = a[0] - b[0], restI = a[1] + b[1];
            T oddR = T.SubtractProduct(sin, restI, cos * restR), oddI = T.MultiplyAdd(sin, restR, cos * restI);
            T* low = samples + (2 * half.Position(k)), high = samples + (2 * half.Position(-k & (points - 1)));
            high[0] = evenR + oddI;
            high[1] = oddR - evenI;
            low[0] = evenR - oddI;
            low[1] = oddR + evenI;
        }

        half.Inverse(samples);
    }
}
