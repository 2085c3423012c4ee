using Grainer.Ambisonics;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;

namespace Grainer.Cli.Plots;

/// <summary>Where a grain that moves or glides goes from its mark.</summary>
internal sealed class Trail(Trajectory path, Bend bend, double duration)
{
    private const int FewestSteps = 16, MostSteps = 2048, StepsInACycle = 32, StepsASecond = 60;

    /// <summary>Whether it changes place, and does not only glide.</summary>
    public bool Moves => path.Moves;

    /// <summary>Null for a grain that does neither.</summary>
    public static Trail? Of(in ScheduledGrain grain, Scheduler scheduler)
    {
        if (scheduler.DrawsOf(grain.Stream).Motion is not { } motion)
        {
            return null;
        }

        (Trajectory path, Bend bend) = (motion.PathOf(grain), motion.BendOf(grain));
        return path.Moves || bend.Glides ? new Trail(path, bend, grain.Duration) : null;
    }

    /// <summary>The grain from its onset to its end, in so many steps, or more if its curves need them.</summary>
    public GrainPoint[] From(GrainPoint mark, int wanted)
    {
        double cycles = Math.Max(Math.Abs(path.Sweep.Cycles), Math.Abs(bend.Sweep.Cycles));
        double needed = path.RidesStream || bend.RidesStream ? duration * StepsASecond : 0;
        int steps = (int)Math.Clamp(Math.Max(wanted, Math.Max(needed, cycles * StepsInACycle)), FewestSteps, MostSteps);
        return [.. Enumerable.Range(0, steps + 1).Select(step => At(mark, duration * step / steps))];
    }

    private GrainPoint At(GrainPoint mark, double age)
    {
        // What stands still is left out, as is the read point.
        const double None = double.NaN;
        Point point = path.Moves ? path.At(age) : new(None, None, None);
        return mark with
        {
            Time = mark.Time + age,
            Azimuth = point is { X: 0, Y: 0 } ? None : double.RadiansToDegrees(Math.Atan2(point.Y, point.X)),
            Right = -point.Y,
            Front = point.X,
            Up = point.Z,
            Semitones = bend.Glides ? 12 * Math.Log2(Math.Abs(bend.PitchAt(age))) : None,
            Width = 0,
            Beam = null,
            ReadPoint = None,
            Band = Interval.Empty,
        };
    }
}
