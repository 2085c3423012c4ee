namespace Grainer.Scores;

/// <summary>Makes each grain of an Ambisonic source mono: what a max-rE beam hears of it in one direction.</summary>
public sealed record Beam
{
    /// <summary>Degrees from the source's front towards its left; by default, the grain's own.</summary>
    public Value? Azimuth { get; init; }

    /// <summary>Degrees above the source's horizon; by default, the grain's own.</summary>
    public Value? Elevation { get; init; }
}
