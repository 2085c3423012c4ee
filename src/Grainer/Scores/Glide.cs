namespace Grainer.Scores;

/// <summary>A change of pitch within each grain.</summary>
public sealed record Glide
{
    /// <summary>The pitch and the transposition go on following the stream while the grain sounds.</summary>
    public static Glide Stream { get; } = new() { RidesStream = true };

    /// <summary>The semitones that are added where the curve is 1.</summary>
    public Value By { get; init; } = 0;

    /// <summary>The shape over the grain.</summary>
    public Curve Curve { get; init; } = Curve.Ramp;

    /// <summary>How often the grain runs through the curve.</summary>
    public Value Cycles { get; init; } = 1;

    internal bool RidesStream { get; init; }
}
