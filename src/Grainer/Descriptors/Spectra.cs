using System.Numerics;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>The spectrum of each row under a Hann window of 40 ms, with a row in each lane.</summary>
internal sealed unsafe class Spectra<T> where T : unmanaged, ILanes<T>
{
    private const double Seconds = 0.04;

    private readonly Signal signal;
    private readonly RealLaneFft<T> fft;
    private readonly AlignedBuffer memory;
    private readonly float[] window;
    private readonly int reach;
    private readonly float* samples;
    private readonly T* frames, powers, imaginary;

    public Spectra(Signal signal)
    {
        this.signal = signal;
        double half = Seconds / 2 * signal.Rate, sum = 0;
        reach = (int)Math.Ceiling(half);
        fft = new RealLaneFft<T>((int)BitOperations.RoundUpToPowerOf2((uint)(2 * reach)));
        window = new float[Lanes.Pad(2 * reach)];
        for (int n = 0; n < window.Length; n++)
        {
            window[n] = (float)Series.Hann((n - reach) / half);
            sum += (double)window[n] * window[n];
        }

        // By Parseval's theorem, the bins' powers then add up to the mean square.
        double scale = Math.Sqrt(2 / (sum * fft.Size));
        window = Array.ConvertAll(window, weight => (float)(weight * scale));
        Bins = (fft.Size / 2) + 1;
        int vectors = fft.Size + (2 * Bins);
        memory = new AlignedBuffer((vectors * T.Count) + (int)signal.CentreOf(T.Count) + window.Length, zeroed: false);
        frames = (T*)memory.Pointer;
        powers = frames + fft.Size;
        imaginary = powers + Bins;
        samples = (float*)(frames + vectors);
    }

    public int Bins { get; }

    public double BinWidth => (double)signal.Rate / fft.Size;

    /// <summary>The power in each bin of the rows from one on. The next call overwrites it.</summary>
    [MethodImpl(Lanes.Kernel)]
    public T* Powers(int row)
    {
        long first = signal.CentreOf(row);
        signal.Read(first - reach, new(samples, (int)(signal.CentreOf(row + T.Count - 1) - first) + window.Length));
        fixed (float* weights = window)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                float* from = samples + (signal.CentreOf(row + lane) - first);
                for (int n = 0; n < window.Length; n += T.Count)
                {
                    frames[n + lane] = T.Load(from + n) * T.Load(weights + n);
                }
            }
        }

        for (int n = 0; n < window.Length; n += T.Count)
        {
            T.Transpose((float*)(frames + n), T.Count, (float*)(frames + n), T.Count);
        }

        new Span<T>(frames + window.Length, fft.Size - window.Length).Clear();
        fft.Forward(frames);
        fft.Bins(frames, 0, Bins, powers, imaginary);
        for (int bin = 0; bin < Bins; bin++)
        {
            powers[bin] = (powers[bin] * powers[bin]) + (imaginary[bin] * imaginary[bin]);
        }

        powers[0] *= T.Of(0.5f);
        powers[Bins - 1] *= T.Of(0.5f);
        return powers;
    }
}
