using System.Buffers.Binary;
using System.Text;

namespace Grainer.Cli.Plots;

/// <summary>The title inside a PNG file, by which a later run knows what the picture shows.</summary>
internal static class PngTitle
{
    // The signature and the IHDR chunk, which open every file.
    private const int Opening = 33;

    /// <summary>A picture with a title after its opening.</summary>
    public static byte[] Add(byte[] png, string title) =>
        [.. png.AsSpan(0, Opening), .. Chunk(title), .. png.AsSpan(Opening)];

    /// <summary>Whether a file has been given that title. One that cannot be read has not.</summary>
    public static bool IsIn(string path, string title)
    {
        byte[] chunk = Chunk(title), head = new byte[Opening + chunk.Length];
        try
        {
            // A pipe has no length, and opening it would wait for a writer.
            if (new FileInfo(path).Length >= head.Length)
            {
                using FileStream file = File.OpenRead(path);
                file.ReadExactly(head);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        return head.AsSpan().EndsWith(chunk);
    }

    private static byte[] Chunk(string title)
    {
        // After the keyword's end: not compressed, and with no language or translation.
        byte[] chunk = [0, 0, 0, 0, .. "iTXtTitle\0\0\0\0\0"u8, .. Encoding.UTF8.GetBytes(title), 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, chunk.Length - 12);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32(chunk.AsSpan(4..^4)));
        return chunk;
    }

    private static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }
}
