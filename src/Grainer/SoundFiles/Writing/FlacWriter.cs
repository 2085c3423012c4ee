using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Grainer.SoundFiles.Writing;

/// <summary>Writes FLAC (RFC 9639) at 16 or 24 bits.</summary>
internal sealed class FlacWriter : IContainerWriter
{
    public const int MostChannels = 8;
    public const int HighestRate = 655_350;

    private const int StreamInfoBlock = 0, CommentBlock = 4, LastBlock = 0x80;

    private readonly Stream stream;
    private readonly int rate;
    private readonly int channels;
    private readonly int bits;
    private readonly byte[] comments;
    private readonly FlacFrameEncoder encoder;

    // The format's checksum of the samples, with which a decoder tests the file.
    private readonly IncrementalHash checksum = IncrementalHash.CreateHash(HashAlgorithmName.MD5);

    private readonly byte[] block;
    private int filled;
    private long frames;

    public FlacWriter(Stream stream, SoundTarget target, int rate, int channels)
    {
        (this.stream, this.rate, this.channels, bits) = (stream, rate, channels, target.Bits);
        encoder = new FlacFrameEncoder(rate, channels, bits);
        block = new byte[FlacFrameEncoder.BlockFrames * channels * bits / 8];

        // Without the mask, FLAC assigns loudspeakers by the number of channels.
        string mask = $"WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x{target.Map.Mask:X4}";
        comments = Comments(target.Map.Convention is { } convention
            ? [$"COMMENT={ConventionNote.Text(convention)}", mask]
            : target.Map.Mask > 0 || channels > 2 ? [mask] : []);
        WriteHeader();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<byte> samples)
    {
        checksum.AppendData(samples);
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, block.Length - filled);
            samples[..count].CopyTo(block.AsSpan(filled));
            samples = samples[count..];
            filled += count;
            if (filled == block.Length)
            {
                WriteBlock();
            }
        }
    }

    public void Dispose()
    {
        using (checksum)
        {
            WriteBlock();
            stream.Position = 0;
            WriteHeader();
        }
    }

    // A Vorbis comment: the one little-endian structure in the file.
    private static byte[] Comments(string[] fields)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Add("Grainer");
        writer.Write(fields.Length);
        Array.ForEach(fields, Add);
        return bytes.ToArray();

        void Add(string text)
        {
            writer.Write(text.Length);
            writer.Write(Encoding.ASCII.GetBytes(text));
        }
    }

    private void WriteBlock()
    {
        int count = filled / (channels * bits / 8);
        filled = 0;
        if (count > 0)
        {
            stream.Write(encoder.Encode(block, count, frames / FlacFrameEncoder.BlockFrames));
            frames += count;
        }
    }

    private void WriteHeader()
    {
        var header = new BitWriter(64 + comments.Length);
        header.Add("fLaC"u8);
        header.Add(StreamInfoBlock, 8);
        header.Add(34, 24);
        header.Add(FlacFrameEncoder.BlockFrames, 16);
        header.Add(FlacFrameEncoder.BlockFrames, 16);
        header.Add(0, 48); // the least and most bytes in a frame: not stated
        header.Add(rate, 20);
        header.Add(channels - 1, 3);
        header.Add(bits - 1, 5);
        header.Add(frames >> 36 == 0 ? frames : 0, 36);
        header.Add(checksum.GetCurrentHash());
        header.Add(CommentBlock | LastBlock, 8);
        header.Add(comments.Length, 24);
        header.Add(comments);
        stream.Write(header.Bytes);
    }
}
