using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// Sound on all buses over time. Only blocks that hold something take memory, however far apart they lie.
/// </summary>
internal sealed class Pages(PagePool pool)
{
    private const int BusBits = 16;

    private readonly Dictionary<long, AlignedBuffer> pages = [];

    // Above those of all the pages that have been moved here.
    private int buses;

    /// <summary>The page to add to, silent at first.</summary>
    public AlignedBuffer this[long block, int bus] =>
        CollectionsMarshal.GetValueRefOrAddDefault(pages, Key(block, bus), out _) ??= pool.Rent(bus);

    /// <summary>About the most memory that the pages of some voices take, found before they are made.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static long BytesFor(ReadOnlySpan<VoicePart> parts, Setup setup)
    {
        if (parts.IsEmpty)
        {
            return 0;
        }

        // They fill no more blocks than lie from the first to the last, nor than they would each by itself.
        (long start, long end, long frames) = (long.MaxValue, long.MinValue, 0);
        foreach (ref readonly VoicePart part in parts)
        {
            (start, end) = (Math.Min(start, part.Start), Math.Max(end, part.Start + part.Length));
            frames += part.Length + Block.Frames;
        }

        long span = end - start + Block.Frames, images = setup.Room.Images.Length;
        long direct = Math.Min(span, frames);
        long echoes = Math.Min((span + setup.Room.LongestDelay) * setup.Room.Buses.Length, frames * images);
        int directQuads = Setup.QuadsOf(setup.Order) + (setup.Send == 0 ? 0 : 1);
        return ((direct * directQuads) + (echoes * Setup.QuadsOf(setup.EchoOrder))) * 4 * sizeof(float);
    }

    /// <summary>Removes a page, if there is one. The caller returns it to the pool.</summary>
    public AlignedBuffer? Take(long block, int bus) =>
        pages.Remove(Key(block, bus), out AlignedBuffer? page) ? page : null;

    public void Return(AlignedBuffer page) => pool.Return(page);

    /// <summary>Adds its sound from a block on to other pages, and keeps only what lies from an end on.</summary>
    public void MoveTo(Pages target, long firstBlock, long endBlock = long.MaxValue)
    {
        foreach ((long key, AlignedBuffer page) in pages)
        {
            if (key >> BusBits >= endBlock)
            {
                continue;
            }

            pages.Remove(key);
            if (key >> BusBits < firstBlock)
            {
                pool.Return(page);
            }
            else if (target.pages.TryAdd(key, page))
            {
                target.buses = Math.Max(target.buses, 1 + (int)(key & ((1 << BusBits) - 1)));
            }
            else
            {
                Gain.Add(page.Span, 1, target.pages[key].Span);
                pool.Return(page);
            }
        }
    }

    /// <summary>Hands over one block of the sound that was moved here, to pages that hold none of it.</summary>
    public void MoveBlockTo(Pages target, long block)
    {
        for (int bus = 0; bus < buses; bus++)
        {
            if (Take(block, bus) is { } page)
            {
                target.pages.Add(Key(block, bus), page);
            }
        }
    }

    private static long Key(long block, int bus) => (block << BusBits) + bus;
}
