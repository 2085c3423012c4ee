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
}
