using Grainer.Dsp;

namespace Grainer.Scores;

// How it is played by notes.
public sealed partial record GrainStream
{
    /// <summary>The notes for each of which it is played, if any. <see cref="Length"/> then caps each one.</summary>
    public Notes? Notes { get; init; }

    /// <summary>Whether it sounds when a key is struck.</summary>
    internal bool AwaitsNotes => !Mute && Notes is { IsLive: true };

    /// <summary>Where its last pass ends, in seconds. Without written notes, that is after one length.</summary>
    internal double End => Notes is { Items.Count: > 0 } ? Passes().Max(pass => pass.End) : Start + Length;

    /// <summary>The seconds of all its passes together, with one for live notes.</summary>
    internal double PlayedSeconds => Notes is null ? Length : Passes().Sum(pass => pass.Length);

    /// <summary>How many passes run at once on average, and at least 1.</summary>
    internal double Polyphony => Notes is null ? 1 : Math.Max(1, PlayedSeconds / Math.Max(End - Start, Limits.MinGap));

    /// <summary>The most semitones by which a note transposes it.</summary>
    internal double HighestInterval => Notes is null ? 0 : IntervalOf(Notes.Keys.High);

    /// <summary>Its passes in the order of their starts. Live notes count as one, at the root and in full.</summary>
    internal IEnumerable<Pass> Passes() => Notes switch
    {
        null => [new Pass(Start, Length)],
        { IsLive: true } => [new Pass(Start, Length, new Stroke(0, (byte)Notes.Root, Stroke.Most))],
        _ => Enumerable.Range(0, Notes.Items.Count).Select(PassOf),
    };

    /// <summary>The pass for one of its written notes.</summary>
    internal Pass PassOf(int note) =>
        PassOf(Start + Notes!.Items[note].Time, Notes.Items[note].Duration, Notes.Strokes[note]);

    /// <summary>The pass for a note that is held for some seconds. Even at 0 it has its first grain.</summary>
    internal Pass PassOf(double start, double held, Stroke stroke) =>
        new(start, Math.Min(Math.Max(held + FadeOut, Limits.MinGap), Length), stroke);

    /// <summary>The factor that a note puts on the pitch.</summary>
    internal double RatioOf(Stroke stroke) => Notes is null ? 1 : PortableMath.Exp2(IntervalOf(stroke.Key) / 12);

    // A stream with a tune has its pitch from that, which may follow the note.
    private double IntervalOf(int key) => Tune is null ? key - Notes!.Root : 0;
}
