using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>
/// Merges the passes of a stream with notes. A pass is opened only when its time comes, and depends on nothing but its
/// note, so an excerpt need not draw the notes that have ended.
/// </summary>
internal sealed class NoteCursor : GrainCursor
{
    private readonly GrainStream stream;
    private readonly Func<StreamCursor> make;
    private readonly double from;

    // Grains with one onset come in the order in which their passes began, and then from the lowest key up.
    private readonly PriorityQueue<StreamCursor, (double Time, double Start, int Key, uint Salt)> open = new();
    private readonly Stack<StreamCursor> spare = [];
    private readonly List<LiveNote> live = [];
    private readonly int written;
    private int next;

    /// <param name="stream">The stream, linked.</param>
    /// <param name="make">Makes a cursor of it that has no pass yet.</param>
    /// <param name="from">The earliest onset.</param>
    /// <param name="before">The cursor that it takes over from, if the stream's values change while it plays.</param>
    public NoteCursor(GrainStream stream, Func<StreamCursor> make, double from, NoteCursor? before = null)
    {
        (this.stream, this.make, this.from) = (stream, make, from);
        written = stream.Probability.High > 0 ? stream.Notes!.Items.Count : 0;

        // Even with no note to play, its sources must be in the palette.
        spare.Push(make());
        for (; next < written && stream.PassOf(next) is var pass && pass.Start < from; next++)
        {
            Open(pass, from, before);
        }

        foreach (LiveNote note in before?.live ?? [])
        {
            live.Add(note);
            Open(PassOf(note), from, before);
        }

        Settle();
    }

    public override void Take(out ScheduledGrain grain)
    {
        StreamCursor cursor = open.Dequeue();
        cursor.Take(out grain);
        Queue(cursor);
        Settle();
    }

    /// <summary>Starts a live note's pass, or ends one that it knows. No grain comes before now.</summary>
    public void Play(LiveNote note, double now)
    {
        live.RemoveAll(known => known.Stroke == note.Stroke || PassOf(known).End < now);
        live.Add(note);
        if (Find(note.Stroke) is { } cursor)
        {
            open.Remove(cursor, out _, out _);
            cursor.EndAfter(PassOf(note).Length);
            Queue(cursor);
        }
        else
        {
            Open(PassOf(note), now, null);
        }

        Settle();
    }

    private Pass PassOf(in LiveNote note) => stream.PassOf(note.Start, note.Held, note.Stroke);

    private StreamCursor? Find(Stroke stroke)
    {
        foreach ((StreamCursor cursor, _) in open.UnorderedItems)
        {
            if (cursor.Pass.Stroke == stroke)
            {
                return cursor;
            }
        }

        return null;
    }

    private void Open(in Pass pass, double earliest, NoteCursor? before)
    {
        if (earliest <= pass.End)
        {
            StreamCursor cursor = spare.TryPop(out StreamCursor? kept) ? kept : make();
            cursor.Begin(pass, Math.Max(earliest, stream.Start), before?.Find(pass.Stroke));
            Queue(cursor);
        }
    }

    private void Queue(StreamCursor cursor)
    {
        if (cursor.Time == double.PositiveInfinity)
        {
            spare.Push(cursor);
            return;
        }

        Pass pass = cursor.Pass;
        open.Enqueue(cursor, (cursor.Time, pass.Start, pass.Stroke.Key, pass.Stroke.Salt));
    }

    /// <summary>Opens every pass that could have the next grain.</summary>
    private void Settle()
    {
        while (true)
        {
            Time = open.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;
            if (next == written || stream.Start + stream.Notes!.Items[next].Time > Time)
            {
                return;
            }

            Open(stream.PassOf(next++), from, null);
        }
    }
}
