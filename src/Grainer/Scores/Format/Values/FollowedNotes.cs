namespace Grainer.Scores.Format.Values;

/// <summary>What a value can follow of its grain's note.</summary>
internal static class FollowedNotes
{
    // A piano's ends, between which a note is mapped unless others are given.
    private const int LowestKey = 21, HighestKey = 108;

    private static readonly double[] Frequencies = [.. Enumerable.Range(0, Stroke.Most + 1).Select(Stroke.FrequencyOf)];

    public static string[] Names { get; } = ["note", "velocity"];

    public static Followed Find(string name, GrainStream stream, Scope scope)
    {
        Notes notes = stream.Notes ?? throw (scope.Faults > 0
            ? MistakeException.Listed
            : new GrainerException($"only a stream with notes can follow {name}; add notes: live, or a MIDI file"));

        // Bounds decide how a density is summed, so tight ones would let an edit to one note move the others' grains.
        if (name == "velocity")
        {
            return new(Value.OfStroke(stroke => (double)stroke.Velocity / Stroke.Most, 1.0 / Stroke.Most, 1));
        }

        (int low, int high) = (Math.Min(notes.Keys.Low, LowestKey), Math.Max(notes.Keys.High, HighestKey));
        Value frequency = Value.OfStroke(stroke => Frequencies[stroke.Key], Frequencies[low], Frequencies[high]);
        return new(frequency, Frequencies[LowestKey], Frequencies[HighestKey]) { IsFrequency = true };
    }
}
