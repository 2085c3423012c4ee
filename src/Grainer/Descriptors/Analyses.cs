namespace Grainer.Descriptors;

/// <summary>The parts of a <see cref="Description"/>, each of which is worked out and kept by itself.</summary>
[Flags]
internal enum Analyses
{
    None = 0,

    /// <summary>Loudness and brightness.</summary>
    Levels = 1,

    /// <summary>Fundamental and noisiness.</summary>
    Pitch = 2,

    Onsets = 4,

    /// <summary>Pitch marks, which take the pitch too.</summary>
    Marks = 8,

    Timbre = 16,
}
