using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>Gives what only some grains have, so that a plain one need not carry it. Any thread may use it.</summary>
internal abstract class MotionDraw
{
    public abstract Trajectory PathOf(in ScheduledGrain grain);

    public abstract Bend BendOf(in ScheduledGrain grain);

    public virtual (GrainFilterType Type, double Frequency, double Q)? FilterOf(in ScheduledGrain grain) => null;

    /// <summary>The grain at the direction and distance where its path starts.</summary>
    public ScheduledGrain Placed(in ScheduledGrain grain) => Placed(grain, PathOf(grain));

    protected static ScheduledGrain Placed(in ScheduledGrain grain, in Trajectory path)
    {
        Place first = path.First.Polar;
        return grain with { Azimuth = first.Azimuth, Elevation = first.Elevation, Distance = first.Distance };
    }
}
