using Grainer.Dsp;

namespace Grainer.Sources.Recordings;

/// <summary>Floats that belong to one place in a table at a time, and cannot be taken away while pinned.</summary>
internal sealed unsafe class CachePage(AlignedBuffer slab, int place) : IDisposable
{
    /// <summary>In floats: room for a tile of a <see cref="SourceCopy"/>.</summary>
    public const int Length = 8704;

    // Added to the pins while the page moves, so that nobody can pin it.
    private const int Moving = int.MinValue / 2;

    private CachePage?[]? table;
    private int index, pins, parts;
    private bool wasUsed;

    public float* Floats => slab.Pointer + (place * Length);

    /// <summary>Whether one of the parts into which its user divides it has been filled.</summary>
    public bool Has(int part) => (Volatile.Read(ref parts) & (1 << part)) != 0;

    public void Mark(int part) => Interlocked.Or(ref parts, 1 << part);

    /// <summary>Pins it if it still belongs to this place.</summary>
    public bool TryPin(CachePage?[] table, int index)
    {
        if (Interlocked.Increment(ref pins) > 0 && this.table == table && this.index == index)
        {
            return wasUsed = true;
        }

        Dispose();
        return false;
    }

    /// <summary>
    /// Gives it to another place, blank and pinned, unless it is pinned or was used since last asked.
    /// </summary>
    public bool TryMoveTo(CachePage?[] table, int index)
    {
        if (wasUsed || Interlocked.CompareExchange(ref pins, Moving, 0) != 0)
        {
            return wasUsed = false;
        }

        this.table?[this.index] = null;
        (this.table, this.index, parts, wasUsed) = (table, index, 0, true);
        Interlocked.Add(ref pins, 1 - Moving);
        Volatile.Write(ref table[index], this);
        return true;
    }

    /// <summary>Takes one pin out.</summary>
    public void Dispose() => Interlocked.Decrement(ref pins);
}
