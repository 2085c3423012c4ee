using System.Buffers.Binary;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>The rate, the channels and the bits of a sample, which a stream states and each frame may change.</summary>
internal readonly record struct FlacShape(int Rate, int Channels, int Depth)
{
    /// <summary>The bytes of the streaminfo block up to its checksum (RFC 9639, section 8.2).</summary>
    public const int InfoBytes = 18;

    public string EncodingName => $"{Depth}-bit integer";

    /// <summary>Reads the body of a streaminfo block, with the length that it states.</summary>
    public static FlacShape Read(ReadOnlySpan<byte> info, out long frames)
    {
        ulong bits = BinaryPrimitives.ReadUInt64BigEndian(info[10..]);
        frames = (long)(bits & ((1L << 36) - 1));
        return new FlacShape((int)(bits >> 44), (int)((bits >> 41) & 7) + 1, (int)((bits >> 36) & 31) + 1);
    }

    public static GrainerException Changes(string path) =>
        new($"{path} changes its rate, its channels or its depth part-way: {Complaint.Remedy}");
}
