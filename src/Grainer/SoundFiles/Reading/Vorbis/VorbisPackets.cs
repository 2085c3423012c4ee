using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading.Vorbis;

/// <summary>Takes the packets of sound from each link of an Ogg file (Vorbis I, appendix A).</summary>
internal sealed class VorbisPackets(Stream file, long start)
{
    public static readonly byte[] Signature = [1, .. "vorbis"u8];

    private readonly List<byte[]> headers = [];
    private int lastBlock;
    private long position;

    public OggStream Stream { get; } = new(Signature);

    /// <summary>The headers of the link that is being read.</summary>
    public VorbisSetup? Setup { get; private set; }

    /// <summary>Whether the pages count frames from elsewhere than the first packet, as in a copied excerpt.</summary>
    public bool IsExcerpt { get; private set; }

    /// <summary>Gives each packet once, with the frames of its output that belong to the sound.</summary>
    /// <exception cref="InvalidDataException">A header or a packet is damaged.</exception>
    public IEnumerable<(VorbisSetup Setup, byte[] Bytes, int First, int Count)> Read()
    {
        foreach ((OggPage page, List<byte[]> all) in Stream.Read(file, start))
        {
            List<byte[]> packets = WithoutHeaders(page, all);
            if (Setup is not { } setup || packets.Count == 0)
            {
                continue;
            }

            // A page that states fewer frames than it holds cuts the end off a stream, or else the start.
            bool opens = position == 0;
            int[] lengths = [.. packets.Select(packet => LengthOf(setup, packet))];
            int total = lengths.Sum();
            long reached = page.Position == -1 ? position + total : Math.Max(page.Position, 0);
            int excess = (int)Math.Clamp(position - reached + total, 0, total);
            (int from, int to) = page.IsLast ? (0, total - excess) : (opens ? excess : 0, total);
            position = reached;
            IsExcerpt |= opens && !page.IsLast && page.Position != -1 && page.Position != total;
            foreach ((byte[] packet, int length) in packets.Zip(lengths))
            {
                int first = Math.Clamp(from, 0, length);
                yield return (setup, packet, first, Math.Clamp(to, 0, length) - first);
                (from, to) = (from - length, to - length);
            }
        }
    }

    private int LengthOf(VorbisSetup setup, byte[] packet)
    {
        var bits = new VorbisBits(packet);
        if (setup.ReadMode(ref bits) is not (int size, _))
        {
            return 0;
        }

        int length = lastBlock == 0 ? 0 : (lastBlock + size) / 4;
        lastBlock = size;
        return length;
    }

    private List<byte[]> WithoutHeaders(OggPage page, List<byte[]> packets)
    {
        if (page.IsFirst)
        {
            (Setup, lastBlock, position) = (null, 0, 0);
            headers.Clear();
        }

        int missing = Math.Min(VorbisSetup.Packets - headers.Count, packets.Count);
        headers.AddRange(packets[..missing]);
        Setup ??= headers is [var identity, var comments, var codes] ? new(identity, comments, codes) : null;
        return packets[missing..];
    }
}
