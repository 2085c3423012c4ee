using System.Buffers.Binary;
using Grainer.Ambisonics;
using NAudio.Wave;

namespace Grainer.SoundFiles.Reading;

/// <summary>
/// Finds the chunks of WAV, RIFX, RF64, BW64 and W64 files. NAudio's own search knows only the first and the third,
/// and only when finished.
/// </summary>
internal static class WaveHeader
{
    private const int PlainFormatBytes = 16;
    private const int ExtensibleFormatBytes = 40;

    public static PcmLayout Read(string path, Stream file)
    {
        string magic = file.TextAt(0, 4), container = magic == "RIFF" ? "WAV" : magic;
        bool bigEndian = magic == "RIFX", open = false;
        long fileEnd = 8L + Chunk.Size32(file.At(4, 4), bigEndian);
        long? longSize = null;
        Chunk? format = null, data = null;
        Convention? noted = null, recorded = null;
        for (Chunk? chunk = Chunk.Iff(file, 12, bigEndian); chunk is not null; chunk = chunk.NextIff(file, bigEndian))
        {
            switch (chunk.Id)
            {
                case "ds64" when container is "RF64" or "BW64" && file.At(chunk.Start, 16) is { Length: 16 } sizes:
                    fileEnd = 8 + Chunk.Tame(BinaryPrimitives.ReadUInt64LittleEndian(sizes));
                    longSize = Chunk.Tame(BinaryPrimitives.ReadUInt64LittleEndian(sizes.AsSpan(8)));
                    break;
                case "fmt ":
                    format ??= chunk;
                    break;
                case "LIST":
                    noted ??= NoteIn(file, chunk);
                    break;
                case "bext" or "iXML":
                    recorded ??= RecorderNote.Find(file.TextAt(chunk.Start, chunk.Size));
                    break;
                case "data" when data is null:
                    open = longSize is null && chunk.IsOpen;
                    data = chunk = longSize > 0 || (longSize == 0 && chunk.IsOpen)
                        ? chunk with { Size = longSize.Value }
                        : chunk;
                    open |= data.IsOutgrown(file, data.NextIff(file, bigEndian), fileEnd, data.Size == 0);
                    break;
            }
        }

        if (format is null || data is null)
        {
            throw Complaint.Header(path, container);
        }

        PcmLayout layout = Describe(path, container, file.At(format.Start, format.Size), noted ?? recorded);
        return layout with { Start = data.Start, Bytes = open ? null : data.Size };
    }

    public static PcmLayout ReadW64(string path, Stream file)
    {
        Chunk? format = null, data = null;
        Convention? noted = null;
        for (Chunk? chunk = Chunk.W64(file, 40); chunk is not null; chunk = NextW64(file, chunk))
        {
            format ??= chunk.Id == "fmt " ? chunk : null;
            data ??= chunk.Id == "data" ? chunk : null;
            noted ??= chunk.Id switch
            {
                "fmt " or "data" => null,
                "bext" => RecorderNote.Find(file.TextAt(chunk.Start, chunk.Size)),
                _ => NoteIn(file, chunk),
            };
        }

        if (format is null || data is null)
        {
            throw Complaint.Header(path, "W64");
        }

        long fileEnd = Chunk.Tame(BinaryPrimitives.ReadUInt64LittleEndian(file.At(16, 8)));
        bool open = data.IsOpen || data.IsOutgrown(file, NextW64(file, data), fileEnd, data.Size == 0);
        PcmLayout layout = Describe(path, "W64", file.At(format.Start, format.Size), noted);
        return layout with { Start = data.Start, Bytes = open ? null : data.Size };
    }

    private static Chunk? NextW64(Stream file, Chunk chunk) => Chunk.W64(file, (chunk.End + 7) & ~7L);

    private static Convention? NoteIn(Stream file, Chunk chunk) =>
        ConventionNote.Find(file.TextAt(chunk.Start, chunk.Size));

    private static PcmLayout Describe(string path, string container, byte[] body, Convention? noted)
    {
        if (body.Length < PlainFormatBytes)
        {
            throw Complaint.Header(path, container);
        }

        WaveFormat format = ParseFormat(body, container == "RIFX");
        if (WaveFormats.Identify(format) is not var (encoding, bFormat))
        {
            int tag = format.Encoding == WaveFormatEncoding.Extensible && body.Length >= ExtensibleFormatBytes
                ? BinaryPrimitives.ReadUInt16LittleEndian(body.AsSpan(24))
                : (ushort)format.Encoding;
            throw tag is 0 or 1 or 3 or 6 or 7 or 0xFFFE
                ? Complaint.Header(path, container)
                : Complaint.Compressed(path, CodecOf(tag));
        }

        bool hasMask = format.Encoding == WaveFormatEncoding.Extensible && body.Length >= ExtensibleFormatBytes;
        return new PcmLayout(container, format.SampleRate, format.Channels, encoding, container == "RIFX")
        {
            Bits = format.BitsPerSample,
            Speakers = ChannelMap.OfMask(hasMask ? BinaryPrimitives.ReadInt32LittleEndian(body.AsSpan(20)) : 0),
            Convention = bFormat ? Convention.FuMa : noted,
        };
    }

    private static WaveFormat ParseFormat(byte[] body, bool bigEndian)
    {
        int length = body.Length >= ExtensibleFormatBytes ? ExtensibleFormatBytes : PlainFormatBytes;
        if (bigEndian)
        {
            // The widths of the numbers, up to the third of the GUID. Some writers swap only its first two bytes.
            bool tagOnly = length == ExtensibleFormatBytes && body[24] == 0 && body[25] != 0;
            ReadOnlySpan<byte> widths = tagOnly ? [2, 2, 4, 4, 2, 2, 2, 2, 4, 2] : [2, 2, 4, 4, 2, 2, 2, 2, 4, 4, 2, 2];
            for (int field = 0, at = 0; field < widths.Length && at < length; at += widths[field++])
            {
                body.AsSpan(at, widths[field]).Reverse();
            }
        }

        // Some programs give the size of a sample, or nothing, for the size of a frame.
        int channels = BinaryPrimitives.ReadUInt16LittleEndian(body.AsSpan(2));
        int least = channels * ((body[14] + 7) / 8);
        if (BinaryPrimitives.ReadUInt16LittleEndian(body.AsSpan(12)) < least)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(body.AsSpan(12), (ushort)least);
        }

        using var reader = new BinaryReader(new MemoryStream(body));
        return WaveFormat.FromFormatChunk(reader, length);
    }

    private static string CodecOf(int tag) => tag switch
    {
        0x02 => "Microsoft ADPCM",
        0x11 => "IMA ADPCM",
        0x31 => "GSM",
        0x40 or 0x45 or 0x64 => "G.726 ADPCM",
        0x50 or 0x55 => "MPEG audio inside WAV",
        0xFF or 0x1610 => "AAC",
        0x2000 => "AC-3",
        _ => $"WAV format 0x{tag:X4}",
    };
}
