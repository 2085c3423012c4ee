namespace Grainer.SoundFiles.Reading.Ogg;

/// <summary>
/// Follows the first stream of one codec through each link of an Ogg file, and joins its packets (RFC 3533).
/// </summary>
/// <param name="signature">What the first packet of such a stream starts with.</param>
internal sealed class OggStream(byte[] signature)
{
    private readonly List<byte> pending = [];
    private readonly HashSet<int> neighbours = [];
    private OggPage? last;
    private bool amongFirstPages;
    private bool isInLink;

    /// <summary>Whether the last page of the link that is being read has come.</summary>
    public bool HasEnded => last is { IsLast: true };

    /// <summary>Whether pages were missing from what has been read.</summary>
    public bool HasGaps { get; private set; }

    /// <summary>What to say of the file once all of it has been read.</summary>
    public IReadOnlyList<string> WarningsFor(string path) =>
        HasGaps ? [Complaint.Gaps(path)] : HasEnded ? [] : [Complaint.CutOff(path)];

    /// <summary>The stream's pages, each with the packets that end on it. A first page opens a link.</summary>
    public IEnumerable<(OggPage Page, List<byte[]> Packets)> Read(Stream file, long start)
    {
        foreach (OggPage page in OggPage.All(file, start))
        {
            if (Takes(page))
            {
                bool follows = !page.IsFirst && page.Number == last?.Number + 1;
                HasGaps |= page.IsFirst ? last is { IsLast: false } : !follows;
                last = page;
                yield return (page, Join(page, follows));
            }
        }
    }

    private bool Takes(OggPage page)
    {
        // A link opens with the first pages of all of its streams: sound, pictures, an index.
        if (page.IsFirst && !amongFirstPages)
        {
            isInLink = false;
            neighbours.Clear();
        }

        amongFirstPages = page.IsFirst;
        if (page.IsFirst)
        {
            neighbours.Add(page.Serial);
            bool opens = !isInLink && page.Body.StartsWith(signature);
            isInLink |= opens;
            return opens;
        }

        // After the end of a link, a stranger is a link that has lost its first page, or one of another codec.
        bool isOurs = isInLink && page.Serial == last?.Serial;
        HasGaps |= !isOurs && HasEnded && !(isInLink && neighbours.Contains(page.Serial));
        return isOurs;
    }

    private List<byte[]> Join(OggPage page, bool follows)
    {
        if (!follows || !page.ContinuesPacket)
        {
            pending.Clear();
        }

        List<byte[]> packets = [];
        bool lostItsStart = page.ContinuesPacket && pending.Count == 0;
        ReadOnlySpan<byte> body = page.Body;
        foreach (byte size in page.SegmentSizes)
        {
            pending.AddRange(lostItsStart ? [] : body[..size]);
            body = body[size..];
            if (size < OggPage.FullSegment)
            {
                packets.Add([.. pending]);
                pending.Clear();
                lostItsStart = false;
            }
        }

        return packets;
    }
}
