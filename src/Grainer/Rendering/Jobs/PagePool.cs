using Grainer.Dsp;

namespace Grainer.Rendering.Jobs;

/// <summary>Lends out pages: one block of one bus each. Any thread may use it.</summary>
internal sealed class PagePool
{
    public const int QuadLength = 4 * Block.Frames;

    private readonly Setup setup;

    // By the number of quads.
    private readonly Stack<AlignedBuffer>[] spare;
    private long bytes;

    public PagePool(Setup setup)
    {
        this.setup = setup;
        spare = new Stack<AlignedBuffer>[Setup.QuadsOf(setup.Order) + 1];
        for (int quads = 0; quads < spare.Length; quads++)
        {
            spare[quads] = [];
        }
    }

    /// <summary>Those of all the pages that it has made.</summary>
    public long Bytes => Interlocked.Read(ref bytes);

    /// <summary>A silent page.</summary>
    public AlignedBuffer Rent(int bus)
    {
        int quads = setup.Quads(bus);
        AlignedBuffer? page;
        lock (spare)
        {
            spare[quads].TryPop(out page);
        }

        if (page is null)
        {
            MemoryLimit.Require(
                Interlocked.Add(ref bytes, quads * QuadLength * sizeof(float)),
                "the sound that is on its way to the listener",
                "use shorter distances, a lower depth or order, or fewer different wall filters");
            return new AlignedBuffer(quads * QuadLength);
        }

        page.Span.Clear();
        return page;
    }

    public void Return(AlignedBuffer page)
    {
        lock (spare)
        {
            spare[page.Length / QuadLength].Push(page);
        }
    }
}
