using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Grainer.SoundFiles.Reading;

/// <summary>Reads interleaved samples of a fixed width, from any container.</summary>
internal sealed class PcmReader : SoundReader
{
    private readonly Stream file;
    private readonly PcmLayout layout;
    private readonly int width;
    private readonly int padding;
    private long framesLeft;

    public PcmReader(string path, Stream file, PcmLayout layout) : base(path)
    {
        (this.file, this.layout) = (file, layout);
        width = SampleDecoder.WidthOf(layout.Encoding);
        (Noted, Speakers) = (layout.Convention, layout.Speakers);

        long present = Math.Max(file.Length - layout.Start, 0);
        Frames = framesLeft = Math.Clamp(layout.Bytes ?? present, 0, present) / width / Math.Max(Channels, 1);
        Warnings = layout.Bytes is null ? [Complaint.Unfinished(path)]
            : layout.Bytes > present ? [Complaint.CutOff(path)]
            : [];
        padding = Padding.IsAbove(file, layout, Frames * Channels * width) ? 32 - layout.Bits : 0;
        file.Position = file.Length - present;
    }

    public override string ContainerName => layout.Container;

    public override string EncodingName => layout.Encoding switch
    {
        SampleEncoding.MuLaw => "mu-law",
        SampleEncoding.ALaw => "A-law",
        SampleEncoding.Float32 or SampleEncoding.Float64 => $"{8 * width}-bit float",
        _ => $"{(8 * width) - padding}-bit integer",
    };

    public override int Rate => layout.Rate;

    public override int Channels => layout.Channels;

    public override long Frames { get; }

    public override bool CanSeek => true;

    public override void Seek(long frame)
    {
        file.Position = layout.Start + (frame * Channels * width);
        framesLeft = Frames - frame;
    }

    public override void Dispose() => file.Dispose();

    protected override int Decode(Span<float> samples)
    {
        int frames = (int)Math.Min(samples.Length / Channels, framesLeft);
        byte[] bytes = ArrayPool<byte>.Shared.Rent(1 << 16);
        for (Span<float> rest = samples[..(frames * Channels)]; !rest.IsEmpty;)
        {
            int count = Math.Min(rest.Length, bytes.Length / width);
            Span<byte> stored = bytes.AsSpan(0, count * width);
            file.ReadExactly(stored);
            if (layout.IsBigEndian)
            {
                ReverseEach(stored, width);
            }

            if (padding > 0)
            {
                Raise(MemoryMarshal.Cast<byte, int>(stored), padding);
            }

            SampleDecoder.Decode(layout.Encoding, stored, rest[..count]);
            rest = rest[count..];
        }

        ArrayPool<byte>.Shared.Return(bytes);
        framesLeft -= frames;
        return frames * Channels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(Span<int> words, int bits)
    {
        foreach (ref int word in words)
        {
            word <<= bits;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReverseEach(Span<byte> bytes, int width)
    {
        for (int low = 0, high = width - 1; low < high; low++, high--)
        {
            for (int at = 0; at < bytes.Length; at += width)
            {
                (bytes[at + low], bytes[at + high]) = (bytes[at + high], bytes[at + low]);
            }
        }
    }
}
