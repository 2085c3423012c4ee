using System.Buffers.Binary;
using NAudio.Wave;

namespace Grainer.SoundFiles;

/// <summary>The format chunk of a WAV file, in both directions.</summary>
internal static class WaveFormats
{
    // An extensible format's GUID is the plain format tag, then twelve bytes that name a family.
    private static ReadOnlySpan<byte> Ordinary => [0, 0, 0x10, 0, 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71];

    private static ReadOnlySpan<byte> BFormat => [0x21, 0x07, 0xD3, 0x11, 0x86, 0x44, 0xC8, 0xC1, 0xCA, 0, 0, 0];

    /// <summary>How the samples are stored and whether they are tagged as .amb; null if they cannot be read.</summary>
    public static (SampleEncoding Encoding, bool IsBFormat)? Identify(WaveFormat format)
    {
        if (format.Channels < 1 || format.BlockAlign % format.Channels != 0
            || format.BitsPerSample > 8 * format.BlockAlign / format.Channels)
        {
            return null;
        }

        (WaveFormatEncoding tag, bool bFormat) = TagOf(format);

        // Samples fill their container from the top, so its width counts and the number of valid bits does not.
        SampleEncoding? encoding = (tag, format.BlockAlign / format.Channels) switch
        {
            (WaveFormatEncoding.Pcm, 1) => SampleEncoding.Unsigned8,
            (WaveFormatEncoding.Pcm, int width) => SampleDecoder.Find(width, isFloat: false),
            (WaveFormatEncoding.IeeeFloat, int width) => SampleDecoder.Find(width, isFloat: true),
            (WaveFormatEncoding.MuLaw, 1) => SampleEncoding.MuLaw,
            (WaveFormatEncoding.ALaw, 1) => SampleEncoding.ALaw,
            _ => null,
        };
        return encoding is { } known ? (known, bFormat) : null;
    }

    /// <summary>The format to write. 32 bits are floating point.</summary>
    public static WaveFormat Create(int rate, int channels, SoundTarget target)
    {
        int bits = target.Bits;
        WaveFormatEncoding tag = bits == 32 ? WaveFormatEncoding.IeeeFloat : WaveFormatEncoding.Pcm;
        if (target.Map is { Convention: null, Mask: 0 } && channels <= 2)
        {
            // Every player knows the plain header.
            return bits == 32 ? WaveFormat.CreateIeeeFloatWaveFormat(rate, channels) : new(rate, bits, channels);
        }

        Guid subFormat = new([(byte)tag, 0, 0, 0, .. target.Container == Container.Amb ? BFormat : Ordinary]);
        return new WaveFormatExtensible(rate, bits, channels, subFormat, bits, target.Map.Mask);
    }

    private static (WaveFormatEncoding Tag, bool IsBFormat) TagOf(WaveFormat format)
    {
        ReadOnlySpan<byte> guid = format switch
        {
            WaveFormatExtensible extensible => extensible.SubFormat.ToByteArray(),
            WaveFormatExtraData { Encoding: WaveFormatEncoding.Extensible, ExtraData.Length: >= 22 } raw =>
                raw.ExtraData.AsSpan(6, 16),
            _ => [],
        };
        bool bFormat = guid.EndsWith(BFormat);
        return bFormat || guid.EndsWith(Ordinary)
            ? ((WaveFormatEncoding)BinaryPrimitives.ReadUInt16LittleEndian(guid), bFormat)
            : (format.Encoding, false);
    }
}
