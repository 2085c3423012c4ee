namespace Grainer.SoundFiles.Reading.Opus;

/// <summary>Reads Ogg Opus, with the channels in the file's order.</summary>
internal sealed class OpusReader : BlockReader
{
    private readonly IEnumerator<(OpusHead Head, byte[] Bytes, int First, int Count)> packets;
    private OpusLinkDecoder? decoder;

    public OpusReader(string path, Stream file, long start) : base(path, file)
    {
        // A packet's first bytes give its length, so counting takes no decoding.
        var counted = new OpusPackets(file, start);
        OpusHead? first = null;
        try
        {
            foreach ((OpusHead head, _, _, int count) in counted.Read())
            {
                Frames += head.Matches(first ??= head) ? count : throw Complaint.Changes(path);
            }
        }
        catch (InvalidDataException)
        {
            throw counted.Head is null
                ? Complaint.Header(path, "Ogg Opus")
                : Complaint.DamagedAt(path, (double)Frames / Rate);
        }

        (Channels, Speakers) = first is null ? throw Complaint.Empty(path) : (first.Channels, first.Speakers);
        Noted = first.Convention ?? counted.Comments?.Convention;
        Warnings = counted.Stream.WarningsFor(path);
        packets = new OpusPackets(file, start).Read().GetEnumerator();
    }

    public override string ContainerName => "Ogg";

    public override string EncodingName => "Opus";

    public override int Rate => OpusHead.Rate;

    public override int Channels { get; }

    public override long Frames { get; }

    public override void Dispose()
    {
        decoder?.Dispose();
        packets.Dispose();
        base.Dispose();
    }

    protected override ReadOnlyMemory<float> NextBlock()
    {
        try
        {
            while (packets.MoveNext())
            {
                (OpusHead head, byte[] bytes, int first, int count) = packets.Current;
                if (decoder?.Head != head)
                {
                    decoder?.Dispose();
                    decoder = new OpusLinkDecoder(head);
                }

                ReadOnlyMemory<float> frames = decoder.Decode(bytes);
                if (count > 0)
                {
                    return frames.Slice(first * Channels, count * Channels);
                }
            }
        }
        catch (Exception fault) when (IsDecoderFault(fault))
        {
            // The lack of a block is reported as damage, with its time.
        }

        return default;
    }
}
