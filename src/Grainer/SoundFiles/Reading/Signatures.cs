using Grainer.SoundFiles.Reading.Flac;
using Grainer.SoundFiles.Reading.Foreign;
using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading;

/// <summary>Tells the kind of a sound file from its first bytes.</summary>
internal static class Signatures
{
    public static SoundReader Open(string path, Stream file)
    {
        try
        {
            return OpenOwn(path, file);
        }
        catch (ForeignCodingException coding)
        {
            return FfmpegReader.Open(path, file, ContainerOf(file), coding.Message);
        }
    }

    private static SoundReader OpenOwn(string path, Stream file)
    {
        string head = file.TextAt(0, 16).PadRight(16);
        PcmLayout? layout = (head[..4], head[8..12]) switch
        {
            ("RIFF" or "RIFX" or "RF64" or "BW64", "WAVE") => WaveHeader.Read(path, file),
            ("riff", "\xA5\xD6\x28\xDB") => WaveHeader.ReadW64(path, file),
            ("FORM", "AIFF" or "AIFC") => AiffHeader.Read(path, file),
            ("caff", _) => CafHeader.Read(path, file),
            _ => null,
        };
        return layout is null ? OpenCoded(path, file)
            : layout.Adaptor is { } matrix ? new AdaptedReader(path, new PcmReader(path, file, layout), matrix)
            : new PcmReader(path, file, layout);
    }

    // A method of its own, so that compiling the path of a plain file loads no decoder.
    private static SoundReader OpenCoded(string path, Stream file)
    {
        long start = file.SkipId3(0);
        string head = file.TextAt(start, 16).PadRight(16);
        if (head[..4] == "fLaC")
        {
            return new FlacReader(path, file, start);
        }

        if (head[..4] == "OggS")
        {
            return OggFile.Open(path, file, start);
        }

        if (ForeignKind.Of(file, start) is { } kind)
        {
            return FfmpegReader.Open(path, file, kind.Container, $"{path} is {kind.Description}");
        }

        if (head[..4] == "MThd" || (head[..4], head[8..12]) is ("RIFF", "sfbk"))
        {
            string name = head[0] == 'M' ? "a MIDI file" : "a SoundFont";
            throw new GrainerException($"{path} is {name}, which Grainer does not read: {Complaint.Remedy}");
        }

        return MpegHeader.FindFirst(file, start) is { } first
            ? new MpegReader(path, file, first)
            : throw new GrainerException(
                $"{path} is not a sound file that Grainer reads: those are WAV, RF64, BW64, W64, AIFF, CAF, FLAC, " +
                "Ogg Vorbis, Opus and MP3, and through ffmpeg M4A, WMA, videos and the like");
    }

    private static string ContainerOf(Stream file) => file.TextAt(0, 4) switch
    {
        "RIFF" => "WAV",
        "riff" => "W64",
        "FORM" => "AIFC",
        "caff" => "CAF",
        "OggS" => "Ogg",
        ("RIFX" or "RF64" or "BW64") and var name => name,
        _ => "MP3",
    };
}
