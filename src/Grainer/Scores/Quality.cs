namespace Grainer.Scores;

/// <summary>How exactly grains read their sounds. The grains themselves are the same.</summary>
public enum Quality
{
    /// <summary>Errors of reading and aliasing lie at least 82 dB under the sound.</summary>
    Normal,

    /// <summary>They lie about 120 dB under it. A render takes longer, and more memory.</summary>
    Best,
}
