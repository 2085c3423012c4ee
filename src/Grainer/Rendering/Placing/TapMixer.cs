using System.Numerics;
using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Feed = Grainer.Rendering.Placing.TileSums.Feed;

namespace Grainer.Rendering.Placing;

internal static class TapMixer
{
    /// <summary>The frames that are summed at once. A voice needs that much silence on each side.</summary>
    public const int TileFrames = 96;
}

/// <summary>
/// Adds delayed, weighted copies of voices to a bus. It holds a tile of four channels in registers while it runs over
/// every tap that sounds there, so the bus is written once for the tile, and not once for each grain.
/// </summary>
internal sealed unsafe class TapMixer<T> where T : unmanaged, ILanes<T>
{
    private const int TileFrames = TapMixer.TileFrames;
    private const int RadixBits = 9;

    // The taps whose starts are compared at once.
    private const int Stride = Lanes.MaxCount;

    // Makes every start positive, so that dividing it rounds down.
    private const int TileBias = 1 << 20;

    private readonly int[] counts = new int[(1 << RadixBits) + 1];
    private Tap[] taps = [], spare = [];
    private Feed[] sounding = [];
    private AlignedBuffer rows = new(0);
    private int[] soundingEnds = [], startTiles = [];
    private int firstTile = int.MaxValue, lastTile = int.MinValue, shortest = int.MaxValue;

    public int Count { get; private set; }

    public void Reserve(int count)
    {
        if (taps.Length < count)
        {
            taps = new Tap[2 * count];
            spare = new Tap[2 * count];
            sounding = new Feed[(2 * count) + TileSums.Foresight];
            soundingEnds = new int[2 * count];
            startTiles = new int[(2 * count) + Stride];
        }
    }

    /// <param name="offset">Where the voice starts in the buffer of voices.</param>
    /// <param name="start">The frame at which this copy starts.</param>
    /// <param name="length">Its frames.</param>
    /// <param name="gains">Where its first channel's gain is. Each next one is a vector further.</param>
    [MethodImpl(Lanes.Inline)]
    public void Add(int offset, int start, int length, int gains)
    {
        int tile = (int)((uint)(start + (TileBias * TileFrames)) / TileFrames) - TileBias;
        var feed = new Feed { Origin = offset - start, Gains = gains };
        taps[Count++] = new Tap { Feed = feed, End = start + length, Tile = tile };
        firstTile = Math.Min(firstTile, tile);
        lastTile = Math.Max(lastTile, tile);
        shortest = Math.Min(shortest, length);
    }

    /// <summary>
    /// Adds the taps to some quads of a bus, and forgets them. Frames count from the job's block.
    /// </summary>
    public void Mix(float* voices, float* gains, int quads, Job job, int bus, int firstQuad = 0) =>
        MixChannels(voices, gains, 4 * quads, job, bus, firstQuad * PagePool.QuadLength);

    /// <summary>The same for the first channel alone.</summary>
    public void MixMono(float* voices, float* gains, Job job, int bus) => MixChannels(voices, gains, 1, job, bus, 0);

    [MethodImpl(Lanes.Kernel)]
    private void MixChannels(float* voices, float* gains, int channels, Job job, int bus, int offset)
    {
        SortByTile();
        LineUp(gains, channels);
        float** columns = stackalloc float*[TileFrames / T.Count];
        fixed (Feed* feeds = sounding)
        fixed (int* ends = soundingEnds, starts = startTiles)
        {
            // The taps from `first` up to `next` sound in the tile, and those from `young` on are sure to go on.
            float* page = null;
            int young = 0, tiles = (shortest - 1) / TileFrames;
            for (int first = 0, next = 0, count = Count, tile = 0, block = int.MinValue; first < count; tile++)
            {
                tile = first == next ? starts[next] : tile;
                next = Reach(starts, next, tile);

                // A tile may lie across two pages.
                int frame = tile * TileFrames;
                for (int column = 0; column < TileFrames / T.Count; column++)
                {
                    int at = frame + (column * T.Count), inBlock = at & (Block.Frames - 1);
                    if (block != at - inBlock)
                    {
                        block = at - inBlock;
                        page = job.Pages[job.Block + (block / Block.Frames), bus].Pointer + offset;
                    }

                    columns[column] = page + inBlock;
                }

                TileSums.Add<T>(feeds + first, next - first, voices + frame, rows.Pointer, channels, columns);
                young = Reach(starts, young, tile - tiles);
                first = Retire(feeds, ends, first, young, frame + TileFrames);
            }
        }

        (Count, firstTile, lastTile, shortest) = (0, int.MaxValue, int.MinValue, int.MaxValue);
    }

