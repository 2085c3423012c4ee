using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>What a bus takes of a path.</summary>
internal enum Share
{
    Whole,

    /// <summary>Where orders are split: all of it from one metre out, and d² of a plane wave within.</summary>
    PlaneWave,

    /// <summary>The rest.</summary>
    Near,
}

/// <summary>Adds a path's sound, as it arrives, to the channels of a bus, with gains that follow its legs.</summary>
internal sealed unsafe class LegPanner<T>(Setup setup) where T : unmanaged, ILanes<T>
{
    private const int Knots = 4, PagesKept = 16;

    // The most by which a ramp may miss a gain, as a share of W's, and the fewest frames in which ramps pay.
    private const float RampError = 5e-5f;
    private const int ShortestRamp = 64;

    // x, y and z, each a vector of knots; then two sets of a vector of gains for each channel.
    private readonly AlignedBuffer scratch = new((3 + (2 * 4 * Setup.QuadsOf(setup.Order))) * T.Count);
    private readonly float[] cubics = new float[4 * 4 * Setup.QuadsOf(setup.Order)];

    // The pages last used, by the low bits of their blocks.
    private readonly (long Block, int Bus, AlignedBuffer? Page)[] pages = new (long, int, AlignedBuffer?)[PagesKept];
    private Job job = null!;
    private long origin;

    /// <param name="target">Takes the sound.</param>
    /// <param name="block">The block from whose edge the legs count.</param>
    public void Begin(Job target, long block)
    {
        (job, origin) = (target, block);
        Array.Clear(pages);
    }

    /// <param name="legs">The path's legs.</param>
    /// <param name="sound">Where their frame 0 would be. It is aligned.</param>
    /// <param name="path">Gives the gain, the bus and the order.</param>
    /// <param name="share">What the bus takes.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<Leg> legs, float* sound, in SoundPath path, Share share)
    {
        int order = path.Order, channels = Harmonics.ChannelCount(order), inVector = T.Count / Knots;
        float* places = scratch.Pointer, gains = places + (3 * T.Count);
        for (int first = 0; first < legs.Length; first += inVector)
        {
            ReadOnlySpan<Leg> some = legs.Slice(first, Math.Min(inVector, legs.Length - first));
            for (int i = 0; i < some.Length; i++)
            {
                Put(places + (Knots * i), some[i].A);
                Put(places + (Knots * i) + 1, some[i].B);
                Put(places + (Knots * i) + 2, some[i].C);
                Put(places + (Knots * i) + 3, some[i].D);
            }

            Pan(order, share, T.Of((float)path.Gain), (T*)places, (T*)gains);
            for (int i = 0; i < some.Length; i++)
            {
                ref readonly Leg leg = ref some[i];
                if (share != Share.Near || IsNear(leg))
                {
                    int ramp = Fit(leg, gains + (Knots * i), channels);
                    Mix(leg, sound, channels, ramp, path.Bus);
                }
            }
        }
    }

    private static bool IsNear(in Leg leg) =>
        leg.A.Dot(leg.A) < 1 || leg.B.Dot(leg.B) < 1 || leg.C.Dot(leg.C) < 1 || leg.D.Dot(leg.D) < 1;

    [MethodImpl(Lanes.Inline)]
    private static void Put(float* lane, in Point point) =>
        (lane[0], lane[T.Count], lane[2 * T.Count]) = ((float)point.X, (float)point.Y, (float)point.Z);

    [MethodImpl(Lanes.Kernel)]
    private static void Pan(int order, Share share, T gain, T* places, T* gains)
    {
        if (share != Share.PlaneWave)
        {
            Panner.Place(order, places[0], places[1], places[2], gain, gains);
        }

        if (share != Share.Whole)
        {
            int channels = Harmonics.ChannelCount(order);
            T* wave = share == Share.Near ? gains + channels : gains;
            Panner.PlacePlaneWave(order, places[0], places[1], places[2], gain, wave);
            for (int channel = 0; share == Share.Near && channel < channels; channel++)
            {
                gains[channel] -= wave[channel];
            }
        }
    }

