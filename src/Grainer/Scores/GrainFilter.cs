namespace Grainer.Scores;

/// <summary>A second-order filter on each grain, after its envelope and its bins.</summary>
public sealed record GrainFilter
{
    /// <summary>What passes.</summary>
    public required GrainFilterType Type { get; init; }

    /// <summary>The corner or the centre in Hz. It is kept under 0.49 of the rate.</summary>
    public required Value Frequency { get; init; }

    /// <summary>The sharpness: the higher, the longer it rings.</summary>
    public Value Q { get; init; } = 0.7071;

    /// <summary>About the most seconds that it takes to fall by 90 dB: 10.4 nepers at πf / q a second.</summary>
    internal double LongestRing => 3.3 * Q.High / Math.Max(Frequency.Low, 1);
}
