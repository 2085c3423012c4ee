using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Voices;
using Grainer.Rooms;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// Brings a moving grain to the listener along each of its paths. Every step is linear, so a voice is taken in pieces
/// with silence on both sides, which add up to the whole.
/// </summary>
internal sealed unsafe class FlightMixer<T> where T : unmanaged, ILanes<T>
{
    private readonly Setup setup;
    private readonly Course course;
    private readonly LegCutter cutter;
    private readonly LegPanner<T> panner;
    private readonly LegAir<T>? air;
    private readonly FarrowTable<T> table = new();
    private readonly TopSpeeds ownSpeeds = new();
    private LegTurner<T>? turner;
    private AlignedBuffer arriving = new(0), absorbed = new(0);

    public FlightMixer(Setup setup)
    {
        this.setup = setup;
        course = new Course(setup.Rate);
        cutter = new LegCutter(course);
        panner = new LegPanner<T>(setup);
        air = setup.Air is null ? null : new LegAir<T>(setup.Air);
    }

    /// <param name="part">A part of a moving grain's voice.</param>
    /// <param name="sound">Its samples.</param>
    /// <param name="paths">The grain's paths.</param>
    /// <param name="job">Takes the result.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Mix(in VoicePart part, float* sound, ReadOnlySpan<SoundPath> paths, Job job)
    {
        Trajectory trajectory = part.Draws.Motion!.PathOf(part.Grain);
        ImageChannels.Role role = setup.Images[part.Grain.Source];
        if (role.Side != 0)
        {
            trajectory = trajectory.Turned(role.Side * part.Draws.Image!.WidthOf(part.Grain) / 2);
        }

        LegTurner<T>? field = role.IsField ? turner ??= new(setup) : null;
        course.Begin(trajectory, part.Grain.Duration);
        TopSpeeds speeds = part.Speeds ?? ownSpeeds;
        lock (speeds)
        {
            if (speeds == ownSpeeds || !speeds.IsKnown)
            {
                speeds.Survey(course, paths, trajectory.Doppler, setup.Rate);
            }
        }

        // A grain that flies at just the limit is over it only by a rounding error.
        job.LostDoppler |= speeds.Share < 1 - 1e-6;
        cutter.FramesPerMetre = trajectory.Doppler * speeds.Share * setup.Rate / Reflections.SpeedOfSound;
        var kernel = FarrowKernel.For(speeds.Rise);
        ref readonly Voice voice = ref part.Voice;
        bool rings = voice.Length != voice.DryLength;
        for (int done = 0; done < part.Length; done += FarrowTable<T>.MaxFrames)
        {
            int length = Math.Min(FarrowTable<T>.MaxFrames, part.Length - done);
            long start = part.Start + done, edge = start & -Block.Frames;
            table.Fill(kernel, new ReadOnlySpan<float>(sound + done, length));
            panner.Begin(job, edge / Block.Frames);
            cutter.Onset = voice.DryStart - edge - voice.Age;
            cutter.SoundAge = start - voice.DryStart + voice.Age;
            field?.Begin(job, edge / Block.Frames, trajectory, cutter.SoundAge, role.Component);

            // Only ringing is heard before the grain's start and after its end.
            double from = cutter.SoundAge - kernel.Reach - 1, to = cutter.SoundAge + length + kernel.Reach;
            (from, to) = rings ? (from, to) : (Math.Max(from, 0), Math.Min(to, course.Frames));
            foreach (ref readonly SoundPath path in paths)
            {
                Follow(path, from, to, field);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Follow(in SoundPath path, double from, double to, LegTurner<T>? field)
    {
        int reach = 0;
        ReadOnlySpan<Leg> legs = cutter.Cut(path, from, to);
        if (air is not null)
        {
            // The filter acts on what arrives, of which a frame brings at most two of the voice.
            air.Begin(path.ImageOf(course.Start).Length);
            int spread = 2 * air.Reach(legs);
            legs = cutter.Cut(path, from - spread, to + spread);
            reach = air.Reach(legs);
        }

        if (legs.IsEmpty)
        {
            return;
        }

        int margin = reach + (2 * Lanes.MaxCount);
        int first = (legs[0].Start - margin) & -Lanes.MaxCount, length = legs[^1].End + margin - first;
        arriving = arriving.AtLeast(length);
        float* sound = arriving.Pointer - first;
        foreach (ref readonly Leg leg in legs)
        {
            table.Read(leg.First, leg.Shift, sound + leg.Start, leg.End - leg.Start);
        }

        if (air is not null)
        {
            arriving.Span[..(legs[0].Start - first)].Clear();
            arriving.Span[(legs[^1].End - first)..length].Clear();
            absorbed = absorbed.AtLeast(length);
            absorbed.Span[..length].Clear();
            air.Apply(legs, sound, absorbed.Pointer - first);
            sound = absorbed.Pointer - first;
        }

        if (field is not null)
        {
            field.Add(legs, sound, path);
            return;
        }

        bool splits = setup.SplitsOrders && path.Bus == setup.DirectBus;
        panner.Add(legs, sound, path, splits ? Share.PlaneWave : Share.Whole);
        if (splits)
        {
            panner.Add(legs, sound, path with { Bus = setup.NearBus, Order = 1 }, Share.Near);
        }
    }
}
