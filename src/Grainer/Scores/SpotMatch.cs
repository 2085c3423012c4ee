namespace Grainer.Scores;

/// <summary>
/// Has each grain read the spot that sounds most as asked, in any source that its stream can choose. Differences count
/// in standard deviations over those sources, and frequencies in octaves.
/// </summary>
public sealed record SpotMatch
{
    /// <summary>The level to look for, in dB.</summary>
    public Value? Loudness { get; init; }

    /// <summary>The spectrum's centroid to look for, in Hz.</summary>
    public Value? Brightness { get; init; }

    /// <summary>The pitch to look for, in Hz. Spots with no pitch are then left out.</summary>
    public Value? Fundamental { get; init; }

    /// <summary>From 0 for a periodic sound to 1 for noise.</summary>
    public Value? Noisiness { get; init; }

    /// <summary>A source whose timbre and loudness, at the stream's position and scan, the grains imitate.</summary>
    public string? Like { get; init; }

    /// <summary>The number of nearest spots, 50 ms or more apart, of which a grain draws one.</summary>
    public Value Among { get; init; } = 1;
}
