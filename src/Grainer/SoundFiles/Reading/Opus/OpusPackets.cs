using Concentus.Structs;
using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading.Opus;

/// <summary>Takes the packets of sound from each link of an Ogg Opus file (RFC 7845, sections 3 and 4).</summary>
internal sealed class OpusPackets(Stream file, long start)
{
    public OggStream Stream { get; } = new(OpusHead.Signature);

    /// <summary>The header of the link that is being read.</summary>
    public OpusHead? Head { get; private set; }

    /// <summary>The comments of the first link.</summary>
    public VorbisComments? Comments { get; private set; }

    /// <summary>Gives each packet once, with the frames of its output that belong to the sound.</summary>
    /// <exception cref="InvalidDataException">A header or a packet is damaged.</exception>
    public IEnumerable<(OpusHead Head, byte[] Bytes, int First, int Count)> Read()
    {
        (long position, int toSkip) = (0, 0);
        foreach ((OggPage page, List<byte[]> packets) in Stream.Read(file, start))
        {
            if (page.IsFirst)
            {
                Head = new OpusHead(packets is [var head, ..] ? head : []);
                (position, toSkip) = (0, Head.PreSkip);
                continue;
            }

            // No packet of sound can start so: it would hold over 120 ms.
            if (packets is [var tags, ..] && tags.AsSpan().StartsWith("OpusTags"u8))
            {
                Comments ??= VorbisComments.Read(tags, 8);
                packets.RemoveAt(0);
            }

            // The last page cuts the end off by stating fewer frames than it holds. The count may start anywhere.
            packets.RemoveAll(packet => packet.Length == 0);
            int total = packets.Sum(LengthOf);
            long reached = page.Position < 0 ? position + total : page.Position;
            int left = page.IsLast ? (int)Math.Clamp(reached - position, 0, total) : total;
            position = reached;
            foreach (byte[] packet in packets)
            {
                int length = Math.Min(LengthOf(packet), left), first = Math.Min(toSkip, length);
                (left, toSkip) = (left - length, toSkip - first);
                yield return (Head!, packet, first, length - first);
            }
        }
    }

    private static int LengthOf(byte[] packet) =>
        OpusPacketInfo.GetNumSamples(packet, OpusHead.Rate) is > 0 and var length
            ? length
            : throw new InvalidDataException();
}
