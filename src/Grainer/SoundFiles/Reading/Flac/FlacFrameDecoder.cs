using System.Runtime.CompilerServices;
using static Grainer.SoundFiles.Reading.Flac.FlacFrameHeader;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>Decodes the frames of one FLAC stream (RFC 9639, section 9).</summary>
internal sealed class FlacFrameDecoder(FlacShape stream)
{
    private long[] planes = [];
    private float[] samples = [];

    /// <summary>The header of the last frame.</summary>
    public FlacFrameHeader Header { get; private set; }

    /// <summary>The last frame's samples, interleaved.</summary>
    public ReadOnlyMemory<float> Samples => samples.AsMemory(0, Header.Length * Header.Shape.Channels);

    /// <summary>The size of the frame that these bytes open: 0 if they open none, −1 if it goes on past them.</summary>
    public int Decode(ReadOnlySpan<byte> bytes)
    {
        var bits = new FlacBits(bytes);
        if (Read(ref bits, stream) is not { } header)
        {
            return bits.IsOverrun ? -1 : 0;
        }

        (_, _, int length, int layout, (_, int channels, int depth)) = header;
        if (planes.Length < length * channels)
        {
            (planes, samples) = (new long[length * channels], new float[length * channels]);
        }

        bool sound = true;
        for (int c = 0; sound && c < channels; c++)
        {
            bool side = layout >= LeftSide && c == (layout == SideRight ? 0 : 1);
            sound = FlacSubframe.Read(ref bits, side ? depth + 1 : depth, planes.AsSpan(c * length, length));
        }

        bits.SkipToByte();
        bits.Unsigned(16);
        if (!sound || bits.IsOverrun || FlacChecksum.OfFrame(bits.Consumed) != 0)
        {
            return bits.IsOverrun ? -1 : 0;
        }

        Header = header;
        Interleave();
        return bits.Consumed.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave()
    {
        (int length, int layout, (_, int channels, int depth)) = (Header.Length, Header.Layout, Header.Shape);
        for (int n = 0; layout >= LeftSide && n < length; n++)
        {
            (long one, long other) = (planes[n], planes[length + n]);
            long left = layout switch
            {
                LeftSide => one,
                SideRight => one + other,
                _ => one + ((other + 1) >> 1),
            };
            (planes[n], planes[length + n]) = (left, layout == SideRight ? other : left - other);
        }

        float step = 1f / (1L << (depth - 1));
        for (int c = 0; c < channels; c++)
        {
            ReadOnlySpan<long> plane = planes.AsSpan(c * length, length);
            for (int n = 0; n < plane.Length; n++)
            {
                samples[(n * channels) + c] = plane[n] * step;
            }
        }
    }
}
