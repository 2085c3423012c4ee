using System.Runtime.InteropServices;
using Grainer.SoundFiles.Writing;

namespace Grainer.SoundFiles;

/// <summary>Writes interleaved samples to a stream as a sound file, and meters them.</summary>
internal sealed class SoundWriter : IDisposable
{
    private readonly IContainerWriter container;
    private readonly Quantizer? quantizer;

    // For loudspeakers that come in another order than the mask's: that order, and a frame as it fills.
    private readonly int[]? order;
    private readonly float[] frame, ordered;
    private int filled;

    public SoundWriter(Stream stream, SoundTarget target, int rate, int channels)
    {
        container = target.Container switch
        {
            Container.Caf => new CafWriter(stream, target, rate, channels),
            Container.W64 => new Wave64Writer(stream, target, rate, channels),
            Container.Flac => new FlacWriter(stream, target, rate, channels),
            _ => new WaveWriter(stream, target, rate, channels),
        };
        quantizer = target.Bits < 32 ? new Quantizer(target.Bits, target.DitherStart) : null;
        int[] byMask = target.Map.MaskOrder(channels);
        order = byMask.SequenceEqual(Enumerable.Range(0, channels)) ? null : byMask;
        (frame, ordered) = (new float[channels], new float[channels]);
    }

    /// <summary>The samples as they were given, before any clipping.</summary>
    public Meter Meter { get; } = new();

    public void Write(ReadOnlySpan<float> samples)
    {
        Meter.Add(samples);
        if (order is null)
        {
            Store(samples);
            return;
        }

        foreach (float sample in samples)
        {
            frame[filled++] = sample;
            if (filled == frame.Length)
            {
                for (filled = order.Length; filled > 0; filled--)
                {
                    ordered[filled - 1] = frame[order[filled - 1]];
                }

                Store(ordered);
            }
        }
    }

    /// <summary>Fills in the header, and leaves the stream open.</summary>
    public void Dispose() => container.Dispose();

    private void Store(ReadOnlySpan<float> samples)
    {
        if (quantizer is null)
        {
            container.Write(MemoryMarshal.AsBytes(samples));
            return;
        }

        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, Quantizer.Capacity);
            container.Write(quantizer.Encode(samples[..count]));
            samples = samples[count..];
        }
    }
}
