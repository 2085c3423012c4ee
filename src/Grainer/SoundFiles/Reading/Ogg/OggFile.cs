using Grainer.SoundFiles.Reading.Flac;
using Grainer.SoundFiles.Reading.Opus;
using Grainer.SoundFiles.Reading.Vorbis;

namespace Grainer.SoundFiles.Reading.Ogg;

/// <summary>Chooses the reader of an Ogg file by the first of its streams that holds sound.</summary>
internal static class OggFile
{
    public static SoundReader Open(string path, Stream file, long start)
    {
        bool hasPictures = false;
        foreach (OggPage page in OggPage.All(file, start).TakeWhile(page => page.IsFirst))
        {
            ReadOnlySpan<byte> body = page.Body;
            SoundReader? reader = body.StartsWith(VorbisPackets.Signature) ? VorbisFile.Open(path, file, start)
                : body.StartsWith(OpusHead.Signature) ? new OpusReader(path, file, start)
                : body.StartsWith(OggFlacReader.Signature) ? new OggFlacReader(path, file, start)
                : body.StartsWith("Speex"u8) ? throw Complaint.Compressed(path, "Speex")
                : null;
            if (reader is not null)
            {
                return reader;
            }

            hasPictures |= body is [0x80, .. var name] && name.StartsWith("theora"u8);
        }

        throw hasPictures ? Complaint.NoSound(path) : Complaint.Header(path, "Ogg");
    }
}
