using System.Buffers.Binary;
using Grainer.SoundFiles.Reading.Ogg;

namespace Grainer.SoundFiles.Reading.Vorbis;

/// <summary>What the page headers of an Ogg file (RFC 3533) show without any decoding.</summary>
/// <param name="Frames">The length, if the file is one stream whose pages bear it out.</param>
/// <param name="IsCutOff">Whether the last page is missing.</param>
/// <param name="HasGaps">Whether pages are damaged or missing before that.</param>
/// <param name="HasEmptyContinuation">
/// Whether a page opens with the empty last segment of a packet, after which NVorbis loses the next packet.
/// </param>
internal sealed record OggSurvey(long? Frames, bool IsCutOff, bool HasGaps, bool HasEmptyContinuation)
{
    private const int HeaderBytes = OggPage.HeaderBytes;
    private const int ContinuedPage = 1;
    private const int FirstPage = 2;
    private const int LastPage = 4;

    // Half of the longest Vorbis block.
    private const int MostFramesInPacket = 4096;

    public static OggSurvey Of(Stream file, long position)
    {
        (long frames, bool plain, bool ended, bool gaps, bool empty) = (0, true, false, false, false);
        for (uint number = 0; file.At(position, HeaderBytes) is { Length: HeaderBytes } page; number++)
        {
            if (!page.AsSpan().StartsWith("OggS"u8))
            {
                gaps = !ended;
                break;
            }

            byte[] sizes = file.At(position + HeaderBytes, page[26]);
            position += HeaderBytes + page[26] + sizes.Sum(size => size);
            ended = position <= file.Length && (page[5] & LastPage) != 0;
            if (position > file.Length)
            {
                break;
            }

            empty |= (page[5] & ContinuedPage) != 0 && sizes is [0, ..];

            // A page on which no packet ends has the position −1.
            long reached = BinaryPrimitives.ReadInt64LittleEndian(page.AsSpan(6));
            long most = frames + ((long)sizes.Count(size => size < 255) * MostFramesInPacket);
            plain &= BinaryPrimitives.ReadUInt32LittleEndian(page.AsSpan(18)) == number
                && (number == 0 || (page[5] & FirstPage) == 0)
                && (reached == -1 || (reached >= frames && reached <= most));
            frames = reached == -1 ? frames : reached;
        }

        return new OggSurvey(plain && !gaps ? frames : null, !ended, gaps, empty);
    }
}
