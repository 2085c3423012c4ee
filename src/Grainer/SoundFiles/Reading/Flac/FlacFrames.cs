namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>Finds and decodes frames anywhere in a FLAC file. One counts only if both of its checksums hold.</summary>
internal sealed class FlacFrames(Stream file, FlacFrameDecoder decoder)
{
    // Twice a frame of 65536 samples in 8 channels, stored as they are at 32 bits.
    private const int MostFrameBytes = 1 << 22;

    // Compressed data looks like the start of a frame once in 32 kB, so a search outlasts the longest frame.
    private const int MostFalseStarts = 1024;

    private const int SearchBytes = 1 << 14;

    private readonly long fileLength = file.Length;
    private byte[] window = new byte[1 << 16];
    private long windowStart;
    private int windowLength;

    /// <summary>Decodes the frame at a place, and gives its size; 0 or less if there is none.</summary>
    public int DecodeAt(long place)
    {
        while (true)
        {
            long offset = place - windowStart;
            bool inside = offset >= 0 && offset < windowLength;
            int size = inside ? decoder.Decode(window.AsSpan((int)offset..windowLength)) : -1;
            bool full = inside && offset == 0;
            if (size >= 0 || place >= fileLength
                || (inside && windowLength < window.Length) || (full && window.Length >= MostFrameBytes))
            {
                return size;
            }

            window = full ? new byte[4 * window.Length] : window;
            file.Position = windowStart = place;
            if ((windowLength = file.ReadAtLeast(window, window.Length, throwOnEndOfStream: false)) == 0)
            {
                return 0;
            }
        }
    }

    /// <summary>Decodes the first frame that starts in a stretch of the file, and gives its place.</summary>
    public long? DecodeFirst(long from, long to) => Search(from, to, backwards: false);

    /// <summary>Decodes the last frame that starts in a stretch of the file, and gives its place.</summary>
    public long? DecodeLast(long from, long to) => Search(from, to, backwards: true);

    private long? Search(long from, long to, bool backwards)
    {
        Span<byte> bytes = stackalloc byte[SearchBytes + 1];
        for (int falseStarts = 0; from < to;)
        {
            int count = (int)Math.Min(to - from, SearchBytes);
            long start = backwards ? to - count : from;
            (from, to) = backwards ? (from, start) : (from + count, to);
            file.Position = start;
            int pairs = file.ReadAtLeast(bytes[..(count + 1)], count + 1, throwOnEndOfStream: false) - 1;
            for (int n = 0; n < pairs; n++)
            {
                int at = backwards ? pairs - 1 - n : n;
                if (bytes[at] != 0xFF || (bytes[at + 1] & 0xFE) != 0xF8)
                {
                    continue;
                }

                if (DecodeAt(start + at) > 0)
                {
                    return start + at;
                }

                if (++falseStarts == MostFalseStarts)
                {
                    return null;
                }
            }
        }

        return null;
    }
}
