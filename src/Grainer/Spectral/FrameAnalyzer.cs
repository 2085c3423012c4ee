using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// Finds the amplitudes and phases of frames. Frames queue until each lane has one, from whichever grains they come,
/// so short grains waste no lanes.
/// </summary>
internal sealed unsafe class FrameAnalyzer<T>(Framing framing) where T : unmanaged, ILanes<T>
{
    // A power of two, which keeps the squares of faint bins from being denormal.
    private const float Lift = 1 << 17;

    private readonly RealLaneFft<T> fft = new(framing.Size);
    private readonly AlignedBuffer memory = new((framing.Size + (2 * T.Count)) * T.Count);
    private readonly Frame[] queue = new Frame[T.Count];
    private int queued;

    /// <summary>The frames whose rows are filled. They are filled in the order of their adding.</summary>
    public long Analyzed { get; private set; }

    public long Added => Analyzed + queued;

    /// <summary>
    /// Queues the frame around a sample. Its row is filled by the next <see cref="Flush"/> at the latest.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Add(float* centre, in Spectra spectra, int row)
    {
        queue[queued++] = new Frame
        {
            Centre = centre,
            Amplitudes = spectra.Amplitudes + (row * spectra.Stride) - spectra.First,
            Phases = spectra.Phases + (row * spectra.Stride) - spectra.First,
            From = spectra.First,
            To = spectra.First + spectra.Count,
        };
        if (queued == T.Count)
        {
            Flush();
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Flush()
    {
        if (queued == 0)
        {
            return;
        }

        int from = int.MaxValue, to = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            queue[lane] = queue[Math.Min(lane, queued - 1)];
            from = Math.Min(from, queue[lane].From);
            to = Math.Max(to, queue[lane].To);
        }

        var samples = (T*)memory.Pointer;
        fixed (Frame* frames = queue)
        {
            Fold(frames, samples);
            fft.Forward(samples);
            Measure(frames, samples, from, to);
        }

        Analyzed += queued;
        queued = 0;
    }

    /// <summary>Windows each frame, wraps it round to the transform's size, and turns it into a lane.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Fold(Frame* frames, T* samples)
    {
        nint size = framing.Size, reach = framing.Reach;
        float* window = framing.Window.Pointer + reach;
        for (nint column = 0; column < size; column += T.Count)
        {
            T* tile = samples + column;
            nint earliest = ((column + reach) & (size - 1)) - reach;
            for (int lane = 0; lane < T.Count; lane += 4)
            {
                float* a = frames[lane].Centre, b = frames[lane + 1].Centre;
                float* c = frames[lane + 2].Centre, d = frames[lane + 3].Centre;
                T sumA = default, sumB = default, sumC = default, sumD = default;
                for (nint n = earliest; n < reach; n += size)
                {
                    T weight = T.Load(window + n);
                    sumA = T.MultiplyAdd(weight, T.Load(a + n), sumA);
                    sumB = T.MultiplyAdd(weight, T.Load(b + n), sumB);
                    sumC = T.MultiplyAdd(weight, T.Load(c + n), sumC);
                    sumD = T.MultiplyAdd(weight, T.Load(d + n), sumD);
                }

                tile[lane] = sumA;
                tile[lane + 1] = sumB;
                tile[lane + 2] = sumC;
                tile[lane + 3] = sumD;
            }

            T.Transpose((float*)tile, T.Count, (float*)tile, T.Count);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Measure(Frame* frames, T* transformed, int from, int to)
    {
        int top = framing.Size / 2;
        T* real = transformed + framing.Size, imaginary = real + T.Count;
        for (int bin = from; bin < to; bin += T.Count)
        {
            fft.Bins(transformed, bin, Math.Min(T.Count, to - bin), real, imaginary);
            T.Transpose((float*)real, T.Count, (float*)real, T.Count);
            T.Transpose((float*)imaginary, T.Count, (float*)imaginary, T.Count);

            // The two end bins have no mirror image to share their energy with.
            T fromMiddle = T.Abs(T.Indices + T.Of(bin - (top / 2)));
            T weight = T.Select(T.LessThan(fromMiddle, T.Of(top / 2)), T.Of(1 / Lift), T.Of(0.5f / Lift));
            for (int lane = 0; lane < queued; lane++)
            {
                if (bin < frames[lane].To && bin + T.Count > frames[lane].From)
                {
                    T x = Raised(real[lane]), y = Raised(imaginary[lane]);
                    T.Store(frames[lane].Amplitudes + bin, weight * T.Sqrt(T.MultiplyAdd(x, x, y * y)));
                    T.Store(frames[lane].Phases + bin, LaneMath.Angle(x, y));
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Raised(T part) => Faint.Clear(part, Faint.Sound / 100) * T.Of(Lift);

    private struct Frame
    {
        public float* Centre;

        // Where bin 0 would be.
        public float* Amplitudes;
        public float* Phases;

        public int From;
        public int To;
    }
}
