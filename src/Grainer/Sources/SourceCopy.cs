using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Sources.Recordings;

namespace Grainer.Sources;

/// <summary>
/// A source, low-passed for one half-octave range of speeds and laid out as a <see cref="CopyKind"/>. A page is
/// made when a grain first reads it. A source in memory has one buffer; a paged one has tiles in the cache.
/// </summary>
internal sealed unsafe partial class SourceCopy
{
    /// <summary>The highest speed, in cells for each output, of the copies that keep the most treble.</summary>
    private const double WideSpeed = 1.2;

    private const int PageCells = 1024;

    // A looping read wraps once in this many outputs; in between it runs on into the margin.
    private const int LoopRun = 256;
    private const int MarginCells = 640; // A run at the highest speed, and the spare cells.

    // Cells past a silent end in which the filter still rings, and cells beside a run that its vectors load.
    private const int RingCells = 64;
    private const int SpareCells = 96;

    // A tile has some cells of its neighbours on each side: the spare ones, and those of one more vector.
    private const int TileLap = 128, TilePlane = CachePage.Length / 2, TilePageCells = TilePlane / 4;

    private static readonly CopyFilter?[] Filters = new CopyFilter?[Count];

    private readonly SampledSource source;
    private readonly CopyKind kind;
    private readonly CopyFilter filter;
    private readonly AlignedBuffer? planes;
    private readonly bool[] made = [];
    private readonly CachePage?[] tiles = [];
    private readonly double length;

    // The floats from one cell to the next, and the cells of a tile without its laps.
    private readonly int spacing, tileCells;

    public SourceCopy(SampledSource source, int level, CopyKind kind)
    {
        (this.source, this.kind, filter) = (source, kind, FilterOf(level, kind));
        spacing = kind == CopyKind.Planes ? 1 : filter.Planes;
        tileCells = (CachePage.Length / filter.Planes) - (2 * TileLap);
        length = (double)source.Length / filter.Stride;
        if (source.IsPaged)
        {
            tiles = new CachePage?[(((long)length + (2 * MarginCells)) / tileCells) + 1];
            return;
        }

        made = new bool[((int)length + (2 * MarginCells) + PageCells) / PageCells];
        long floats = (long)filter.Planes * made.Length * PageCells;
        string task = $"reading {source.File ?? "a source"}";
        MemoryLimit.Require((double)floats * sizeof(float), task, "cut it shorter");
        planes = floats < Array.MaxLength - PageCells
            ? new AlignedBuffer((int)floats, zeroed: false)
            : throw new GrainerException($"{task} needs a longer array than there can be: cut it shorter");
    }

    /// <summary>The copies that a source may have: each kind at each level.</summary>
    public static int Count => IndexOf(LevelFor(SampledSource.MaxSpeed) + 1, CopyKind.Planes);

    /// <summary>Numbers the copies. Those for too high a speed come after <see cref="Count"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int IndexOf(int level, CopyKind kind) => (level * ((int)CopyKind.LongRows + 1)) + (int)kind;

    /// <summary>The copy that serves a speed in source samples for each output. Level 2k is k octaves down.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int LevelFor(double speed)
    {
        int level = 0;
        for (speed = Math.Abs(speed); speed > Interpolator.MaxSpeed; speed /= 2)
        {
            level += 2;
        }

        return speed > WideSpeed ? level + 1 : level;
    }

    /// <summary>The filter of a level. Two threads may both make it, and make the same.</summary>
    /// <exception cref="GrainerException">There is no such level.</exception>
    public static CopyFilter FilterOf(int level, CopyKind kind = CopyKind.Planes)
    {
        if (IndexOf(level, kind) >= Filters.Length)
        {
            throw SampledSource.TooFast();
        }

        // What lands under 0.35 of the output rate must pass at a copy's lowest speed, and what would land above 0.6
        // must be gone at its highest.
        (double pass, double stop) = level == 0 ? (0.45, 0.55)
            : level % 2 == 1 ? (0.35 / WideSpeed, 0.6 / Interpolator.MaxSpeed)
            : (0.35 / (Interpolator.MaxSpeed / 2), 0.6 / WideSpeed);
        return Filters[IndexOf(level, kind)] ??= new CopyFilter(kind, 1 << (level / 2), pass, stop);
    }

    /// <summary>Makes the filters of the first four octaves before a grain waits for one.</summary>
    public static void PrepareFilters()
    {
        for (int level = 0; level <= LevelFor(16); level++)
        {
            FilterOf(level);
        }
    }

    /// <summary>The highest speed that a level serves.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double TopSpeed(int level) =>
        (level % 2 == 0 ? WideSpeed : Interpolator.MaxSpeed) * (1L << (level / 2));

