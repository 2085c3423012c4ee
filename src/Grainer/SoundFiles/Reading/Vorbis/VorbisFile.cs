using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading.Vorbis;

/// <summary>Chooses the decoder of an Ogg file: NVorbis, unless the file has something that it misreads.</summary>
internal static class VorbisFile
{
    public static SoundReader Open(string path, Stream file, long start)
    {
        var survey = OggSurvey.Of(file, start);
        var packets = new VorbisPackets(file, start);
        try
        {
            _ = packets.Read().Any();
        }
        catch (NotSupportedException)
        {
            // Only NVorbis decodes a floor of type 0.
            return new NVorbisReader(path, file, survey);
        }
        catch (InvalidDataException)
        {
            // Damage after the headers is for the reader to place.
        }

        // NVorbis 0.10.5 gives every submap all channels, which ruins 5.1. Where channels are coded apart it reads a
        // residue for a silent one too, which turns the others into loud noise. It also misplaces an excerpt's start,
        // and fails on a file that has pictures too.
        VorbisSetup setup = packets.Setup ?? throw Complaint.Header(path, "Ogg Vorbis");
        bool isAlone = OggPage.All(file, start).TakeWhile(page => page.IsFirst).Count() == 1;
        return setup.Channels <= 2 && setup.IsOneVector && isAlone
            && !packets.IsExcerpt && !survey.HasEmptyContinuation
            ? new NVorbisReader(path, file, survey)
            : new VorbisReader(path, file, start, survey, setup);
    }
}
