using System.Buffers.Binary;
using Grainer.SoundFiles.Reading.Foreign;
using NLayer;

namespace Grainer.SoundFiles.Reading;

/// <summary>
/// Reads MP3, and MPEG layers I and II. NLayer decodes; the frames are counted here, as a tag's count may be untrue.
/// </summary>
internal sealed class MpegReader : BlockReader
{
    // The frames by which the filter bank of every layer III decoder lags.
    private const int DecoderDelay = 529;

    private readonly MpegHeader first;
    private readonly List<long> places = [];
    private readonly MpegFrameDecoder decoder = new();
    private readonly MpegFrame frame = new();
    private readonly float[] block = new float[2 * 1152];
    private int next;
    private int framesToSkip;

    public MpegReader(string path, Stream file, long start) : base(path, file)
    {
        first = MpegHeader.At(file, start);
        if (first is { Layer: 3, Rate: 8000 })
        {
            // NLayer changes a short block's Huffman table at line 36, which at this rate alone must be line 72.
            throw Complaint.Compressed(path, "MP3 at 8000 Hz");
        }

        if (first.Layer == 3)
        {
            frame.Load(file, start);
            BandRepair.Apply(decoder, frame);
        }

        (bool tagged, long statedCount, int? delay, int padding) = ReadTag(file.At(start, first.Length));
        (bool cutOff, bool gaps, bool intensity, Channels) = FindFrames(tagged ? start + first.Length : start);

        framesToSkip = delay + DecoderDelay ?? 0;
        int trailing = statedCount == places.Count ? Math.Max(padding - DecoderDelay, 0) : 0;
        Frames = ((long)places.Count * first.Frames) - framesToSkip - trailing;

        // Some encoders count the tag's own frame.
        Warnings = gaps ? [Complaint.Gaps(path)]
            : cutOff || statedCount > places.Count + 1 ? [Complaint.CutOff(path)]
            : [];
        if (intensity)
        {
            // NLayer divides such bands between the channels otherwise than mpg123 and ffmpeg do, by up to −4 dB.
            string inexact = $"{path} has intensity stereo, which Grainer alone reads inexactly: {Ffmpeg.Advice}";
            Warnings = Ffmpeg.Find() is null
                ? [.. Warnings, inexact]
                : throw Complaint.Compressed(path, "MP3 with intensity stereo");
        }
    }

    public override string ContainerName => $"MP{first.Layer}";

    public override string EncodingName => $"MPEG layer {new string('I', first.Layer)}";

    public override int Rate => first.Rate;

    public override int Channels { get; }

    public override long Frames { get; }

    protected override ReadOnlyMemory<float> NextBlock()
    {
        while (next < places.Count)
        {
            DecodeFrame(frame.Load(File, places[next++]));
            int skipped = Math.Min(framesToSkip, first.Frames);
            framesToSkip -= skipped;
            if (skipped < first.Frames)
            {
                return block.AsMemory((skipped * Channels)..(first.Frames * Channels));
            }
        }

        return default;
    }

    private void DecodeFrame(MpegHeader header)
    {
        try
        {
            // A frame whose data lay in frames that were cut away gives nothing, and stays silent.
            block.AsSpan(decoder.DecodeFrame(frame, block, 0)).Clear();
        }
        catch (Exception fault) when (IsDecoderFault(fault))
        {
            throw Complaint.DamagedAt(Path, (next - 1.0) * first.Frames / Rate);
        }

        for (int n = header.Channels < Channels ? first.Frames - 1 : -1; n >= 0; n--)
        {
            block[2 * n] = block[(2 * n) + 1] = block[n];
        }
    }

    private (bool CutOff, bool Gaps, bool Intensity, int Channels) FindFrames(long position)
    {
        (bool gaps, bool tagged, bool intensity, int channels) = (false, false, false, 1);
        for (long end = File.Length; position < end;)
        {
            MpegHeader header = MpegHeader.At(File, position);
            if (header.Continues(first))
            {
                if (position + header.Length > end)
                {
                    return (true, gaps, intensity, channels);
                }

                places.Add(position);
                tagged = false;
                channels = Math.Max(channels, header.Channels);
                intensity |= header.HasIntensityStereo;
                position += header.Length;
                continue;
            }

            // Files that were joined end to end have tags between them.
            long from = Math.Max(File.SkipTags(position), position + 1);
            tagged |= FileBytes.IsTag(File.At(position, 11));
            long? found = MpegHeader.FindFirst(File, from);
            gaps |= found is not null && !tagged;
            position = found ?? (from + FileBytes.Most);
            if (found is not null && !MpegHeader.At(File, position).Continues(first))
            {
                throw new GrainerException($"{Path} changes its rate or its layer part-way: {Complaint.Remedy}");
            }
        }

        return (false, gaps, intensity, channels);
    }

    // An encoder's first frame may hold no sound but a count of frames, and in LAME's form the silence that it added.
    private (bool Tagged, long Count, int? Delay, int Padding) ReadTag(ReadOnlySpan<byte> bytes)
    {
        int sideInfo = first.Version == 3 ? (first.Channels == 1 ? 17 : 32) : (first.Channels == 1 ? 9 : 17);
        ReadOnlySpan<byte> tag = bytes[Math.Min(MpegHeader.Size + sideInfo, bytes.Length)..];
        if (tag.Length < 12 || !(tag.StartsWith("Xing"u8) || tag.StartsWith("Info"u8)))
        {
            return (bytes.Length > 40 && bytes[36..].StartsWith("VBRI"u8), 0, null, 0);
        }

        // The flags announce a count of frames, one of bytes, a table for seeking and a quality.
        int flags = tag[7];
        long count = (flags & 1) == 0 ? 0 : BinaryPrimitives.ReadUInt32BigEndian(tag[8..]);
        int fields = 8 + (4 * int.PopCount(flags & 0b1011)) + ((flags & 4) == 0 ? 0 : 100);
        ReadOnlySpan<byte> lame = tag[Math.Min(fields, tag.Length)..];
        return lame.Length >= 24 && char.IsAsciiLetter((char)lame[0])
            ? (true, count, (lame[21] << 4) | (lame[22] >> 4), ((lame[22] & 15) << 8) | lame[23])
            : (true, count, null, 0);
    }
}
