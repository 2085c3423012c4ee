namespace Grainer.Scores;

/// <summary>What in its source a grain's reading is moved to.</summary>
public enum GrainAlignment
{
    /// <summary>It is not moved.</summary>
    None,

    /// <summary>Reading starts at the nearest onset.</summary>
    Onsets,

    /// <summary>The grain is centred on the nearest pitch mark, of which each period has one.</summary>
    Periods,
}
