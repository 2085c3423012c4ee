namespace Grainer.Sources.Recordings;

/// <summary>A sound that stays on disk, of which the pages that are heard pass through the cache.</summary>
internal sealed unsafe class PagedRecording(Excerpt sound)
{
    private const int PageSamples = 8192;

    private readonly CachePage?[] pages = new CachePage?[((sound.Length - 1) / PageSamples) + 1];
    private readonly Lock reading = new();

    public PageCache Cache { get; init; } = PageCache.Shared;

    public Excerpt Sound => sound;

    public int Rate => sound.File.Rate;

    public long Length => sound.Length;

    /// <summary>What is amiss in the pages that have been read.</summary>
    public IEnumerable<(string Path, string Text)> Warnings => sound.Warnings.Select(text => (sound.File.Path, text));

    /// <summary>Copies samples that lie within the sound. Any thread may call it.</summary>
    public void CopyTo(long start, Span<float> target)
    {
        while (!target.IsEmpty)
        {
            (long index, long offset) = Math.DivRem(start, PageSamples);
            int count = (int)Math.Min(target.Length, PageSamples - offset);
            using CachePage page = Fetch((int)index);
            new Span<float>(page.Floats + offset, count).CopyTo(target);
            target = target[count..];
            start += count;
        }
    }

    /// <summary>Brings samples that lie within the sound into the cache.</summary>
    public void Prefetch(long start, long count)
    {
        for (long index = start / PageSamples; index * PageSamples < start + count; index++)
        {
            Fetch((int)index).Dispose();
        }
    }

    private CachePage Fetch(int index)
    {
        CachePage page = Cache.Pin(pages, index);
        if (page.Has(0))
        {
            return page;
        }

        try
        {
            lock (reading)
            {
                // A short file that has to be decoded from its start is decoded once.
                bool takesAll = !sound.File.IsQuickToOpen && Length <= SourceLoader.ShortLength;
                for (int other = 0; takesAll && other < pages.Length; other++)
                {
                    using CachePage each = Cache.Pin(pages, other);
                    Fill(each, other);
                }

                Fill(page, index);
            }

            return page;
        }
        catch
        {
            page.Dispose();
            throw;
        }
    }

    private void Fill(CachePage page, int index)
    {
        if (!page.Has(0))
        {
            long start = (long)index * PageSamples;
            sound.Read(start, new Span<float>(page.Floats, (int)Math.Min(PageSamples, Length - start)));
            page.Mark(0);
        }
    }
}
