namespace Grainer.SoundFiles.Reading.Foreign;

/// <summary>A kind of file that Grainer knows by its first bytes, and leaves to ffmpeg.</summary>
/// <param name="Container">Its short name.</param>
/// <param name="Description">What a message calls it.</param>
internal sealed record ForeignKind(string Container, string Description)
{
    public static ForeignKind? Of(Stream file, long start)
    {
        string head = file.TextAt(start, 16).PadRight(16);
        return head[..4] switch
        {
            _ when head[4..8] is "ftyp" or "moov" || (head[0] == 0 && head[4..8] is "wide" or "mdat" or "free") =>
                new("MP4", "an MP4 file (M4A, AAC, Apple Lossless or video)"),
            _ when head[0] == 0xFF && (head[1] & 0xF6) == 0xF0 => new("AAC", "an AAC file"),
            "ADIF" => new("AAC", "an AAC file"),
            "\x1A\x45\xDF\xA3" => new("Matroska", "a Matroska or WebM file"),
            "\x30\x26\xB2\x75" => new("ASF", "a Windows Media file"),
            "RIFF" when head[8..12] == "AVI " => new("AVI", "an AVI video"),
            "FLV\x01" => new("FLV", "a Flash video"),
            "\0\0\x01\xBA" => new("MPEG", "an MPEG video"),
            "wvpk" => new("WavPack", "a WavPack file"),
            "MAC " => new("APE", "a Monkey's Audio file"),
            "TTA1" => new("TTA", "a True Audio file"),
            ".snd" or "dns." => new("AU", "a Sun or NeXT .au file"),
            "DSD " or "FRM8" => new("DSD", "a DSD file"),
            "#!AM" => new("AMR", "an AMR file"),
            "NIST" => new("SPHERE", "a NIST SPHERE file"),
            ['\x0B', '\x77', ..] => new("AC-3", "an AC-3 file"),
            _ when IsTransportStream(file.At(start, 1024)) => new("MPEG-TS", "an MPEG transport stream"),
            _ => null,
        };
    }

    // Packets of 188 bytes that open with a G. A camcorder puts four bytes of time before each.
    private static bool IsTransportStream(byte[] bytes) => bytes.Length == 1024 && bytes.Contains((byte)0)
        && (Enumerable.Range(0, 5).All(n => bytes[188 * n] == 'G')
            || Enumerable.Range(0, 5).All(n => bytes[4 + (192 * n)] == 'G'));
}
