using System.Buffers;

namespace Grainer.Sources.Recordings;

/// <summary>
/// One plane of a sound that stays on disk, of which the pages that are heard pass through the cache. A read of the
/// file fills the same page of every plane.
/// </summary>
internal sealed unsafe class PagedRecording
{
    private const int PageSamples = 8192;

    private readonly Excerpt sound;
    private readonly CachePage?[][] planes;
    private readonly CachePage?[] pages;
    private readonly Lock reading = new();

    /// <summary>The first plane, which is the mono sound.</summary>
    public PagedRecording(Excerpt sound)
    {
        long count = ((sound.Length - 1) / PageSamples) + 1;
        planes = [.. Enumerable.Range(0, sound.File.Planes).Select(_ => new CachePage?[count])];
        (this.sound, pages) = (sound, planes[0]);
    }

    private PagedRecording(PagedRecording first, int plane) =>
        (sound, planes, pages, reading, Cache) =
            (first.sound, first.planes, first.planes[plane], first.reading, first.Cache);

    public PageCache Cache { get; init; } = PageCache.Shared;

    public Excerpt Sound => sound;

    public int Rate => sound.File.Rate;

    public long Length => sound.Length;

    /// <summary>What is amiss in the pages that have been read.</summary>
    public IEnumerable<(string Path, string Text)> Warnings => sound.Warnings.Select(text => (sound.File.Path, text));

    public PagedRecording Plane(int plane) => new(this, plane);

    /// <summary>Copies samples that lie within the sound. Any thread may call it.</summary>
    public void CopyTo(long start, Span<float> target)
    {
        while (!target.IsEmpty)
        {
            (long index, long offset) = Math.DivRem(start, PageSamples);
            int count = (int)Math.Min(target.Length, PageSamples - offset);
            using CachePage page = Fetch(pages, (int)index);
            new Span<float>(page.Floats + offset, count).CopyTo(target);
            target = target[count..];
            start += count;
        }
    }

    /// <summary>Brings samples that lie within the sound into the cache, in every plane.</summary>
    public void Prefetch(long start, long count)
    {
        for (long index = start / PageSamples; index * PageSamples < start + count; index++)
        {
            foreach (CachePage?[] plane in planes)
            {
                Fetch(plane, (int)index).Dispose();
            }
        }
    }

    private CachePage Fetch(CachePage?[] plane, int index)
    {
        CachePage page = Cache.Pin(plane, index);
        if (page.Has(0))
        {
            return page;
        }

        try
        {
            lock (reading)
            {
                // A short file that has to be decoded from its start is decoded once.
                bool takesAll = !sound.File.IsQuickToOpen && SourceLoader.RoomFor(sound) <= SourceLoader.ShortLength;
                for (int other = 0; takesAll && other < pages.Length; other++)
                {
                    using CachePage each = Cache.Pin(plane, other);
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
        if (page.Has(0))
        {
            return;
        }

        long start = (long)index * PageSamples;
        int count = (int)Math.Min(PageSamples, Length - start);
        if (planes.Length == 1)
        {
            sound.Read(start, new Span<float>(page.Floats, count));
            page.Mark(0);
            return;
        }

        float[] frames = ArrayPool<float>.Shared.Rent(count * planes.Length);
        sound.Read(start, frames.AsSpan(0, count * planes.Length));
        for (int plane = 0; plane < planes.Length; plane++)
        {
            using CachePage each = Cache.Pin(planes[plane], index);
            if (!each.Has(0))
            {
                ImageLayout.Extract(frames, planes.Length, plane, new Span<float>(each.Floats, count));
                each.Mark(0);
            }
        }

        ArrayPool<float>.Shared.Return(frames);
    }
}
