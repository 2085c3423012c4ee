using Grainer.Scores.Midi;

namespace Grainer.Scores;

/// <summary>The notes for which a stream is played, once for each.</summary>
public sealed record Notes
{
    /// <summary>Takes notes in any order.</summary>
    /// <exception cref="GrainerException">There are too many, or one has a number that is out of range.</exception>
    public Notes(params IEnumerable<PlayedNote> notes)
    {
        ArgumentNullException.ThrowIfNull(notes);
        PlayedNote[] sorted = [.. notes.Take(Limits.MaxNotes + 1).OrderBy(note => (note.Time, note.Key))];
        if (sorted.Length > Limits.MaxNotes)
        {
            throw new GrainerException($"a stream may have {Limits.MaxNotes} notes; take one track or one channel");
        }

        var strokes = new Stroke[sorted.Length];
        for (int i = 0, twins = 0; i < sorted.Length; i++)
        {
            PlayedNote note = Checked(sorted[i]);
            twins = i > 0 && sorted[i - 1].Time == note.Time && sorted[i - 1].Key == note.Key ? twins + 1 : 0;
            strokes[i] = Stroke.Of(note, twins);
        }

        (Items, Strokes) = (sorted, strokes);
        Keys = sorted is [] ? (0, Stroke.Most) : (sorted.Min(note => note.Key), sorted.Max(note => note.Key));
    }

    /// <summary>The notes that are played while the score plays. A render has none.</summary>
    public static Notes Live { get; } = new() { IsLive = true };

    /// <summary>The notes, by time and then by key.</summary>
    public IReadOnlyList<PlayedNote> Items { get; internal init; }

    /// <summary>The key at which grains keep their pitch; by default 60, middle C.</summary>
    public double Root { get; init; } = Stroke.MiddleC;

    /// <summary>What was doubtful in their file but did not stop it being read.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal bool IsLive { get; private init; }

    /// <summary>One for each item.</summary>
    internal Stroke[] Strokes { get; init; }

    /// <summary>No note lies outside these.</summary>
    internal (int Low, int High) Keys { get; }

    /// <summary>Reads a Standard MIDI File, with its tempo changes and its sustain pedal.</summary>
    /// <param name="path">The file.</param>
    /// <param name="track">The only track to take, counted from 1.</param>
    /// <param name="channel">The only channel to take, from 1 to 16.</param>
    /// <exception cref="GrainerException">It cannot be read, or has no such notes.</exception>
    public static Notes FromFile(string path, int? track = null, int? channel = null)
    {
        List<string> warnings = [];
        return new Notes(NoteCollector.Collect(MidiReader.Read(path, warnings), track, channel, warnings))
        {
            Warnings = warnings,
        };
    }

    private static PlayedNote Checked(PlayedNote note) => note switch
    {
        { Time: not (>= 0 and <= Limits.MaxTime) } =>
            throw new GrainerException($"a note must begin from 0 to {Limits.MaxTime} s, not at {note.Time:G6} s"),
        { Duration: not >= 0 } => throw new GrainerException($"a note must last 0 s or more, not {note.Duration} s"),
        { Key: < 0 or > Stroke.Most } =>
            throw new GrainerException($"a note's key must be from 0 to {Stroke.Most}, not {note.Key}"),
        { Velocity: < 1 or > Stroke.Most } =>
            throw new GrainerException($"a note's velocity must be from 1 to {Stroke.Most}, not {note.Velocity}"),
        _ => note,
    };
}
