namespace Grainer.SoundFiles.Reading.Vorbis;

/// <summary>Reads the Ogg Vorbis that NVorbis misreads, with the channels in the file's order.</summary>
internal sealed class VorbisReader : BlockReader
{
    private readonly IEnumerator<(VorbisSetup Setup, byte[] Bytes, int First, int Count)> packets;
    private PacketDecoder decoder;

    public VorbisReader(string path, Stream file, long start, OggSurvey survey, VorbisSetup first)
        : base(path, file)
    {
        (Rate, Channels, Noted) = (first.Rate, first.Channels, first.Convention);
        Speakers = VorbisComments.VorbisOrder(Channels);

        // A packet's first bits give its length, so counting takes no decoding.
        var counted = new VorbisPackets(file, start);
        try
        {
            foreach ((VorbisSetup setup, _, _, int count) in counted.Read())
            {
                Frames += setup.Rate == Rate && setup.Channels == Channels ? count : throw Complaint.Changes(path);
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw Complaint.DamagedAt(path, (double)Frames / Rate);
        }

        Warnings = survey.HasGaps || counted.Stream.HasGaps ? [Complaint.Gaps(path)]
            : survey.IsCutOff || !counted.Stream.HasEnded ? [Complaint.CutOff(path)]
            : [];
        packets = new VorbisPackets(file, start).Read().GetEnumerator();
        decoder = new PacketDecoder(first);
    }

    public override string ContainerName => "Ogg";

    public override string EncodingName => "Vorbis";

    public override int Rate { get; }

    public override int Channels { get; }

    public override long Frames { get; }

    public override void Dispose()
    {
        packets.Dispose();
        base.Dispose();
    }

    protected override ReadOnlyMemory<float> NextBlock()
    {
        while (packets.MoveNext())
        {
            (VorbisSetup setup, byte[] bytes, int first, int count) = packets.Current;
            decoder = decoder.Setup == setup ? decoder : new PacketDecoder(setup);
            ReadOnlyMemory<float> frames = decoder.Decode(bytes);
            if (count > 0)
            {
                return frames.Slice(first * Channels, count * Channels);
            }
        }

        return default;
    }
}
