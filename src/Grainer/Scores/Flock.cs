namespace Grainer.Scores;

/// <summary>Birds that fly round a stream's place, and take its grains in turn.</summary>
public sealed record Flock
{
    /// <summary>How many there are.</summary>
    public int Birds { get; init; } = 30;

    /// <summary>About how far they stray, in metres. It follows only the time and controls.</summary>
    public Value Radius { get; init; } = 2;

    /// <summary>About how fast they fly, in metres a second. It follows only the time and controls.</summary>
    public Value Speed { get; init; } = 3;
}
