using Grainer.Ambisonics;

namespace Grainer.Scores;

// Where its grains are, and what changes within them.
public sealed partial record GrainStream
{
    private static readonly Value Zero = 0, One = 1;

    // Null until they are given, which decides the default distance.
    private readonly Value? azimuth, elevation, scatter, distance;

    /// <summary>Degrees from the front towards the left.</summary>
    public Value Azimuth { get => azimuth ?? Zero; init => azimuth = value; }

    /// <summary>Degrees above the horizon.</summary>
    public Value Elevation { get => elevation ?? Zero; init => elevation = value; }

    /// <summary>The most degrees by which a grain strays from that direction; 180 fills the sphere.</summary>
    public Value Scatter { get => scatter ?? Zero; init => scatter = value; }

    /// <summary>Metres from the listener: by default 1, or 0 where only x, y or z give the place.</summary>
    public Value Distance
    {
        get => distance ?? ((X ?? Y ?? Z) is not null && (azimuth ?? elevation ?? scatter) is null ? Zero : One);
        init => distance = value;
    }

    /// <summary>Metres to the front, added to the point that those four give.</summary>
    public Value? X { get; init; }

    /// <summary>Metres to the left, likewise.</summary>
    public Value? Y { get; init; }

    /// <summary>Metres upwards, likewise.</summary>
    public Value? Z { get; init; }

    /// <summary>The birds whose offsets are added to those, if any.</summary>
    public Flock? Flock { get; init; }

    /// <summary>How a grain's place changes while it sounds, if at all.</summary>
    public Move? Move { get; init; }

    /// <summary>How much of a change in distance becomes a change in delay, from 0 to 1.</summary>
    public Value Doppler { get; init; } = One;

    /// <summary>How a grain's pitch changes while it sounds, if at all.</summary>
    public Glide? Glide { get; init; }

    /// <summary>The filter on each grain, if any.</summary>
    public GrainFilter? Filter { get; init; }

    /// <summary>Whether a grain's place is more than a direction and a distance.</summary>
    internal bool HasPath => (X ?? Y ?? Z) is not null || Flock is not null || Move is not null;

    internal bool GivesDoppler => Doppler != One;

    internal bool HasMotion => HasPath || GivesDoppler || Glide is not null || Filter is not null;

    /// <summary>About the most seconds for which a grain of the linked stream sounds, ringing included.</summary>
    internal double LongestSound => Duration.Magnitude + (Filter?.LongestRing ?? 0);

    /// <summary>No grain of the linked stream is ever further away than this, in metres.</summary>
    internal double Reach
    {
        get
        {
            double sweep = Move is null ? 0 : Math.Max(-Move.Curve.Low, Move.Curve.High);
            double Most(Value? start, Value? change) => (start?.Magnitude ?? 0) + (sweep * (change?.Magnitude ?? 0));
            return !HasPath ? Distance.Magnitude : Most(Distance, Move?.Distance) + (2 * (Flock?.Radius.Magnitude ?? 0))
                + new Point(Most(X, Move?.X), Most(Y, Move?.Y), Most(Z, Move?.Z)).Length;
        }
    }

    /// <summary>The most semitones that a glide along a curve adds, in the linked stream.</summary>
    internal double HighestGlide => Glide is not { RidesStream: false, By: var by, Curve: var curve } ? 0 : Math.Max(
        Math.Max(by.Low * curve.Low, by.Low * curve.High), Math.Max(by.High * curve.Low, by.High * curve.High));
}
