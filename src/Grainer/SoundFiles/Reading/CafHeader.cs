using System.Buffers.Binary;
using System.Text;
using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading;

/// <summary>Reads the header of a Core Audio file, which is the container of AmbiX.</summary>
internal static class CafHeader
{
    // The samples follow a count of edits.
    private const int Preamble = 4;

    public static PcmLayout Read(string path, Stream file)
    {
        Chunk? description = null, data = null, adaptor = null;
        Convention? noted = null;
        ChannelMap? layout = null;
        for (Chunk? chunk = Chunk.Caf(file, 8); chunk is not null; chunk = Chunk.Caf(file, chunk.End))
        {
            description ??= chunk.Id == "desc" ? chunk : null;
            data ??= chunk.Id == "data" ? chunk : null;
            adaptor ??= AdaptorMatrix.IsIn(file, chunk) ? chunk : null;
            noted ??= chunk.Id == "info" ? ConventionNote.Find(file.TextAt(chunk.Start, chunk.Size)) : null;
            layout ??= chunk.Id == "chan" ? CoreAudioLayout.Read(file.At(chunk.Start, chunk.Size)) : null;
        }

        ReadOnlySpan<byte> body = description is null ? [] : file.At(description.Start, description.Size);
        if (body.Length < 32 || data is null)
        {
            throw Complaint.Header(path, "CAF");
        }

        uint flags = BinaryPrimitives.ReadUInt32BigEndian(body[12..]);
        int frameBytes = BinaryPrimitives.ReadInt32BigEndian(body[16..]);
        int channels = BinaryPrimitives.ReadInt32BigEndian(body[24..]);
        SampleEncoding? encoding = Encoding.Latin1.GetString(body[8..12]) switch
        {
            "lpcm" when channels < 1 || frameBytes % channels != 0 => null,
            "lpcm" => SampleDecoder.Find(frameBytes / channels, isFloat: (flags & 1) != 0),
            "ulaw" => SampleEncoding.MuLaw,
            "alaw" => SampleEncoding.ALaw,
            var codec => throw Complaint.Compressed(path, NameOfCodec(codec)),
        };
        int rate = PcmLayout.WholeRate(BinaryPrimitives.ReadDoubleBigEndian(body));
        bool open = data.IsOpen || data.IsOutgrown(file, Chunk.Caf(file, data.End), 0, data.Size <= Preamble);
        bool square = channels > 1 && Math.Sqrt(channels) % 1 == 0;
        bool bigEndian = (flags & 2) == 0;
        return new PcmLayout("CAF", rate, channels, encoding ?? throw Complaint.Header(path, "CAF"), bigEndian)
        {
            Start = data.Start + Preamble,
            Bytes = open ? null : data.Size - Preamble,
            Bits = BinaryPrimitives.ReadInt32BigEndian(body[28..]),
            Convention = noted ?? layout?.Convention ?? (square && layout is null ? Convention.AmbiX : null),
            Speakers = layout is { Convention: null } ? layout : ChannelMap.Unnamed,
            Adaptor = adaptor is null ? null : AdaptorMatrix.Read(path, file, adaptor, channels, bigEndian),
        };
    }

    /// <summary>The usual name for one of Apple's four-letter codes, which AIFC shares.</summary>
    public static string NameOfCodec(string code) => code switch
    {
        "ima4" => "IMA ADPCM",
        "alac" => "Apple Lossless",
        "opus" => "Opus",
        ['a', 'a', 'c', _] => "AAC",
        _ => $"'{string.Concat(code.Where(char.IsAsciiLetterOrDigit))}'",
    };
}
