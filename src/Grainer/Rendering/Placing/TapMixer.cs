using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;

namespace Grainer.Rendering.Placing;

internal static class TapMixer
{
    /// <summary>The frames that are summed at once. A voice needs that much silence on each side.</summary>
    public const int TileFrames = 64;
}

/// <summary>
/// Adds delayed, weighted copies of voices to a bus. It holds a tile of four channels in registers while it runs over
/// every tap that sounds there, so the bus is written once for the tile, and not once for each grain.
/// </summary>
internal sealed unsafe class TapMixer<T> where T : unmanaged, ILanes<T>
{
    private const int TileFrames = TapMixer.TileFrames, TileBits = 6, TilesInBlock = Block.Frames / TileFrames;
    private const int RadixBits = 9;

    private readonly int[] counts = new int[(1 << RadixBits) + 1];
    private Tap[] taps = [], spare = [];
    private Feed[] sounding = [];
    private int[] soundingEnds = [];
    private int firstTile = int.MaxValue, lastTile = int.MinValue;

    public int Count { get; private set; }

    public void Reserve(int count)
    {
        if (taps.Length < count)
        {
            taps = new Tap[2 * count];
            spare = new Tap[2 * count];
            sounding = new Feed[2 * count];
            soundingEnds = new int[2 * count];
        }
    }

    /// <param name="offset">Where the voice starts in the buffer of voices.</param>
    /// <param name="start">The frame at which this copy starts.</param>
    /// <param name="length">Its frames.</param>
    /// <param name="gains">Where its first channel's gain is. Each next one is a vector further.</param>
    [MethodImpl(Lanes.Inline)]
    public void Add(int offset, int start, int length, int gains)
    {
        int tile = start >> TileBits;
        var feed = new Feed { Origin = offset - start, Gains = gains };
        taps[Count++] = new Tap { Feed = feed, End = start + length, Tile = tile };
        firstTile = Math.Min(firstTile, tile);
        lastTile = Math.Max(lastTile, tile);
    }