    /// <summary>
    /// Multiplies whole vectors of the target by the source at position + n × speed, in source samples.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Multiply<T>(double position, double speed, float* target, int count) where T : unmanaged, ILanes<T>
    {
        position /= filter.Stride;
        speed /= filter.Stride;
        double end = position + (speed * count), low = -RingCells, high = length + RingCells;
        if (Math.Min(position, end) >= low && Math.Max(position, end) <= high)
        {
            Run<T>(position, speed, target, count);
        }
        else if (source.Loops)
        {
            for (int n = 0; n < count; n += LoopRun)
            {
                double at = (position + (speed * n)) % length;
                Run<T>(at < 0 ? at + length : at, speed, target + n, Math.Min(LoopRun, count - n));
            }
        }
        else
        {
            // At speed 0 both edges are infinitely far to one side, which leaves nothing to read.
            double one = (low - position) / speed, other = (high - position) / speed;
            int from = (int)Math.Clamp(Math.Ceiling(Math.Min(one, other)), 0, count);
            int to = (int)Math.Clamp(Math.Ceiling(Math.Max(one, other)), 0, count);
            new Span<float>(target, from).Clear();
            new Span<float>(target + to, count - to).Clear();
            if (to > from)
            {
                Run<T>(position + (speed * from), speed, target + from, to - from);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    public static void Interpolate<T>(float* cells, int plane, double position, double speed, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        if (speed == 1)
        {
            Interpolator.MultiplyInStep<T>(cells, plane, position, target, count);
        }
        else
        {
            Interpolator.Multiply<T>(cells, plane, position, speed, target, count);
        }
    }

    /// <summary>The first and last page that a run loads, from a place counted from the start of the first.</summary>
    [MethodImpl(Lanes.Inline)]
    private static (int First, int Last) PagesOf(double place, double speed, int count, int pageCells)
    {
        int start = double.ConvertToIntegerNative<int>(place);
        int end = double.ConvertToIntegerNative<int>(place + (speed * count));
        return ((Math.Min(start, end) - SpareCells) / pageCells, (Math.Max(start, end) + SpareCells) / pageCells);
    }

    [MethodImpl(Lanes.Kernel)]
    private void Run<T>(double position, double speed, float* target, int count) where T : unmanaged, ILanes<T>
    {
        if (planes is null)
        {
            RunThroughTiles<T>(position + MarginCells, speed, target, count);
            return;
        }

        Prepare<T>(planes, PagesOf(position + MarginCells, speed, count, PageCells));
        Read<T>(planes.Pointer + (MarginCells * spacing), planes.Length / 2, position, speed, target, count);
    }

    [MethodImpl(Lanes.Inline)]
    private void Read<T>(float* cells, int plane, double position, double speed, float* target, int count)
        where T : unmanaged, ILanes<T>
    {
        if (kind == CopyKind.Planes)
        {
            Interpolate<T>(cells, plane, position, speed, target, count);
        }
        else
        {
            RowInterpolator.Multiply<T>(kind, cells, position, speed, target, count);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Prepare<T>(AlignedBuffer whole, (int First, int Last) pages) where T : unmanaged, ILanes<T>
    {
        for (int page = pages.First; page <= pages.Last; page++)
        {
            if (!Volatile.Read(ref made[page]))
            {
                float* first = whole.Pointer + (page * PageCells * spacing);
                Make<T>((long)page * PageCells, PageCells, first, whole.Length / 2);
                Volatile.Write(ref made[page], true);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Prepare<T>(CachePage tile, int index, (int First, int Last) pages) where T : unmanaged, ILanes<T>
    {
        for (int page = pages.First; page <= pages.Last; page++)
        {
            if (!tile.Has(page))
            {
                int at = page * TilePageCells;
                float* first = tile.Floats + (at * spacing);
                Make<T>(((long)index * tileCells) - TileLap + at, TilePageCells, first, TilePlane);
                tile.Mark(page);
            }
        }
    }

    // A run is cut where it leaves a tile, whichever tiles are in the cache.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void RunThroughTiles<T>(double start, double speed, float* target, int count) where T : unmanaged, ILanes<T>
    {
        for (int n = 0, run; n < count; n += run)
        {
            double place = start + (speed * n);
            int index = (int)(place / tileCells);
            place -= (double)index * tileCells;
            double inside = speed == 0 ? count : (speed > 0 ? tileCells - place : -place) / speed;
            run = Math.Min(count - n, Lanes.Pad((int)Math.Min(inside, count) + 1));

            using CachePage tile = source.Recording!.Cache.Pin(tiles, index);
            Prepare<T>(tile, index, PagesOf(place + TileLap, speed, run, TilePageCells));
            Read<T>(tile.Floats + (TileLap * spacing), TilePlane, place, speed, target + n, run);
        }
    }

    // Two threads may make one page at once. They copy in the same finished numbers, so they need no lock.
    [MethodImpl(Lanes.Kernel)]
    private void Make<T>(long firstCell, int cells, float* target, int plane) where T : unmanaged, ILanes<T>
    {
        int count = (cells + filter.Reach) * filter.Stride;
        var buffer = (float*)NativeMemory.Alloc((nuint)((filter.Planes * cells) + count), sizeof(float));
        try
        {
            float* samples = buffer + (filter.Planes * cells);
            source.CopyTo(((firstCell - MarginCells) * filter.Stride) - filter.Lead, new Span<float>(samples, count));
            Faint.Clear(new Span<float>(samples, count), Faint.Factor);
            filter.Apply<T>(samples, buffer, cells, cells);
            if (kind == CopyKind.Planes)
            {
                new Span<float>(buffer, cells).CopyTo(new Span<float>(target, cells));
                new Span<float>(buffer + cells, cells).CopyTo(new Span<float>(target + plane, cells));
                return;
            }

            for (int cell = 0; cell < cells; cell += Lanes128.Count)
            {
                Lanes128.Transpose(buffer + cell, cells, target + (cell * spacing), spacing);
            }
        }
        finally
        {
            NativeMemory.Free(buffer);
        }
    }
}
