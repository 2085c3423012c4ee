namespace Grainer.Scores;

/// <summary>What a <see cref="GrainFilter"/> lets pass.</summary>
public enum GrainFilterType
{
    /// <summary>All below its frequency.</summary>
    LowPass,

    /// <summary>All above its frequency.</summary>
    HighPass,

    /// <summary>A band around its frequency, with a gain of 1 there.</summary>
    BandPass,
}
