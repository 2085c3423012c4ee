namespace Grainer.Scores;

/// <summary>
/// A value that all streams can follow by name. Its time is the piece's, and a line spans it to the end of the last
/// stream. Its random draws are each stream's own, once for each grain.
/// </summary>
public sealed record Control
{
    /// <summary>The value. It may follow the time and other controls.</summary>
    public required Value Value { get; init; }

    /// <summary>What the bottom of a fader sets it to.</summary>
    public double Min { get; init; }

    /// <summary>What the top of a fader sets it to.</summary>
    public double Max { get; init; } = 1;

    /// <summary>The number of the MIDI controller that is that fader, if any.</summary>
    public int? Midi { get; init; }
}
