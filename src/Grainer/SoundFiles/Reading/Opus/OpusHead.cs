using System.Buffers.Binary;
using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading.Opus;

/// <summary>The first packet of an Opus stream (RFC 7845, section 5.1; for Ambisonics RFC 8486, section 3).</summary>
internal sealed class OpusHead
{
    /// <summary>Opus is coded at this rate, whatever the encoder was given.</summary>
    public const int Rate = 48000;

    public static readonly byte[] Signature = [.. "OpusHead"u8];

    private const int Plain = 0, Surround = 1, Ambisonic = 2, Projected = 3, Discrete = 255;
    private const int FamilyAt = 18, TableAt = 21, Silent = 255;

    private readonly int family;

    /// <exception cref="InvalidDataException">The header is damaged, or of a kind that is not defined.</exception>
    public OpusHead(ReadOnlySpan<byte> bytes)
    {
        // The upper half of the version changes only if old readers would go wrong.
        Require(bytes.Length > FamilyAt && bytes[8] < 16);
        (Channels, family) = (bytes[9], bytes[FamilyAt]);
        PreSkip = BinaryPrimitives.ReadUInt16LittleEndian(bytes[10..]);
        Gain = (float)Math.Pow(10, BinaryPrimitives.ReadInt16LittleEndian(bytes[16..]) / 256.0 / 20);
        if (family == Plain)
        {
            Require(Channels is 1 or 2);
            (Streams, Pairs, Mapping) = (1, Channels - 1, [0, 1]);
            return;
        }

        Require(family is Surround or Ambisonic or Projected or Discrete && Channels > 0 && bytes.Length > TableAt);
        (Streams, Pairs) = (bytes[TableAt - 2], bytes[TableAt - 1]);
        int coded = Streams + Pairs, size = family == Projected ? 2 * Channels * coded : Channels;
        Require(Streams > 0 && Pairs <= Streams && coded <= byte.MaxValue && bytes.Length >= TableAt + size);
        byte[] table = bytes.Slice(TableAt, size).ToArray();
        if (family == Projected)
        {
            Mapping = [.. Enumerable.Range(0, coded).Select(c => (byte)c)];
            Demixing = [.. table.Chunk(2).Select(word => BinaryPrimitives.ReadInt16LittleEndian(word) / 32768f)];
        }
        else
        {
            Mapping = table;
            Require(table.All(index => index < coded || index == Silent));
        }
    }

    public int Channels { get; }

    /// <summary>The frames at the start that are the encoder's delay.</summary>
    public int PreSkip { get; }

    /// <summary>The factor for every sample.</summary>
    public float Gain { get; }

    public int Streams { get; }

    /// <summary>How many of the streams, from the first, are stereo.</summary>
    public int Pairs { get; }

    /// <summary>The coded channel that each channel of the decoder gives.</summary>
    public byte[] Mapping { get; }

    /// <summary>For each coded channel in turn, its weight in each channel of the sound; null without mixing.</summary>
    public float[]? Demixing { get; }

    /// <summary>The Ambisonic families are AmbiX, which a stereo pair that stays with the head may follow.</summary>
    public Convention? Convention => family is Ambisonic or Projected ? Ambisonics.Convention.AmbiX : null;

    public ChannelMap Speakers => family <= Surround ? VorbisComments.VorbisOrder(Channels) : ChannelMap.Unnamed;

    /// <summary>Whether another link's channels are as many, and mean the same.</summary>
    public bool Matches(OpusHead other) => Channels == other.Channels && Convention == other.Convention;

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException();
        }
    }
}
