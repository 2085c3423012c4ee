using System.Buffers.Binary;
using Grainer.Files;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>
/// Reads FLAC. The length comes from the first and last whole frames, since a header may lack it or overstate it.
/// SoundFlow's decoder does not serve: it trusts the header, and gives no samples for 32-bit stereo.
/// </summary>
internal sealed class FlacReader : BlockReader
{
    public const int CommentBlock = 4;

    // A block of one value takes no fewer bytes, and holds no more samples.
    private const int MostFramesInByte = 65536 / 10;

    // Of a long file only parts may be read, so it is sampled for joins: once in so many bytes, up to so many times.
    private const int BytesForProbe = 1 << 19, MostProbes = 16;

    private readonly FlacShape stream;
    private readonly FlacFrameDecoder decoder;
    private readonly FlacFrames frames;
    private readonly FlacFrameHeader opening;
    private readonly bool countsSamples;
    private readonly Mark first, end;
    private Mark next;

    public FlacReader(string path, Stream file, long start) : base(path, file)
    {
        byte[] info = file.At(start + 8, FlacShape.InfoBytes);
        if (info.Length < FlacShape.InfoBytes || file.At(start + 4, 1) is not [0 or 0x80])
        {
            throw Complaint.Header(path, "FLAC");
        }

        stream = FlacShape.Read(info, out long stated);
        decoder = new FlacFrameDecoder(stream);
        frames = new FlacFrames(file, decoder);
        (long place, VorbisComments comments) = ReadMetadata(start + 4);
        int size = frames.DecodeAt(place);
        opening = decoder.Header;
        if (size <= 0 || (opening.Shape.Channels, opening.Shape.Depth) != (Channels, stream.Depth))
        {
            throw place >= file.Length ? Complaint.Empty(path) : Complaint.DamagedAt(path, 0);
        }

        // Old streams of variable blocks lack the flag for it, and give unequal bounds instead (RFC 9639, B.1). So do
        // some of fixed blocks, which is why the second frame has the last word.
        countsSamples = opening.IsVariable || (frames.DecodeAt(place + size) > 0
            ? decoder.Header.Number == opening.Number + opening.Length
            : !info.AsSpan(0, 2).SequenceEqual(info.AsSpan(2, 2)));
        next = first = new Mark(place, 0);
        Mark last = MarkOf(frames.DecodeLast(place, file.Length) ?? throw Complaint.Header(path, "FLAC"));
        end = new Mark(last.Place + frames.DecodeAt(last.Place), last.Sample + decoder.Header.Length);
        if (Frames <= 0 || Frames > (file.Length - place) * MostFramesInByte)
        {
            throw Complaint.Header(path, "FLAC");
        }

        RefuseJoins();
        (Noted, Speakers) = (comments.Convention, comments.FlacOrder(Channels));
        Warnings = Frames < stated ? [Complaint.CutOff(path)] : [];
    }

    public override string ContainerName => "FLAC";

    public override string EncodingName => stream.EncodingName;

    public override int Rate => stream.Rate;

    public override int Channels => stream.Channels;

    public override long Frames => end.Sample;

    public override bool CanSeek => true;

    public override void Seek(long frame)
    {
        try
        {
            next = Before(frame);
            Restart(frame, frame - next.Sample);
        }
        catch (IOException fault)
        {
            throw FileFault.Reading(Path, fault);
        }
    }

    protected override ReadOnlyMemory<float> NextBlock()
    {
        int size = frames.DecodeAt(next.Place);
        if (size <= 0 || MarkOf(next.Place) != next)
        {
            return OpensFile(next.Place) ? throw Joined() : default;
        }

        next = new Mark(next.Place + size, next.Sample + decoder.Header.Length);
        return next.Sample >= end.Sample && next != end ? throw Joined() : decoder.Samples;
    }

    // Frames carry their numbers, so a search by interpolation takes a few steps, and no seek table need be trusted.
    private Mark Before(long frame)
    {
        (Mark low, Mark high) = (next.Sample <= frame ? next : first, end);
        for (int step = 1; frame - low.Sample > 2 * opening.Length && high.Place - low.Place > 1; step++)
        {
            // Every third step halves, which bounds the search where silence and sound take turns.
            double aim = frame - (1.5 * opening.Length);
            double share = step % 3 == 0 ? 0.5 : (aim - low.Sample) / (high.Sample - low.Sample);
            long guess = Math.Clamp(
                low.Place + (long)(share * (high.Place - low.Place)), low.Place + 1, high.Place - 1);
            long? place = frames.DecodeFirst(guess, high.Place);
            Mark found = place is null ? high : MarkOf(place.Value);
            if (found.Sample <= low.Sample)
            {
                throw Joined();
            }

            bool isBefore = place is not null && found.Sample <= frame;
            (low, high) = isBefore ? (found, high) : (low, found with { Place = guess });
        }

        return low;
    }

    private (long End, VorbisComments Comments) ReadMetadata(long place)
    {
        var comments = new VorbisComments();
        for (bool last = false; !last && File.At(place, 4) is { Length: 4 } block;)
        {
            int size = BinaryPrimitives.ReadInt32BigEndian(block) & 0xFFFFFF;
            comments = (block[0] & 0x7F) == CommentBlock ? VorbisComments.Read(File, place + 4, size) : comments;
            (last, place) = (block[0] >= 0x80, place + 4 + size);
        }

        return (place, comments);
    }

    // Of the frame that has just been decoded there.
    private Mark MarkOf(long place) => decoder.Header.Shape == opening.Shape
        ? new Mark(place, (decoder.Header.Number - opening.Number) * (countsSamples ? 1 : opening.Length))
        : throw FlacShape.Changes(Path);

    private void RefuseJoins()
    {
        long bytes = end.Place - first.Place, probes = Math.Min(bytes / BytesForProbe, MostProbes), reached = 0;
        for (int n = 1; n <= probes; n++)
        {
            if (frames.DecodeFirst(first.Place + (bytes * n / (probes + 1)), end.Place) is { } place)
            {
                long sample = MarkOf(place).Sample;
                reached = sample >= reached && sample < Frames ? sample : throw Joined();
            }
        }
    }

    private bool OpensFile(long place) => File.TextAt(File.SkipTags(place), 4) == "fLaC";

    private GrainerException Joined() =>
        new($"{Path} holds several FLAC files end to end: join their sounds in a sound editor or with sox");

    /// <summary>The place of a frame in the file, and the samples of each channel before it.</summary>
    private readonly record struct Mark(long Place, long Sample);
}