    /// <summary>
    /// Adds the taps to some quads of a bus, and forgets them. Frames count from the job's block.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Mix(float* voices, float* gains, int quads, Job job, int bus, int firstQuad = 0)
    {
        SortByTile();
        fixed (Tap* sorted = taps)
        fixed (Feed* feeds = sounding)
        fixed (int* ends = soundingEnds)
        {
            // The taps from `first` up to `next` sound in the tile.
            float* page = null;
            for (int first = 0, next = 0, count = Count, tile = 0, block = int.MinValue; first < count; tile++)
            {
                tile = first == next ? sorted[next].Tile : tile;
                for (; next < count && sorted[next].Tile == tile; next++)
                {
                    feeds[next] = sorted[next].Feed;
                    ends[next] = sorted[next].End;
                }

                int frame = tile << TileBits, inBlock = (tile & (TilesInBlock - 1)) * TileFrames;
                if (block != frame - inBlock)
                {
                    block = frame - inBlock;
                    page = job.Pages[job.Block + (block / Block.Frames), bus].Pointer
                        + (firstQuad * PagePool.QuadLength);
                }

                MixTile(feeds + first, next - first, voices + frame, gains, quads, page + inBlock);
                first = Retire(feeds, ends, first, next, frame + TileFrames);
            }
        }

        (Count, firstTile, lastTile) = (0, int.MaxValue, int.MinValue);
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

    [MethodImpl(Lanes.Inline)]
    private static void MixTile(Feed* feeds, int count, float* voices, float* gains, int quads, float* target)
    {
        // Sixteen sums need the 32 registers of AVX-512 or Arm.
        bool wide = T.Count == 16 || AdvSimd.Arm64.IsSupported;
        for (int quad = 0; quad < quads; quad++, gains += 4 * T.Count, target += PagePool.QuadLength)
        {
            for (int n = 0; n < TileFrames; n += (wide ? 4 : 2) * T.Count)
            {
                if (wide)
                {
                    SumFour(feeds, count, voices + n, gains, target + n);
                }
                else
                {
                    SumTwo(feeds, count, voices + n, gains, target + n);
                }
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SumFour(Feed* feeds, int count, float* voices, float* gains, float* target)
    {
        T a0 = default, a1 = default, a2 = default, a3 = default;
        T b0 = default, b1 = default, b2 = default, b3 = default;
        T c0 = default, c1 = default, c2 = default, c3 = default;
        T d0 = default, d1 = default, d2 = default, d3 = default;
        for (Feed* feed = feeds, end = feeds + count; feed < end; feed++)
        {
            float* voice = voices + feed->Origin, gain = gains + feed->Gains;
            T x0 = T.Load(voice), x1 = T.Load(voice + T.Count);
            T x2 = T.Load(voice + (2 * T.Count)), x3 = T.Load(voice + (3 * T.Count));
            T a = T.Of(gain[0]), b = T.Of(gain[T.Count]), c = T.Of(gain[2 * T.Count]), d = T.Of(gain[3 * T.Count]);
            (a0, a1) = (T.MultiplyAdd(a, x0, a0), T.MultiplyAdd(a, x1, a1));
            (a2, a3) = (T.MultiplyAdd(a, x2, a2), T.MultiplyAdd(a, x3, a3));
            (b0, b1) = (T.MultiplyAdd(b, x0, b0), T.MultiplyAdd(b, x1, b1));
            (b2, b3) = (T.MultiplyAdd(b, x2, b2), T.MultiplyAdd(b, x3, b3));
            (c0, c1) = (T.MultiplyAdd(c, x0, c0), T.MultiplyAdd(c, x1, c1));
            (c2, c3) = (T.MultiplyAdd(c, x2, c2), T.MultiplyAdd(c, x3, c3));
            (d0, d1) = (T.MultiplyAdd(d, x0, d0), T.MultiplyAdd(d, x1, d1));
            (d2, d3) = (T.MultiplyAdd(d, x2, d2), T.MultiplyAdd(d, x3, d3));
        }

        AddColumn(target, a0, b0, c0, d0);
        AddColumn(target + T.Count, a1, b1, c1, d1);
        AddColumn(target + (2 * T.Count), a2, b2, c2, d2);
        AddColumn(target + (3 * T.Count), a3, b3, c3, d3);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SumTwo(Feed* feeds, int count, float* voices, float* gains, float* target)
    {
        T a0 = default, a1 = default, b0 = default, b1 = default;
        T c0 = default, c1 = default, d0 = default, d1 = default;
        for (Feed* feed = feeds, end = feeds + count; feed < end; feed++)
        {
            float* voice = voices + feed->Origin, gain = gains + feed->Gains;
            T x0 = T.Load(voice), x1 = T.Load(voice + T.Count);
            T a = T.Of(gain[0]), b = T.Of(gain[T.Count]), c = T.Of(gain[2 * T.Count]), d = T.Of(gain[3 * T.Count]);
            (a0, a1) = (T.MultiplyAdd(a, x0, a0), T.MultiplyAdd(a, x1, a1));
            (b0, b1) = (T.MultiplyAdd(b, x0, b0), T.MultiplyAdd(b, x1, b1));
            (c0, c1) = (T.MultiplyAdd(c, x0, c0), T.MultiplyAdd(c, x1, c1));
            (d0, d1) = (T.MultiplyAdd(d, x0, d0), T.MultiplyAdd(d, x1, d1));
        }

        AddColumn(target, a0, b0, c0, d0);
        AddColumn(target + T.Count, a1, b1, c1, d1);
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddColumn(float* target, T a, T b, T c, T d)
    {
        *(T*)target += a;
        *(T*)(target + Block.Frames) += b;
        *(T*)(target + (2 * Block.Frames)) += c;
        *(T*)(target + (3 * Block.Frames)) += d;
    }

    /// <summary>A radix sort, which needs one pass unless the taps start over a third of a second or more.</summary>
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

    /// <summary>What the inner loop needs of a tap.</summary>
    private struct Feed
    {
        /// <summary>Where frame 0 would be in the buffer of voices.</summary>
        public int Origin;
        public int Gains;
    }

    private struct Tap
    {
        public Feed Feed;
        public int End;
        public int Tile;
    }
}
