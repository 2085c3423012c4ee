using System.Runtime.CompilerServices;
using Concentus.Structs;

namespace Grainer.SoundFiles.Reading.Opus;

/// <summary>
/// Decodes the packets of one link through Concentus, and applies what its header asks for. Concentus works in
/// integers, so every machine gets the same samples, of 16 bits before the gain.
/// </summary>
internal sealed class OpusLinkDecoder : IDisposable
{
    // 120 ms.
    private const int MostFrames = 5760;

    private readonly OpusMSDecoder decoder;
    private readonly float[] decoded, demixed;
    private readonly int width;

    public OpusLinkDecoder(OpusHead head)
    {
        (Head, width) = (head, head.Demixing is null ? head.Channels : head.Mapping.Length);
        decoded = new float[MostFrames * width];
        demixed = head.Demixing is null ? decoded : new float[MostFrames * head.Channels];

        // The factory that Concentus recommends takes a native libopus if it finds one, which gives other samples.
#pragma warning disable CS0618
        decoder = new OpusMSDecoder(OpusHead.Rate, width, head.Streams, head.Pairs, head.Mapping);
#pragma warning restore CS0618
    }

    public OpusHead Head { get; }

    /// <summary>The interleaved frames of a packet, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlyMemory<float> Decode(byte[] packet)
    {
        int frames = decoder.DecodeMultistream(packet, decoded, MostFrames, decode_fec: false);
        Memory<float> samples = demixed.AsMemory(0, frames * Head.Channels);
        if (Head.Demixing is { } matrix)
        {
            Demix(matrix, frames, Head.Channels);
        }

        // Concentus would apply the gain in 16 bits, and clip.
        foreach (ref float sample in samples.Span)
        {
            sample *= Head.Gain;
        }

        return samples;
    }

    public void Dispose() => decoder.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Demix(float[] matrix, int frames, int channels)
    {
        for (int n = 0; n < frames; n++)
        {
            Span<float> frame = demixed.AsSpan(n * channels, channels);
            frame.Clear();
            for (int k = 0; k < width; k++)
            {
                float coded = decoded[(n * width) + k];
                ReadOnlySpan<float> column = matrix.AsSpan(k * channels, frame.Length);
                for (int c = 0; c < frame.Length; c++)
                {
                    frame[c] += column[c] * coded;
                }
            }
        }
    }
}
