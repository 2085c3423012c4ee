namespace Grainer.SoundFiles.Reading.Vorbis;

/// <summary>Reads mono and stereo Ogg Vorbis through NVorbis.</summary>
internal sealed class NVorbisReader : BlockReader
{
    private const int BlockFrames = 4096;

    private readonly float[] block;
    private NVorbis.VorbisReader decoder;

    public NVorbisReader(string path, Stream file, OggSurvey survey) : base(path, file)
    {
        decoder = Start();
        (Rate, Channels) = (decoder.SampleRate, decoder.Channels);
        if (Channels > 2)
        {
            throw Complaint.Compressed(path, "multichannel Vorbis with a floor of type 0");
        }

        Speakers = VorbisComments.VorbisOrder(Channels);
        block = new float[BlockFrames * Channels];
        Noted = ConventionNote.Find(string.Join('\n', decoder.Tags.GetTagMulti("COMMENT")));
        Frames = survey.Frames ?? CountFrames();
        Warnings = survey.HasGaps ? [Complaint.Gaps(path)] : survey.IsCutOff ? [Complaint.CutOff(path)] : [];
    }

    public override string ContainerName => "Ogg";

    public override string EncodingName => "Vorbis";

    public override int Rate { get; }

    public override int Channels { get; }

    public override long Frames { get; }

    public override void Dispose()
    {
        decoder.Dispose();
        base.Dispose();
    }

    protected override ReadOnlyMemory<float> NextBlock()
    {
        try
        {
            int count;
            while ((count = decoder.ReadSamples(block, 0, block.Length)) == 0 && NextLink())
            {
                if (decoder.SampleRate != Rate || decoder.Channels != Channels)
                {
                    throw Complaint.Changes(Path);
                }
            }

            return block.AsMemory(0, count);
        }
        catch (Exception fault) when (IsDecoderFault(fault))
        {
            throw Complaint.DamagedAt(Path, (double)decoder.SamplePosition / Rate);
        }
    }

    // Files that were joined end to end make a chain of streams.
    private bool NextLink()
    {
        int link = decoder.StreamIndex + 1;
        if (link == decoder.Streams.Count && !decoder.FindNextStream())
        {
            return false;
        }

        decoder.SwitchStreams(link);
        return true;
    }

    private NVorbis.VorbisReader Start()
    {
        try
        {
            File.Position = 0;
            return new NVorbis.VorbisReader(File, closeOnDispose: false) { ClipSamples = false };
        }
        catch (Exception fault) when (IsDecoderFault(fault))
        {
            throw Complaint.Header(Path, "Ogg Vorbis");
        }
    }

    private long CountFrames()
    {
        long frames = 0;
        for (int count; (count = NextBlock().Length) > 0;)
        {
            frames += count / Channels;
        }

        decoder.Dispose();
        decoder = Start();
        return frames;
    }
}
