using System.Buffers.Binary;
using System.Text;
using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading;

/// <summary>Reads the header of AIFF and AIFC, with the float and byte-swapped forms that NAudio lacks.</summary>
internal static class AiffHeader
{
    // The samples follow an offset and a block size.
    private const int Preamble = 8;

    public static PcmLayout Read(string path, Stream file)
    {
        string container = file.TextAt(8, 4);
        Chunk? common = null, data = null;
        Convention? noted = null;
        ChannelMap? layout = null;
        for (Chunk? chunk = Chunk.Iff(file, 12, true); chunk is not null; chunk = chunk.NextIff(file, true))
        {
            common ??= chunk.Id == "COMM" ? chunk : null;
            data ??= chunk.Id == "SSND" ? chunk : null;
            noted ??= chunk.Id is "ANNO" or "COMT" ? ConventionNote.Find(file.TextAt(chunk.Start, chunk.Size)) : null;
            layout ??= chunk.Id == "CHAN" ? CoreAudioLayout.Read(file.At(chunk.Start, chunk.Size)) : null;
        }

        ReadOnlySpan<byte> body = common is null ? [] : file.At(common.Start, common.Size);
        if (body.Length < 18 || data is null || file.At(data.Start, 4) is not { Length: 4 } offset)
        {
            throw Complaint.Header(path, container);
        }

        int channels = BinaryPrimitives.ReadUInt16BigEndian(body);
        long frames = BinaryPrimitives.ReadUInt32BigEndian(body[2..]);
        int bits = BinaryPrimitives.ReadUInt16BigEndian(body[6..]);
        string codec = container == "AIFC" && body.Length >= 22 ? Encoding.Latin1.GetString(body[18..22]) : "NONE";
        SampleEncoding encoding = EncodingOf(path, codec, bits) ?? throw Complaint.Header(path, container);

        long start = data.Start + Preamble + BinaryPrimitives.ReadUInt32BigEndian(offset);
        long fileEnd = 8L + BinaryPrimitives.ReadUInt32BigEndian(file.At(4, 4));
        long counted = frames * channels * SampleDecoder.WidthOf(encoding);
        bool open = data.IsOpen || data.IsOutgrown(file, data.NextIff(file, true), fileEnd, data.End <= start);
        bool bigEndian = codec is not ("sowt" or "42ni" or "42n1" or "23ni");
        return new PcmLayout(container, PcmLayout.WholeRate(Extended(body[8..])), channels, encoding, bigEndian)
        {
            Start = start,
            Bytes = open ? null : Math.Min(data.End - start, frames > 0 ? counted : long.MaxValue),
            Convention = noted ?? layout?.Convention,
            Speakers = layout is { Convention: null } ? layout : ChannelMap.Unnamed,
        };
    }

    private static SampleEncoding? EncodingOf(string path, string codec, int bits) => codec.ToLowerInvariant() switch
    {
        "none" or "twos" or "sowt" => SampleDecoder.Find((bits + 7) / 8, isFloat: false),
        "raw " => SampleEncoding.Unsigned8,
        "in24" or "42ni" or "42n1" => SampleEncoding.Signed24,
        "in32" or "23ni" => SampleEncoding.Signed32,
        "fl32" => SampleEncoding.Float32,
        "fl64" => SampleEncoding.Float64,
        "ulaw" => SampleEncoding.MuLaw,
        "alaw" => SampleEncoding.ALaw,
        _ => throw Complaint.Compressed(path, CafHeader.NameOfCodec(codec)),
    };

    // An 80-bit float: a sign, 15 bits of exponent, and 64 of mantissa with the leading 1 written out.
    private static double Extended(ReadOnlySpan<byte> bytes) => Math.ScaleB(
        BinaryPrimitives.ReadUInt64BigEndian(bytes[2..]), BinaryPrimitives.ReadInt16BigEndian(bytes) - 16383 - 63);
}
