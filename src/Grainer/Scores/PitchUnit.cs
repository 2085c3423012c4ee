namespace Grainer.Scores;

/// <summary>How a number stands for a pitch, and so where a <see cref="Scale"/> counts from.</summary>
public enum PitchUnit
{
    /// <summary>Semitones, counted from 0.</summary>
    Semitones,

    /// <summary>A ratio of frequencies, counted from 1.</summary>
    Ratio,

    /// <summary>A frequency, counted from middle C.</summary>
    Hertz,
}
