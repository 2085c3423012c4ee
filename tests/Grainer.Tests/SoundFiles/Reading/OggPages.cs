using System.Buffers.Binary;

namespace Grainer.Tests.SoundFiles.Reading;

/// <summary>Takes Ogg files apart and puts them together (RFC 3533).</summary>
internal static class OggPages
{
    public const byte First = 2, Last = 4;

    /// <summary>A page of one packet, without its checksum.</summary>
    public static byte[] Page(int number, byte flags, long position, byte[] packet, int serial = 1) =>
    [
        .. "OggS\0"u8, flags, .. BitConverter.GetBytes(position), .. BitConverter.GetBytes(serial),
        .. BitConverter.GetBytes(number), 0, 0, 0, 0, (byte)((packet.Length / 255) + 1),
        .. Enumerable.Repeat((byte)255, packet.Length / 255), (byte)(packet.Length % 255), .. packet,
    ];

    /// <summary>Adds a stream of video that starts before the sound and ends after it.</summary>
    public static byte[] WithPictures(byte[] file)
    {
        List<byte[]> pages = Pages(file);
        return Seal(
        [
            Page(0, First, 0, [0x80, .. "theora"u8], 77), pages[0], Page(1, 0, 0, [1], 77), .. pages[1..],
            Page(2, Last, 9, [2], 77),
        ]);
    }

    public static List<byte[]> Pages(byte[] file)
    {
        List<byte[]> pages = [];
        for (int at = 0; at + 27 <= file.Length; at += pages[^1].Length)
        {
            int length = 27 + file[at + 26] + file.Skip(at + 27).Take(file[at + 26]).Sum(size => size);
            pages.Add([.. file.Skip(at).Take(length)]);
        }

        return pages;
    }

    // The checksum of RFC 3533, by long division.
    public static byte[] Seal(List<byte[]> pages)
    {
        foreach (byte[] page in pages)
        {
            page.AsSpan(22, 4).Clear();
            uint rest = 0;
            for (int bit = 0; bit < 8 * page.Length; bit++)
            {
                rest = (rest << 1) ^ ((rest >> 31) == ((page[bit / 8] >> (7 - (bit % 8))) & 1) ? 0 : 0x04C11DB7u);
            }

            BinaryPrimitives.WriteUInt32LittleEndian(page.AsSpan(22), rest);
        }

        return [.. pages.SelectMany(page => page)];
    }
}
