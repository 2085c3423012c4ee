using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Grainer.SoundFiles.Reading.Ogg;

/// <summary>A whole page of an Ogg file, whose checksum is right (RFC 3533, section 6).</summary>
internal sealed class OggPage(byte[] bytes)
{
    public const int HeaderBytes = 27;

    /// <summary>The size of a segment that does not end its packet.</summary>
    public const int FullSegment = 255;

    private const int ChecksumAt = 22;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(top => Enumerable.Range(0, 8)
        .Aggregate((uint)top << 24, (rest, _) => (rest << 1) ^ (rest >> 31 == 0 ? 0 : 0x04C11DB7u)))];

    public bool ContinuesPacket => (bytes[5] & 1) != 0;

    public bool IsFirst => (bytes[5] & 2) != 0;

    public bool IsLast => (bytes[5] & 4) != 0;

    /// <summary>The frames of the stream up to the last packet that ends here; −1 if none does.</summary>
    public long Position => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(6));

    public int Serial => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(14));

    public int Number => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(18));

    public ReadOnlySpan<byte> SegmentSizes => bytes.AsSpan(HeaderBytes, bytes[HeaderBytes - 1]);

    public ReadOnlySpan<byte> Body => bytes.AsSpan(HeaderBytes + SegmentSizes.Length);

    /// <summary>The pages from a place on, without anything damaged between them.</summary>
    public static IEnumerable<OggPage> All(Stream file, long position)
    {
        const int SearchBytes = 512;
        while (file.At(position, SearchBytes) is { Length: >= HeaderBytes } window)
        {
            int found = window.AsSpan().IndexOf("OggS"u8);
            byte[]? page = found == 0 ? Load(file, position, window) : null;
            position += page?.Length ?? (found < 0 ? window.Length - 3 : Math.Max(found, 1));
            if (page is not null)
            {
                yield return new OggPage(page);
            }
        }
    }

    private static byte[]? Load(Stream file, long position, byte[] start)
    {
        int segments = start[HeaderBytes - 1];
        int size = HeaderBytes + segments + start.Skip(HeaderBytes).Take(segments).Sum(each => each);
        byte[] page = file.At(position, size);
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(ChecksumAt));
        page.AsSpan(ChecksumAt, sizeof(uint)).Clear();
        return page.Length == size && Checksum(page) == stated ? page : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Checksum(ReadOnlySpan<byte> page)
    {
        uint remainder = 0;
        foreach (byte each in page)
        {
            remainder = (remainder << 8) ^ Remainders[(remainder >> 24) ^ each];
        }

        return remainder;
    }
}