    /// <summary>Adds to two channels, whose gains are cubics in the frame.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void AddPair(float* sound, float* target, nint count, float first, float* cubics)
    {
        T a0 = T.Of(cubics[0]), a1 = T.Of(cubics[1]), a2 = T.Of(cubics[2]), a3 = T.Of(cubics[3]);
        T b0 = T.Of(cubics[4]), b1 = T.Of(cubics[5]), b2 = T.Of(cubics[6]), b3 = T.Of(cubics[7]);
        T frame = T.Indices + T.Of(first), step = T.Of(T.Count);
        for (float* end = sound + count; sound < end; sound += T.Count, target += T.Count, frame += step)
        {
            T x = T.Load(sound);
            T a = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(a3, frame, a2), frame, a1), frame, a0);
            T b = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(b3, frame, b2), frame, b1), frame, b0);
            T.Store(target, T.MultiplyAdd(a, x, T.Load(target)));
            T.Store(target + Block.Frames, T.MultiplyAdd(b, x, T.Load(target + Block.Frames)));
        }
    }

    /// <summary>Adds to four channels, whose cubics are followed by straight ramps of some frames.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void AddQuad(float* sound, float* target, int count, int ramp, float first, float* cubics)
    {
        T frame = T.Indices + T.Of(first);
        T a = At(cubics, frame), b = At(cubics + 4, frame), c = At(cubics + 8, frame), d = At(cubics + 12, frame);
        for (int length; count > 0; count -= length)
        {
            length = Math.Min(ramp, count);
            frame += T.Of(length);
            T share = T.Of((float)T.Count / length);
            T da = (At(cubics, frame) - a) * share, db = (At(cubics + 4, frame) - b) * share;
            T dc = (At(cubics + 8, frame) - c) * share, dd = (At(cubics + 12, frame) - d) * share;
            for (float* end = sound + length; sound < end; sound += T.Count, target += T.Count)
            {
                // Every other channel shares its low address bits, so a load after a store would wait for it.
                T x = T.Load(sound);
                T one = T.MultiplyAdd(a, x, T.Load(target));
                T three = T.MultiplyAdd(c, x, T.Load(target + (2 * Block.Frames)));
                T two = T.MultiplyAdd(b, x, T.Load(target + Block.Frames));
                T four = T.MultiplyAdd(d, x, T.Load(target + (3 * Block.Frames)));
                T.Store(target, one);
                T.Store(target + Block.Frames, two);
                T.Store(target + (2 * Block.Frames), three);
                T.Store(target + (3 * Block.Frames), four);
                (a, b, c, d) = (a + da, b + db, c + dc, d + dd);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T At(float* cubic, T frame) => T.MultiplyAdd(
        T.MultiplyAdd(T.MultiplyAdd(T.Of(cubic[3]), frame, T.Of(cubic[2])), frame, T.Of(cubic[1])), frame,
        T.Of(cubic[0]));

    /// <summary>Finds a leg's cubics, and returns the frames for which a straight ramp can follow them.</summary>
    [MethodImpl(Lanes.Inline)]
    private int Fit(in Leg leg, float* gains, int channels)
    {
        Span<float> terms = cubics;
        double level = Math.Min(Math.Abs(gains[0]), Math.Abs(gains[3])), bend = double.Epsilon;
        for (int channel = 0; channel < channels; channel++, gains += T.Count, terms = terms[4..])
        {
            Cubic gain = leg.Arrivals.Through(gains[0], gains[1], gains[2], gains[3]);
            (terms[3], terms[2], terms[1], terms[0]) = ((float)gain.D, (float)gain.C, (float)gain.B, (float)gain.A);
            double late = gain.C + (3 * gain.D * (leg.End - leg.Start));
            bend = double.MaxNative(bend, double.MaxNative(Math.Abs(gain.C), Math.Abs(late)));
        }

        terms[..(4 * (-channels & 3))].Clear();

        // A chord of n frames misses c·x² by c·n² / 4.
        return (int)Math.Min(Math.Sqrt(4 * RampError * level / bend), Block.Frames) & -T.Count;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Mix(in Leg leg, float* sound, int channels, int ramp, int bus)
    {
        // The neighbours' frames in its first and last vector are silenced meanwhile.
        int start = leg.Start & -T.Count, last = (leg.End - 1) & -T.Count;
        T head = T.Load(sound + start), tail = T.Load(sound + last);
        T.Store(sound + start, head & T.LessThan(T.Of(leg.Start - start - 1), T.Indices));
        T.Store(sound + last, T.Load(sound + last) & T.LessThan(T.Indices, T.Of(leg.End - last)));
        fixed (float* terms = cubics)
        {
            for (int frame = start, count; frame <= last; frame += count)
            {
                int inBlock = frame & (Block.Frames - 1);
                long block = origin + ((frame - inBlock) / Block.Frames);
                count = Math.Min(Block.Frames - inBlock, last + T.Count - frame);

                // Earlier blocks may have been played. Only the faintest edge of the air's filter could reach them.
                if (block < job.Block)
                {
                    continue;
                }

                float* target = Page(block, bus) + inBlock;
                for (int channel = 0; channel < channels; channel += ramp < ShortestRamp ? 2 : 4)
                {
                    float* row = target + (channel * Block.Frames);
                    if (ramp < ShortestRamp)
                    {
                        AddPair(sound + frame, row, count, frame - leg.Start, terms + (4 * channel));
                    }
                    else
                    {
                        AddQuad(sound + frame, row, count, ramp, frame - leg.Start, terms + (4 * channel));
                    }
                }
            }
        }

        T.Store(sound + start, head);
        T.Store(sound + last, tail);
    }

    [MethodImpl(Lanes.Inline)]
    private float* Page(long block, int bus)
    {
        ref (long Block, int Bus, AlignedBuffer? Page) kept = ref pages[block & (PagesKept - 1)];
        if (kept.Page is null || kept.Block != block || kept.Bus != bus)
        {
            kept = (block, bus, job.Pages[block, bus]);
        }

        return kept.Page!.Pointer;
    }
}
