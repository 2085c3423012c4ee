namespace Grainer.Scores;

/// <summary>A change of place within each grain. Each amount is what is added where the curve is 1.</summary>
public sealed record Move
{
    /// <summary>The place goes on following the stream and its flock while the grain sounds.</summary>
    public static Move Stream { get; } = new() { RidesStream = true };

    /// <summary>Degrees towards the left.</summary>
    public Value? Azimuth { get; init; }

    /// <summary>Degrees upwards.</summary>
    public Value? Elevation { get; init; }

    /// <summary>Metres outwards. A distance below 0 lies on the opposite side.</summary>
    public Value? Distance { get; init; }

    /// <summary>Metres to the front.</summary>
    public Value? X { get; init; }

    /// <summary>Metres to the left.</summary>
    public Value? Y { get; init; }

    /// <summary>Metres upwards.</summary>
    public Value? Z { get; init; }

    /// <summary>The shape over the grain.</summary>
    public Curve Curve { get; init; } = Curve.Ramp;

    /// <summary>How often the grain runs through the curve.</summary>
    public Value Cycles { get; init; } = 1;

    internal bool RidesStream { get; init; }
}
