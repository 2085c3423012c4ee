using System.Buffers.Binary;

namespace Grainer.SoundFiles.Reading;

/// <summary>
/// Reads FLAC. The length comes from the first and last whole frames, since a header may lack it or overstate it.
/// SoundFlow's decoder does not serve: it trusts the header, and gives no samples for 32-bit stereo.
/// </summary>
internal sealed class FlacReader : BlockReader
{
    // Twice a frame of 65536 samples in 8 channels, stored as they are at 32 bits.
    private const int MostFrameBytes = 1 << 22;

    // A block of one value takes no fewer bytes, and holds no more samples.
    private const int MostFramesInByte = 65536 / 10;

    // Compressed data looks like the start of a frame once in 32 kB, and the search goes through 4 MB of it at most.
    private const int MostFalseStarts = 1024;

    private const int CommentBlock = 4;

    private readonly FlacFrameDecoder decoder;
    private readonly int depth;
    private readonly int blockLength;
    private byte[] window = new byte[1 << 16];
    private long windowStart;
    private int windowLength;
    private long position;
    private long due;

    public FlacReader(string path, Stream file, long start) : base(path, file)
    {
        if (file.At(start + 4, 22) is not [0 or 0x80, ..] info || info.Length < 22)
        {
            throw Complaint.Header(path, "FLAC");
        }

        ulong shape = BinaryPrimitives.ReadUInt64BigEndian(info.AsSpan(14));
        (Rate, Channels, depth) = ((int)(shape >> 44), (int)((shape >> 41) & 7) + 1, (int)((shape >> 36) & 31) + 1);
        long stated = (long)(shape & ((1L << 36) - 1));
        decoder = new FlacFrameDecoder(Channels, depth);

        position = start + 4;
        for (bool last = false; !last && file.At(position, 4) is { Length: 4 } block;)
        {
            int size = BinaryPrimitives.ReadInt32BigEndian(block) & 0xFFFFFF;
            if ((block[0] & 0x7F) == CommentBlock)
            {
                Noted = ConventionNote.Find(file.TextAt(position + 4, size));
            }

            (last, position) = (block[0] >= 0x80, position + 4 + size);
        }

        if (DecodeAt(position) <= 0)
        {
            throw position >= file.Length ? Complaint.Empty(path) : Complaint.DamagedAt(path, 0);
        }

        blockLength = decoder.Length;
        due = FirstSample;
        Frames = FindEnd() - due;
        if (Frames <= 0 || Frames > (file.Length - position) * MostFramesInByte)
        {
            throw Complaint.Header(path, "FLAC");
        }

        Warnings = Frames < stated ? [Complaint.CutOff(path)] : [];
    }

    public override string ContainerName => "FLAC";

    public override string EncodingName => $"{depth}-bit integer";

    public override int Rate { get; }

    public override int Channels { get; }

    public override long Frames { get; }

    private long FirstSample => decoder.CountsSamples ? decoder.Number : decoder.Number * blockLength;

    protected override ReadOnlyMemory<float> NextBlock()
    {
        int size = DecodeAt(position);
        if (size <= 0 || FirstSample != due)
        {
            return default;
        }

        position += size;
        due += decoder.Length;
        return decoder.Samples;
    }

    // The number of the sample after the last frame whose checksums hold.
    private long FindEnd()
    {
        int falseStarts = 0;
        for (long end = File.Length; end > position && falseStarts < MostFalseStarts;)
        {
            long from = Math.Max(position, end - FileBytes.Most + 1);
            byte[] bytes = File.At(from, end - from + 1);
            for (int at = bytes.Length - 2; at >= 0 && falseStarts < MostFalseStarts; at--)
            {
                if (bytes[at] == 0xFF && (bytes[at + 1] & 0xFE) == 0xF8)
                {
                    if (DecodeAt(from + at) > 0)
                    {
                        return FirstSample + decoder.Length;
                    }

                    falseStarts++;
                }
            }

            end = from;
        }

        return 0;
    }

    private int DecodeAt(long place)
    {
        while (true)
        {
            long offset = place - windowStart;
            bool inside = offset >= 0 && offset < windowLength;
            int size = inside ? decoder.Decode(window.AsSpan((int)offset..windowLength)) : -1;
            bool full = inside && offset == 0;
            if (size >= 0 || place >= File.Length
                || (inside && windowLength < window.Length) || (full && window.Length >= MostFrameBytes))
            {
                return size;
            }

            window = full ? new byte[4 * window.Length] : window;
            File.Position = windowStart = place;
            windowLength = File.ReadAtLeast(window, window.Length, throwOnEndOfStream: false);
        }
    }
}