    /// <summary>Lists the sorted taps, and gives each a row of its gains, so that few cache lines hold them.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void LineUp(float* gains, int channels)
    {
        rows = rows.AtLeast(taps.Length * channels);
        float* row = rows.Pointer;
        ReadOnlySpan<Tap> sorted = taps.AsSpan(0, Count);
        Span<Feed> feeds = sounding.AsSpan(0, sorted.Length);
        Span<int> ends = soundingEnds.AsSpan(0, sorted.Length), starts = startTiles.AsSpan(0, sorted.Length);
        startTiles.AsSpan(Count, Stride).Fill(int.MaxValue);
        for (int i = 0; i < sorted.Length; i++)
        {
            ref readonly Tap tap = ref sorted[i];
            feeds[i] = new Feed { Origin = tap.Feed.Origin, Gains = i * channels };
            (starts[i], ends[i]) = (tap.Tile, tap.End);
            float* gain = gains + tap.Feed.Gains;
            if (channels == 1)
            {
                *row++ = *gain;
                continue;
            }

            for (float* end = row + channels; row < end; row += 4, gain += 4 * T.Count)
            {
                (row[0], row[1], row[2], row[3]) = (gain[0], gain[T.Count], gain[2 * T.Count], gain[3 * T.Count]);
            }
        }
    }

    /// <summary>The first tap that starts after a tile. Counting many at once spares a mispredicted branch.</summary>
    [MethodImpl(Lanes.Inline)]
    private static int Reach(int* starts, int tap, int tile)
    {
        while (starts[tap + Stride - 1] <= tile)
        {
            tap += Stride;
        }

        Vector<int> reached = Vector<int>.Zero;
        for (int i = 0; i < Stride; i += Vector<int>.Count)
        {
            reached -= Vector.LessThanOrEqual(Vector.Load(starts + tap + i), new Vector<int>(tile));
        }

        return tap + Vector.Sum(reached);
    }

    /// <summary>
    /// Drops the taps that end by a frame, and returns where the others then start. The oldest mostly end first, so
    /// few have to move. They move without a branch, as grains of mixed lengths would defeat its prediction.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static int Retire(Feed* feeds, int* ends, int first, int next, int frame)
    {
        while (next - first >= Vector<int>.Count
            && Vector.GreaterThanAll(Vector.Load(ends + next - Vector<int>.Count), new Vector<int>(frame)))
        {
            next -= Vector<int>.Count;
        }

        nint kept = next - 1;
        for (nint tap = kept; tap >= first; tap--)
        {
            int end = ends[kept] = ends[tap];
            feeds[kept] = feeds[tap];
            kept += (frame - end) >> 31;
        }

        return (int)kept + 1;
    }

    /// <summary>A radix sort, which needs one pass unless the taps start over a second or more.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void SortByTile()
    {
        const int Mask = (1 << RadixBits) - 1;
        for (int shift = 0; Count > 1 && (lastTile - firstTile) >> shift > 0; shift += RadixBits)
        {
            Span<int> starts = counts.AsSpan(0, Math.Min((lastTile - firstTile) >> shift, Mask) + 2);
            ReadOnlySpan<Tap> unsorted = taps.AsSpan(0, Count);
            starts.Clear();
            foreach (ref readonly Tap tap in unsorted)
            {
                starts[(((tap.Tile - firstTile) >> shift) & Mask) + 1]++;
            }

            for (int i = 1; i < starts.Length; i++)
            {
                starts[i] += starts[i - 1];
            }

            foreach (ref readonly Tap tap in unsorted)
            {
                spare[starts[((tap.Tile - firstTile) >> shift) & Mask]++] = tap;
            }

            (taps, spare) = (spare, taps);
        }
    }

    private struct Tap
    {
        public Feed Feed;
        public int End;
        public int Tile;
    }
}
