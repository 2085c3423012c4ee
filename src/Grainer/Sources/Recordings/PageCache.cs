using Grainer.Dsp;

namespace Grainer.Sources.Recordings;

/// <summary>
/// The memory that all long sources share. When it is full, a clock's hand takes the first page that nobody has used
/// since it last came by. A page's content is a function of its place alone, so losing one changes no sample.
/// </summary>
internal sealed class PageCache(long bytes)
{
    private const long SharedBytes = 256 << 20;

    // Enough for a slab to get the system's large pages.
    private const int SlabPages = 128;

    // It lives as long as a source that uses it.
    private static readonly WeakReference<PageCache?> Living = new(null);

    private readonly List<CachePage> pages = [];
    private readonly long mostPages = Math.Max(1, bytes / (CachePage.Length * sizeof(float)));
    private AlignedBuffer? slab;
    private int hand;

    public static PageCache Shared
    {
        get
        {
            lock (Living)
            {
                if (!Living.TryGetTarget(out PageCache? cache))
                {
                    Living.SetTarget(cache = new PageCache(Math.Min(SharedBytes, MemoryLimit.Total / 4)));
                }

                return cache;
            }
        }
    }

    /// <summary>The page at a place in a table, or a blank one put there. It stays until it is disposed.</summary>
    public CachePage Pin(CachePage?[] table, int index)
    {
        if (Volatile.Read(ref table[index]) is { } present && present.TryPin(table, index))
        {
            return present;
        }

        lock (pages)
        {
            if (table[index] is { } meanwhile && meanwhile.TryPin(table, index))
            {
                return meanwhile;
            }

            for (int tries = pages.Count < mostPages ? 0 : 2 * pages.Count; tries > 0; tries--)
            {
                hand = (hand + 1) % pages.Count;
                if (pages[hand].TryMoveTo(table, index))
                {
                    return pages[hand];
                }
            }

            return Add(table, index);
        }
    }

    private CachePage Add(CachePage?[] table, int index)
    {
        int place = pages.Count % SlabPages;
        slab = place > 0 ? slab! : new AlignedBuffer(SlabPages * CachePage.Length, zeroed: false);
        var page = new CachePage(slab, place);
        pages.Add(page);
        page.TryMoveTo(table, index);
        return page;
    }
}
