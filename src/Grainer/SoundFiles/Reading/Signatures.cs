using Grainer.SoundFiles.Reading.Flac;
using Grainer.SoundFiles.Reading.Vorbis;

namespace Grainer.SoundFiles.Reading;

/// <summary>Tells the kind of a sound file from its first bytes.</summary>
internal static class Signatures
{
    public static SoundReader Open(string path, Stream file)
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
            return VorbisFile.Open(path, file, start);
        }

        if (NameOfForeign(head) is { } name)
        {
            throw new GrainerException($"{path} is {name}, which Grainer does not read: {Complaint.Remedy}");
        }

        return MpegHeader.FindFirst(file, start) is { } first
            ? new MpegReader(path, file, first)
            : throw new GrainerException(
                $"{path} is not a sound file that Grainer reads: " +
                "those are WAV, RF64, BW64, W64, AIFF, CAF, FLAC, Ogg Vorbis and MP3");
    }

    private static string? NameOfForeign(string head) => head[..4] switch
    {
        _ when head[4..8] is "ftyp" or "moov" => "an MP4 file (M4A, AAC, Apple Lossless or video)",
        _ when head[0] == 0xFF && (head[1] & 0xF6) == 0xF0 => "an AAC file",
        "ADIF" => "an AAC file",
        "\x1A\x45\xDF\xA3" => "a Matroska or WebM file",
        "\x30\x26\xB2\x75" => "a Windows Media file",
        "RIFF" when head[8..12] == "AVI " => "an AVI video",
        "RIFF" when head[8..12] == "sfbk" => "a SoundFont",
        "wvpk" => "a WavPack file",
        "MAC " => "a Monkey's Audio file",
        "TTA1" => "a True Audio file",
        ".snd" or "dns." => "a Sun or NeXT .au file",
        "DSD " or "FRM8" => "a DSD file",
        "#!AM" => "an AMR file",
        "NIST" => "a NIST SPHERE file",
        "MThd" => "a MIDI file",
        ['\x0B', '\x77', ..] => "an AC-3 file",
        _ => null,
    };
}
