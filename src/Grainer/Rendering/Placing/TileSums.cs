using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;

namespace Grainer.Rendering.Placing;

/// <summary>
/// The inner loops of the <see cref="TapMixer{T}"/>. Each holds as many columns of a tile as the registers allow,
/// where a column is one vector of frames in four channels.
/// </summary>
internal static unsafe class TileSums
{
    /// <summary>The feeds past the last one that must be readable, as samples are fetched so many taps ahead.</summary>
    public const int Foresight = 6;

    // The samples of so many taps stay in a first-level cache of 32 KB from one pass over a tile to the next.
    private const int BatchTaps = 48;

    /// <summary>Adds some taps to a tile.</summary>
    /// <param name="feeds">The taps.</param>
    /// <param name="count">Their number.</param>
    /// <param name="voices">The buffer of voices, moved on by the tile's first frame.</param>
    /// <param name="gains">A row of channels for each tap.</param>
    /// <param name="channels">1, or whole quads.</param>
    /// <param name="columns">Where each vector of the tile's first channel is.</param>
    [MethodImpl(Lanes.Inline)]
    public static void Add<T>(Feed* feeds, int count, float* voices, float* gains, int channels, float** columns)
        where T : unmanaged, ILanes<T>
    {
        int batch = count <= BatchTaps || (T.Count == 16 && channels <= 4)
            ? count
            : (count / ((count + BatchTaps - 1) / BatchTaps)) + 1;
        for (int first = 0; first < count; first += batch)
        {
            AddBatch<T>(feeds + first, feeds + Math.Min(count, first + batch), voices, gains, channels, columns);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddBatch<T>(Feed* feed, Feed* end, float* voices, float* gains, int channels, float** columns)
        where T : unmanaged, ILanes<T>
    {
        // AVX-512 and Arm have 32 registers. Of 16, a multiply-add that is not fused needs one for its product.
        int held = channels == 1 || T.Count == 16 || AdvSimd.Arm64.IsSupported ? 6
            : T.Count == 8 && Fma.IsSupported ? 3 : 2;
        for (nint channel = 0, offset = 0; channel < channels; channel += 4, offset += PagePool.QuadLength)
        {
            for (nint column = 0; column < TapMixer.TileFrames / T.Count; column += held)
            {
                float* samples = voices + (column * T.Count);
                if (channels == 1)
                {
                    SumMono<T>(feed, end, samples, gains, columns + column);
                }
                else if (T.Count == 16 || AdvSimd.Arm64.IsSupported)
                {
                    SumSix<T>(feed, end, samples, gains + channel, columns + column, offset);
                }
                else if (T.Count == 8 && Fma.IsSupported)
                {
                    SumThree(feed, end, samples, gains + channel, columns + column, offset);
                }
                else
                {
                    SumTwo<T>(feed, end, samples, gains + channel, columns + column, offset);
                }
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SumSix<T>(Feed* feed, Feed* end, float* voices, float* gains, float** columns, nint offset)
        where T : unmanaged, ILanes<T>
    {
        T a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default;
        T b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
        T c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default;
        T d0 = default, d1 = default, d2 = default, d3 = default, d4 = default, d5 = default;
        for (; feed < end; feed++)
        {
            if (Sse.IsSupported && offset == 0)
            {
                Fetch(voices + feed[Foresight].Origin);
            }

            float* voice = voices + feed->Origin, gain = gains + feed->Gains;
            T a = T.Of(gain[0]), b = T.Of(gain[1]), c = T.Of(gain[2]), d = T.Of(gain[3]);
            T x0 = T.Load(voice);
            (a0, b0) = (T.MultiplyAdd(a, x0, a0), T.MultiplyAdd(b, x0, b0));
            (c0, d0) = (T.MultiplyAdd(c, x0, c0), T.MultiplyAdd(d, x0, d0));
            T x1 = T.Load(voice + T.Count);
            (a1, b1) = (T.MultiplyAdd(a, x1, a1), T.MultiplyAdd(b, x1, b1));
            (c1, d1) = (T.MultiplyAdd(c, x1, c1), T.MultiplyAdd(d, x1, d1));
            T x2 = T.Load(voice + (2 * T.Count));
            (a2, b2) = (T.MultiplyAdd(a, x2, a2), T.MultiplyAdd(b, x2, b2));
            (c2, d2) = (T.MultiplyAdd(c, x2, c2), T.MultiplyAdd(d, x2, d2));
            T x3 = T.Load(voice + (3 * T.Count));
            (a3, b3) = (T.MultiplyAdd(a, x3, a3), T.MultiplyAdd(b, x3, b3));
            (c3, d3) = (T.MultiplyAdd(c, x3, c3), T.MultiplyAdd(d, x3, d3));
            T x4 = T.Load(voice + (4 * T.Count));
            (a4, b4) = (T.MultiplyAdd(a, x4, a4), T.MultiplyAdd(b, x4, b4));
            (c4, d4) = (T.MultiplyAdd(c, x4, c4), T.MultiplyAdd(d, x4, d4));
            T x5 = T.Load(voice + (5 * T.Count));
            (a5, b5) = (T.MultiplyAdd(a, x5, a5), T.MultiplyAdd(b, x5, b5));
            (c5, d5) = (T.MultiplyAdd(c, x5, c5), T.MultiplyAdd(d, x5, d5));
        }

        AddColumn(columns[0] + offset, a0, b0, c0, d0);
        AddColumn(columns[1] + offset, a1, b1, c1, d1);
        AddColumn(columns[2] + offset, a2, b2, c2, d2);
        AddColumn(columns[3] + offset, a3, b3, c3, d3);
        AddColumn(columns[4] + offset, a4, b4, c4, d4);
        AddColumn(columns[5] + offset, a5, b5, c5, d5);
    }

    /// <summary>Not over lanes, whose wrapping makes the compiler copy half of the sums for every tap.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void SumThree(Feed* feed, Feed* end, float* voices, float* gains, float** columns, nint offset)
    {
        Vector256<float> a0 = default, a1 = default, a2 = default;
        Vector256<float> b0 = default, b1 = default, b2 = default;
        Vector256<float> c0 = default, c1 = default, c2 = default;
        Vector256<float> d0 = default, d1 = default, d2 = default;
        for (; feed < end; feed++)
        {
            float* voice = voices + feed->Origin, gain = gains + feed->Gains;
            Vector256<float> x0 = Vector256.Load(voice), x1 = Vector256.Load(voice + 8);
            Vector256<float> x2 = Vector256.Load(voice + 16);
            Vector256<float> a = Vector256.Create(gain[0]);
            a0 = Fma.MultiplyAdd(a, x0, a0);
            a1 = Fma.MultiplyAdd(a, x1, a1);
            a2 = Fma.MultiplyAdd(a, x2, a2);
            Vector256<float> b = Vector256.Create(gain[1]);
            b0 = Fma.MultiplyAdd(b, x0, b0);
            b1 = Fma.MultiplyAdd(b, x1, b1);
            b2 = Fma.MultiplyAdd(b, x2, b2);
            Vector256<float> c = Vector256.Create(gain[2]);
            c0 = Fma.MultiplyAdd(c, x0, c0);
            c1 = Fma.MultiplyAdd(c, x1, c1);
            c2 = Fma.MultiplyAdd(c, x2, c2);
            Vector256<float> d = Vector256.Create(gain[3]);
            d0 = Fma.MultiplyAdd(d, x0, d0);
            d1 = Fma.MultiplyAdd(d, x1, d1);
            d2 = Fma.MultiplyAdd(d, x2, d2);
        }

        AddColumn<Lanes256>(columns[0] + offset, new(a0), new(b0), new(c0), new(d0));
        AddColumn<Lanes256>(columns[1] + offset, new(a1), new(b1), new(c1), new(d1));
        AddColumn<Lanes256>(columns[2] + offset, new(a2), new(b2), new(c2), new(d2));
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SumTwo<T>(Feed* feed, Feed* end, float* voices, float* gains, float** columns, nint offset)
        where T : unmanaged, ILanes<T>
    {
        T a0 = default, a1 = default;
        T b0 = default, b1 = default;
        T c0 = default, c1 = default;
        T d0 = default, d1 = default;
        for (; feed < end; feed++)
        {
            float* voice = voices + feed->Origin, gain = gains + feed->Gains;
            T x0 = T.Load(voice), x1 = T.Load(voice + T.Count);
            T a = T.Of(gain[0]);
            a0 = T.MultiplyAdd(a, x0, a0);
            a1 = T.MultiplyAdd(a, x1, a1);
            T b = T.Of(gain[1]);
            b0 = T.MultiplyAdd(b, x0, b0);
            b1 = T.MultiplyAdd(b, x1, b1);
            T c = T.Of(gain[2]);
            c0 = T.MultiplyAdd(c, x0, c0);
            c1 = T.MultiplyAdd(c, x1, c1);
            T d = T.Of(gain[3]);
            d0 = T.MultiplyAdd(d, x0, d0);
            d1 = T.MultiplyAdd(d, x1, d1);
        }

        AddColumn(columns[0] + offset, a0, b0, c0, d0);
        AddColumn(columns[1] + offset, a1, b1, c1, d1);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SumMono<T>(Feed* feed, Feed* end, float* voices, float* gains, float** columns)
        where T : unmanaged, ILanes<T>
    {
        T a0 = default, a1 = default, a2 = default, a3 = default, a4 = default, a5 = default;
        for (; feed < end; feed++)
        {
            float* voice = voices + feed->Origin;
            T a = T.Of(gains[feed->Gains]);
            a0 = T.MultiplyAdd(a, T.Load(voice), a0);
            a1 = T.MultiplyAdd(a, T.Load(voice + T.Count), a1);
            a2 = T.MultiplyAdd(a, T.Load(voice + (2 * T.Count)), a2);
            a3 = T.MultiplyAdd(a, T.Load(voice + (3 * T.Count)), a3);
            a4 = T.MultiplyAdd(a, T.Load(voice + (4 * T.Count)), a4);
            a5 = T.MultiplyAdd(a, T.Load(voice + (5 * T.Count)), a5);
        }

        *(T*)columns[0] += a0;
        *(T*)columns[1] += a1;
        *(T*)columns[2] += a2;
        *(T*)columns[3] += a3;
        *(T*)columns[4] += a4;
        *(T*)columns[5] += a5;
    }

    /// <summary>Asks for a tile's cache lines, as a load across two of them is slow to miss.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Fetch(float* samples)
    {
        Sse.Prefetch0(samples + 15);
        Sse.Prefetch0(samples + 31);
        Sse.Prefetch0(samples + 47);
        Sse.Prefetch0(samples + 63);
        Sse.Prefetch0(samples + 79);
        Sse.Prefetch0(samples + 95);
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddColumn<T>(float* target, T a, T b, T c, T d) where T : unmanaged, ILanes<T>
    {
        *(T*)target += a;
        *(T*)(target + Block.Frames) += b;
        *(T*)(target + (2 * Block.Frames)) += c;
        *(T*)(target + (3 * Block.Frames)) += d;
    }

    /// <summary>What the inner loop needs of a tap.</summary>
    internal struct Feed
    {
        /// <summary>Where frame 0 would be in the buffer of voices.</summary>
        public int Origin;

        /// <summary>Where its first channel's gain is.</summary>
        public int Gains;
    }
}
