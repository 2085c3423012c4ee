using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;

namespace Grainer.Sources.Recordings;

/// <summary>The part of a file that is a source, after its high-pass filter. One thread reads it at a time.</summary>
internal sealed class Excerpt(FileRecording file, long first, long length, double? highPass)
{
    // An offset is named from −54 dBFS and a tenth of the RMS. A short sound needs more, as rumble moves its mean.
    private const double LeastOffset = 0.002, LeastShare = 0.1, ShareInOneSecond = 0.3, LeastSeconds = 0.5;

    private readonly Biquad? filter =
        highPass is { } corner ? Biquad.FromAnalog((1, 0, 0), Math.Sqrt(0.5), corner / file.Rate) : null;

    private double count, sum, energy;

    public FileRecording File => file;

    public long Length => length;

    /// <summary>What is amiss in the samples that have been read.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            // A sound that is nothing but a constant is meant as one: its grains are their envelopes.
            double mean = sum / count, power = energy / count;
            double seconds = count / file.Rate, share = Math.Max(LeastShare, ShareInOneSecond / Math.Sqrt(seconds));
            bool hasOffset = seconds >= LeastSeconds && power > 1.000001 * mean * mean
                && Math.Abs(mean) >= Math.Max(LeastOffset, share * Math.Sqrt(power));
            string[] offset = hasOffset
                ? [$"{file.Path} has a DC offset, which makes each grain thump: give the source high-pass: 20"]
                : [];
            return [.. file.Loss.Warnings(file.Path, "channel: 1"), .. offset];
        }
    }

    /// <summary>Adds to a hash all that decides the samples.</summary>
    public void Identify(XxHash128 hash)
    {
        hash.Append(MemoryMarshal.AsBytes([first, length, highPass ?? 0]));
        file.Identify(hash);
    }

    /// <summary>Reads interleaved planes from a frame on. The same call always gives the same samples.</summary>
    public void Read(long start, Span<float> samples)
    {
        start += first;
        if (filter is not { } biquad)
        {
            file.Read(start, samples);
            Survey(samples);
            return;
        }

        // The filter starts as far back as it remembers, as if the sound had stood still before that.
        int lead = (int)Math.Min(start, biquad.RingFrames), planes = file.Planes;
        float[] before = ArrayPool<float>.Shared.Rent(lead * planes);
        file.Read(start - lead, before.AsSpan(0, lead * planes));
        file.Read(start, samples);
        for (int plane = 0; plane < planes; plane++)
        {
            double still = biquad.B0 * (lead > 0 ? before[plane] : samples[plane]);
            (double, double) state = (-still, still);
            biquad.Filter(lead > 0 ? before.AsSpan(plane..(lead * planes)) : [], ref state, planes);
            biquad.Filter(samples[plane..], ref state, planes);
        }

        ArrayPool<float>.Shared.Return(before);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(ReadOnlySpan<float> samples)
    {
        double total = 0, squares = 0;
        for (int n = 0, planes = file.Planes; n < samples.Length; n += planes)
        {
            double sample = samples[n];
            (total, squares) = (total + sample, squares + (sample * sample));
        }

        (count, sum, energy) = (count + (samples.Length / file.Planes), sum + total, energy + squares);
    }
}
