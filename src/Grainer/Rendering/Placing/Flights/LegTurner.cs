using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// Adds one channel of a moving field, as it arrives, to the channels of its degree. Each frame is turned by the angles
/// that the grain had when it left, which run straight between knots.
/// </summary>
internal sealed unsafe class LegTurner<T>(Setup setup) where T : unmanaged, ILanes<T>
{
    private const int KnotFrames = 32;

    private readonly AlignedBuffer channels = new(2 * FieldTurn.MostChannels * T.Count);
    private AlignedBuffer tracks = new(0);
    private Trajectory trajectory;
    private Job job = null!;
    private long origin;
    private double soundAge;
    private int component;

    /// <param name="target">Takes the sound.</param>
    /// <param name="block">The block from whose edge the legs count.</param>
    /// <param name="flown">The grain's way.</param>
    /// <param name="age">Its age at the first frame of the sound that the legs read, in frames.</param>
    /// <param name="acn">The number of the channel.</param>
    public void Begin(Job target, long block, in Trajectory flown, double age, int acn) =>
        (job, origin, trajectory, soundAge, component) = (target, block, flown, age, acn);

    /// <param name="legs">The direct path's legs, which have no gaps.</param>
    /// <param name="sound">Where their frame 0 would be. It is aligned, and is silenced beside them.</param>
    /// <param name="path">Gives the gain and the bus.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<Leg> legs, float* sound, in SoundPath path)
    {
        int start = legs[0].Start & -T.Count, end = (legs[^1].End + T.Count - 1) & -T.Count;
        int length = Lanes.Pad(end - start) + Lanes.MaxCount;
        tracks = tracks.AtLeast(3 * length);
        tracks.Span[..(3 * length)].Clear();
        float* azimuths = tracks.Pointer - start, elevations = azimuths + length, distances = elevations + length;
        foreach (ref readonly Leg leg in legs)
        {
            Trace(leg, azimuths + leg.Start, elevations + leg.Start, distances + leg.Start);
        }

        new Span<float>(sound + start, legs[0].Start - start).Clear();
        new Span<float>(sound + legs[^1].End, end - legs[^1].End).Clear();
        new Span<float>(distances + legs[^1].End, end - legs[^1].End).Clear();
        int degree = Harmonics.Degree(component), first = degree * degree, count = (2 * degree) + 1;
        AxisCycle.Term[][] cycle = AxisCycle.Of(degree);
        T* turned = (T*)channels.Pointer;
        T gain = T.Of((float)path.Gain);

        // Earlier blocks may have been played. Only the faintest edge of the air's filter could reach them.
        for (int frame = (int)Math.Max(start, (job.Block - origin) * Block.Frames); frame < end;)
        {
            int inBlock = frame & (Block.Frames - 1), edge = Math.Min(end, frame - inBlock + Block.Frames);
            float* target = job.Pages[origin + ((frame - inBlock) / Block.Frames), path.Bus].Pointer;
            for (target += (first * Block.Frames) + inBlock; frame < edge; frame += T.Count, target += T.Count)
            {
                for (int channel = 0; channel < count; channel++)
                {
                    turned[channel] = default;
                }

                T level = gain / (T.Load(distances + frame) + T.Of(Panner.DistanceOffset));
                turned[component - first] = T.Load(sound + frame) * level;
                FieldTurn.Apply(cycle, turned, T.Load(azimuths + frame), T.Load(elevations + frame));
                for (int channel = 0; channel < count; channel++)
                {
                    *(T*)(target + (channel * Block.Frames)) += turned[channel];
                }
            }
        }
    }

    /// <summary>Writes a straight line of so many frames, and up to a vector more.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Ramp(float* target, int count, double from, double rise)
    {
        T start = T.Of((float)from), slope = T.Of((float)(rise / count));
        for (int n = 0; n < count; n += T.Count)
        {
            T.Store(target + n, T.MultiplyAdd(T.Indices + T.Of(n), slope, start));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Turn(float* target, int count, double from, double to) =>
        Ramp(target, count, Rotation.Shortest(from) / 360, Rotation.Shortest(to - from) / 360);

    /// <summary>Writes the angles, in turns, and the distance of each of a leg's frames.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Trace(in Leg leg, float* azimuths, float* elevations, float* distances)
    {
        Place from = PoseAt(leg, 0);
        for (int n = 0, frames = leg.End - leg.Start; n < frames; n += KnotFrames)
        {
            int count = Math.Min(KnotFrames, frames - n);
            Place to = PoseAt(leg, n + count);
            Turn(azimuths + n, count, from.Azimuth, to.Azimuth);
            Turn(elevations + n, count, from.Elevation, to.Elevation);
            Ramp(distances + n, count, from.Distance, to.Distance - from.Distance);
            from = to;
        }
    }

    private Place PoseAt(in Leg leg, int frame) =>
        trajectory.PoseAt((soundAge + leg.First + frame + leg.Shift.At(frame)) / setup.Rate);
}
