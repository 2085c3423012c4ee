namespace Grainer.Scores;

/// <summary>What a <see cref="Grain"/> adds to its place, and how that and its pitch change along a ramp.</summary>
public sealed record GrainMotion
{
    /// <summary>Metres to the front.</summary>
    public double X { get; init; }

    /// <summary>Metres to the left.</summary>
    public double Y { get; init; }

    /// <summary>Metres upwards.</summary>
    public double Z { get; init; }

    /// <summary>The semitones that it has risen by its end.</summary>
    public double Glide { get; init; }

    /// <summary>The degrees that its azimuth has grown by its end.</summary>
    public double MoveAzimuth { get; init; }

    /// <summary>The same for its elevation.</summary>
    public double MoveElevation { get; init; }

    /// <summary>The same for its distance, in metres.</summary>
    public double MoveDistance { get; init; }

    /// <summary>The same for <see cref="X"/>.</summary>
    public double MoveX { get; init; }

    /// <summary>The same for <see cref="Y"/>.</summary>
    public double MoveY { get; init; }

    /// <summary>The same for <see cref="Z"/>.</summary>
    public double MoveZ { get; init; }

    /// <summary>How much of a change in distance becomes a change in delay, from 0 to 1.</summary>
    public double Doppler { get; init; } = 1;

    /// <summary>The most metres that it adds to the grain's distance.</summary>
    internal double Reach => Math.Abs(MoveDistance) + new Ambisonics.Point(
        Math.Max(Math.Abs(X), Math.Abs(X + MoveX)),
        Math.Max(Math.Abs(Y), Math.Abs(Y + MoveY)),
        Math.Max(Math.Abs(Z), Math.Abs(Z + MoveZ))).Length;
}
