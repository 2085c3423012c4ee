using System.Buffers.Binary;
using System.Text;

namespace Grainer.SoundFiles.Reading;

/// <summary>Looks at parts of a file, wherever its header claims that they lie.</summary>
internal static class FileBytes
{
    /// <summary>No field or comment that matters is longer, so no size in a header can ask for more.</summary>
    public const int Most = 1 << 16;

    /// <summary>The bytes at a place: fewer if the file ends first, and never over <see cref="Most"/>.</summary>
    public static byte[] At(this Stream file, long position, long count)
    {
        if (position < 0 || position >= file.Length || count <= 0)
        {
            return [];
        }

        var bytes = new byte[Math.Min(count, Most)];
        file.Position = position;
        int read = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == bytes.Length ? bytes : bytes[..read];
    }

    /// <summary>One character for each byte, which serves to find ASCII in any encoding but UTF-16.</summary>
    public static string TextAt(this Stream file, long position, long count) =>
        Encoding.Latin1.GetString(file.At(position, count));

    /// <summary>The place after any ID3v2 tags that start here.</summary>
    public static long SkipId3(this Stream file, long position)
    {
        while (file.At(position, 10) is [(byte)'I', (byte)'D', (byte)'3', < 0xFF, _, var flags, _, _, _, _] tag)
        {
            int size = (tag[6] << 21) | (tag[7] << 14) | (tag[8] << 7) | tag[9];
            position += size + ((flags & 0x10) == 0 ? 10 : 20);
        }

        return position;
    }

    /// <summary>The place after all tags that start here and state their size, as between joined files.</summary>
    public static long SkipTags(this Stream file, long position)
    {
        const int Id3v1Bytes = 128, ExtendedId3v1Bytes = 227, ApeHeaderBytes = 32;
        while (true)
        {
            position = file.SkipId3(position);
            ReadOnlySpan<byte> tag = file.At(position, ApeHeaderBytes);
            if (tag.StartsWith("TAG"u8))
            {
                bool extended = tag.StartsWith("TAG+"u8) && file.TextAt(position + ExtendedId3v1Bytes, 3) == "TAG";
                position += extended ? ExtendedId3v1Bytes : Id3v1Bytes;
            }
            else if (tag.StartsWith("APETAGEX"u8) && tag.Length == ApeHeaderBytes)
            {
                // A header and a footer differ by a flag, and the size leaves out the header.
                bool isHeader = (tag[23] & 0x20) != 0;
                position += ApeHeaderBytes + (isHeader ? BinaryPrimitives.ReadUInt32LittleEndian(tag[12..]) : 0);
            }
            else
            {
                return position;
            }
        }
    }

    /// <summary>Whether these bytes open one of the tags that music libraries append to any sound file.</summary>
    public static bool IsTag(ReadOnlySpan<byte> bytes) => bytes.StartsWith("ID3"u8) || bytes.StartsWith("TAG"u8)
        || bytes.StartsWith("APETAGEX"u8) || bytes.StartsWith("LYRICSBEGIN"u8);
}
