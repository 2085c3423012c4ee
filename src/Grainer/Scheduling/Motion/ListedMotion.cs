using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>The motion of a score's single grains.</summary>
internal sealed class ListedMotion(IReadOnlyList<Grain> grains) : MotionDraw
{
    private static readonly GrainMotion Still = new();

    public override Trajectory PathOf(in ScheduledGrain grain)
    {
        Grain listed = grains[(int)grain.Number];
        GrainMotion by = listed.Motion ?? Still;
        return new Trajectory(
            new Place(listed.Azimuth, listed.Elevation, listed.Distance, new(by.X, by.Y, by.Z)),
            new Place(by.MoveAzimuth, by.MoveElevation, by.MoveDistance, new(by.MoveX, by.MoveY, by.MoveZ)),
            new Sweep(Curve.Ramp, 1, grain.Duration),
            by.Doppler);
    }

    public override Bend BendOf(in ScheduledGrain grain) =>
        new(grain.Pitch, grains[(int)grain.Number].Motion?.Glide ?? 0, new Sweep(Curve.Ramp, 1, grain.Duration));
}
