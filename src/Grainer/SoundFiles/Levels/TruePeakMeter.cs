using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;

namespace Grainer.SoundFiles.Levels;

/// <summary>
/// Finds the peak of the wave that samples stand for, by ITU-R BS.1770-4, annex 2. It looks at eight points a sample,
/// twice the standard's least, which halves the distance by which it can miss a crest.
/// </summary>
internal sealed class TruePeakMeter(int channels)
{
    private const int Points = 8, Taps = 32, Centre = (Taps / 2) - 1, Group = 32;
    private const double WindowSteepness = 7;

    // A quarter of a sample from its crest, a band-limited wave still has cos 45° of its peak. This leaves a margin.
    private const float Near = 0.65f;

    private static readonly float[][] Kernels = [.. Enumerable.Range(0, Points).Select(KernelAt)];

    // No point is higher than this times the samples around it.
    private static readonly float MostGain = Kernels.Max(kernel => kernel.Sum(Math.Abs));

    private readonly float[] histories = new float[channels * Taps];
    private readonly float[] window = new float[Taps + Block.Frames];

    /// <summary>Over all channels, with 1 as full scale.</summary>
    public float Peak { get; private set; }

    /// <summary>Takes a planar block.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<float> block)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            Span<float> history = histories.AsSpan(channel * Taps, Taps);
            history.CopyTo(window);
            block.Slice(channel * Block.Frames, Block.Frames).CopyTo(window.AsSpan(Taps));
            window.AsSpan(Block.Frames).CopyTo(history);

            float highest = Meter.PeakOf(window);
            Peak = Math.Max(Peak, highest);
            if (highest * MostGain > Peak)
            {
                Search();
            }
        }
    }

    /// <summary>Follows the last samples' ringing into the silence after them.</summary>
    public void Finish() => Add(new float[channels * Block.Frames]);

    /// <summary>A Kaiser-windowed sinc for a point between two samples.</summary>
    private static float[] KernelAt(int point) => [.. Enumerable.Range(0, Taps).Select(tap =>
    {
        double x = tap - Centre - ((double)point / Points), u = x / (Taps / 2);
        double sinc = x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);
        return (float)(sinc * Bessel.I0(WindowSteepness * Math.Sqrt(1 - (u * u))) / Bessel.I0(WindowSteepness));
    })];

    /// <summary>The largest magnitude at one point after each sample of a group.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static float Highest(ReadOnlySpan<float> samples, float[] kernel)
    {
        int count = Vector<float>.Count;
        Vector<float> highest = Vector<float>.Zero;
        for (int at = 0; at < Group; at += 2 * count)
        {
            ref float first = ref MemoryMarshal.GetReference(samples.Slice(at, Taps + (2 * count)));
            Vector<float> a = Vector<float>.Zero, b = Vector<float>.Zero;
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                a += Vector.LoadUnsafe(ref first, (nuint)tap) * kernel[tap];
                b += Vector.LoadUnsafe(ref first, (nuint)(tap + count)) * kernel[tap];
            }

            highest = Vector.MaxNative(highest, Vector.MaxNative(Vector.Abs(a), Vector.Abs(b)));
        }

        return Meter.PeakOf(MemoryMarshal.Cast<Vector<float>, float>(new ReadOnlySpan<Vector<float>>(in highest)));
    }

    // The samples and the points halfway between them show where the other points are worth finding.
    [MethodImpl(Lanes.Kernel)]
    private void Search()
    {
        for (int at = 0; at < Block.Frames; at += Group)
        {
            ReadOnlySpan<float> samples = window.AsSpan(at, Taps + Group);
            float halfway = Highest(samples, Kernels[Points / 2]);
            if (Math.Max(halfway, Meter.PeakOf(samples.Slice(Centre, Group + 1))) > Near * Peak)
            {
                for (int point = 1; point < Points; point++)
                {
                    Peak = Math.Max(Peak, point == Points / 2 ? halfway : Highest(samples, Kernels[point]));
                }
            }
        }
    }
}
