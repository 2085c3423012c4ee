using System.Buffers.Binary;
using System.Globalization;
using Grainer.Ambisonics;
using static Grainer.SoundFiles.Speaker;

namespace Grainer.SoundFiles.Reading;

/// <summary>What the comments of FLAC, Vorbis or Opus say of the channels (Vorbis I, section 5).</summary>
/// <param name="Convention">From Grainer's note, in any field.</param>
/// <param name="Mask">From the field of RFC 9639, section 8.6.2.</param>
internal sealed record VorbisComments(Convention? Convention = null, int? Mask = null)
{
    private const string MaskField = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x";

    /// <summary>Reads a list of comments, as far as it is whole.</summary>
    public static VorbisComments Read(Stream file, long position, long size)
    {
        (long end, int? mask) = (position + size, null);
        List<string> fields = [];

        // The count of fields follows the vendor's name. A field of zeros is padding.
        long vendor = Number();
        position += vendor;
        for (long left = Number(), length; left > 0 && (length = Number()) > 0 && position + length <= end; left--)
        {
            string field = file.TextAt(position, length);
            position += length;
            fields.Add(field);
            if (field.StartsWith(MaskField, StringComparison.OrdinalIgnoreCase) && int.TryParse(
                field.AsSpan(MaskField.Length), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out int bits))
            {
                mask = bits;
            }
        }

        return new VorbisComments(ConventionNote.Find(string.Join('\n', fields)), mask);

        long Number()
        {
            byte[] bytes = file.At(position, Math.Min(4, end - position));
            position += 4;
            return bytes.Length == 4 ? BinaryPrimitives.ReadUInt32LittleEndian(bytes) : 0;
        }
    }

    /// <summary>Reads the comments that follow so many bytes of a packet.</summary>
    public static VorbisComments Read(byte[] packet, int start) =>
        Read(new MemoryStream(packet), start, packet.Length - start);

    /// <summary>The loudspeakers of so many channels in Vorbis (section 4.3.9), and in Opus.</summary>
    public static ChannelMap VorbisOrder(int channels) => ChannelMap.OfSpeakers(channels switch
    {
        2 => [FrontLeft, FrontRight],
        3 => [FrontLeft, FrontCentre, FrontRight],
        4 => [FrontLeft, FrontRight, BackLeft, BackRight],
        5 => [FrontLeft, FrontCentre, FrontRight, BackLeft, BackRight],
        6 => [FrontLeft, FrontCentre, FrontRight, BackLeft, BackRight, LowFrequency],
        7 => [FrontLeft, FrontCentre, FrontRight, SideLeft, SideRight, BackCentre, LowFrequency],
        8 => [FrontLeft, FrontCentre, FrontRight, SideLeft, SideRight, BackLeft, BackRight, LowFrequency],
        _ => [],
    });

    /// <summary>The loudspeakers of FLAC: by the mask, or else by their number (RFC 9639, section 9.1.3).</summary>
    public ChannelMap FlacOrder(int channels) =>
        ChannelMap.OfMask(Mask ?? ((ReadOnlySpan<int>)[0, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F])[channels - 1]);
}
