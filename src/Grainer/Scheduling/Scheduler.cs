using Grainer.Partials.Synthesis;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>
/// Makes the grains of a valid score one at a time, in onset order. Grains with one onset come in the order of their
/// streams, and single grains after those.
/// </summary>
internal sealed class Scheduler
{
    // The steps that an edit may take to find its streams' onsets as a render has them: a few milliseconds.
    private const double MostEditSteps = 200_000;

    private readonly Palette palette;
    private readonly List<GrainCursor> cursors = [];
    private readonly PriorityQueue<GrainCursor, Turn> waiting = new();
    private readonly StreamDraws?[] draws;
    private readonly double lastSingle;

    /// <summary>Starts at the first grain whose onset is <paramref name="from"/> seconds or later.</summary>
    /// <exception cref="GrainerException">It would take too long to get there.</exception>
    public Scheduler(Score score, double from = 0)
    {
        Score = score = score.Linked();
        if (from > 0)
        {
            Workload.CheckStart(score, from);
        }

        palette = new Palette(score);
        draws = new StreamDraws?[1 + score.Streams.Count];
        foreach (GrainStream stream in score.Streams)
        {
            cursors.Add(CursorOf(cursors.Count, from));
            Include(stream.End, stream.Duration.Magnitude, stream.Reach);
        }

        if (score.Grains.Count > 0)
        {
            cursors.Add(new SingleGrainCursor(score, palette, from, DrawsOf(-1).Motion));
            foreach (Grain grain in score.Grains)
            {
                Include(grain.Time, grain.Duration, grain.Reach);
                lastSingle = Math.Max(lastSingle, grain.Time);
            }
        }

        EnqueueAll();
    }

    /// <summary>The score, linked.</summary>
    public Score Score { get; private set; }

    /// <summary>The sources that grains may read. This list and the next two are the same from any start.</summary>
    public IReadOnlyList<Source> Sources => palette.Sources;

    public IReadOnlyList<Curve> Envelopes => palette.Envelopes;

    /// <summary>The distinct analyses of grains with bins; none if no grain has any.</summary>
    public IReadOnlyList<Analysis> Analyses => palette.Analyses;

    /// <summary>No onset is later than this, in seconds.</summary>
    public double End { get; private set; }

    /// <summary>No grain lasts longer than this, in seconds.</summary>
    public double LongestDuration { get; private set; }

    /// <summary>No grain is ever further away than this, in metres.</summary>
    public double FarthestDistance { get; private set; }

    /// <summary>The onset of the next grain, or infinity after the last.</summary>
    public double NextTime => waiting.TryPeek(out _, out Turn turn) ? turn.Time : double.PositiveInfinity;

    /// <summary>What is still to be drawn for the grains of a stream, or for single grains at index −1.</summary>
    public StreamDraws DrawsOf(int stream) => draws[1 + stream] ??= stream < 0
        ? new StreamDraws(Score, new GrainStream { Length = 1 }, default)
        {
            Motion = Score.Grains.Any(grain => grain.Motion is not null) ? new ListedMotion(Score.Grains) : null,
            Image = Score.HasImages ? ImageDraw.Of(Score.Grains) : null,
        }
        : new StreamDraws(Score, Score.Streams[stream], DrawKey.Of(Score, stream));

    /// <summary>From a time on, follows a score that differs only in the values of some streams.</summary>
    public void Change(Score changed, int[] streams, double now)
    {
        Score = changed.Linked();
        foreach (int i in streams)
        {
            Redraw(i, null, now);
            cursors[i] = CursorOf(i, now, cursors[i]);
        }

        waiting.Clear();
        EnqueueAll();
    }

    /// <summary>Does the slow part of an <see cref="Edit"/>. Another thread may take grains meanwhile.</summary>
    /// <param name="edited">A linked score, with as many streams, that needs nothing new of the palette.</param>
    /// <param name="soon">No later than the time of the edit.</param>
    public ScoreEdit Plan(Score edited, double soon)
    {
        var edit = new ScoreEdit(edited, new StreamDraws[edited.Streams.Count], new GrainCursor?[edited.Streams.Count]);
        double stepsLeft = MostEditSteps;
        foreach ((int i, GrainStream stream) in edited.Streams.Index())
        {
            DrawKey key = DrawKey.Of(edited, i);
            edit.Draws[i] = new StreamDraws(edited, stream, key);
            (edit.Draws[i].Motion as StreamMotion)?.Flock?.Reach(Math.Clamp(soon - stream.Start, 0, stream.Length));
            bool keepsOnsets = !Score.Streams[i].Mute && key == DrawKey.Of(Score, i)
                && Onsets.AreAlike(Score.Streams[i], stream);
            if (keepsOnsets || stream.Mute || stream.AwaitsNotes)
            {
                continue;
            }

            double steps = Census.StepsTo(stream, soon);
            if (steps <= stepsLeft)
            {
                stepsLeft -= steps;
                edit.Scouts[i] = CursorOf(stream, () => new(edited, i, palette), soon, null);
            }
        }

        return edit;
    }

    /// <summary>
    /// From a time on, gives the grains of the score that was last planned for. A stream whose new onsets were too far
    /// to find goes on from its last grain.
    /// </summary>
    public void Edit(ScoreEdit edit, double now)
    {
        Score = edit.Score;
        End = Math.Max(Score.End, lastSingle);
        for (int i = 0; i < edit.Draws.Length; i++)
        {
            Redraw(i, edit.Draws[i], now);
            cursors[i] = CursorOf(i, now, edit.Scouts[i] ?? cursors[i], goesOn: edit.Scouts[i] is null);
        }

        waiting.Clear();
        EnqueueAll();
    }

    /// <summary>Starts a note in the streams that take live ones, or ends it. No grain comes before now.</summary>
    public void Play(LiveNote note, double now)
    {
        for (int i = 0; i < Score.Streams.Count; i++)
        {
            if (Score.Streams[i].AwaitsNotes)
            {
                ((NoteCursor)cursors[i]).Play(note, now);
            }
        }

        waiting.Clear();
        EnqueueAll();
    }

    public bool TryNext(out ScheduledGrain grain)
    {
        if (!waiting.TryPeek(out GrainCursor? cursor, out Turn turn) || turn.Time == double.PositiveInfinity)
        {
            grain = default;
            return false;
        }

        cursor.Take(out grain);
        if (palette.Sources[grain.Source] is LiveInput input)
        {
            grain = LiveReading.Fit(grain, input.Playhead!, DrawsOf(grain.Stream).Motion);
        }

        waiting.DequeueEnqueue(cursor, new Turn(cursor.Time, turn.Rank));
        return true;
    }

    /// <summary>One of this scheduler's grains with names in place of indices.</summary>
    public Grain Describe(in ScheduledGrain grain)
    {
        if (grain.Stream < 0 ? Score.Grains[(int)grain.Number].Motion is null : !Score.Streams[grain.Stream].HasMotion)
        {
            return Named(grain);
        }

        MotionDraw motion = DrawsOf(grain.Stream).Motion!;
        (Place start, Place change, _, double doppler) = motion.PathOf(grain);
        return Named(grain) with
        {
            Azimuth = start.Azimuth,
            Elevation = start.Elevation,
            Distance = start.Distance,
            Motion = new GrainMotion
            {
                X = start.Offset.X,
                Y = start.Offset.Y,
                Z = start.Offset.Z,
                Glide = motion.BendOf(grain).Semitones,
                MoveAzimuth = change.Azimuth,
                MoveElevation = change.Elevation,
                MoveDistance = change.Distance,
                MoveX = change.Offset.X,
                MoveY = change.Offset.Y,
                MoveZ = change.Offset.Z,
                Doppler = doppler,
            },
        };
    }

    private Grain Named(in ScheduledGrain grain) => new()
    {
        Stream = grain.Stream < 0 ? Score.Grains[(int)grain.Number].Stream : Score.StreamName(grain.Stream),
        Time = grain.Time,
        Duration = grain.Duration,
        Source = palette.SourceNames[grain.Source],
        Position = grain.Position,
        Pitch = grain.Pitch,
        Gain = grain.Gain,
        Envelope = palette.EnvelopeNames[grain.Envelope],
        Azimuth = grain.Azimuth,
        Elevation = grain.Elevation,
        Distance = grain.Distance,
        Send = grain.Send,
        Bins = BinsOf(grain),
        Image = DrawsOf(grain.Stream).Image?.Describe(grain, palette.Sources[grain.Source]),
    };

    /// <summary>The partials that it chose, or else its bins, or null if it has neither.</summary>
    private static BinRange? BinsOf(in ScheduledGrain grain)
    {
        Pick partials = grain.Partials;
        if (partials.Step > 0)
        {
            return new BinRange { First = partials.First, Step = partials.Step, Count = partials.Count };
        }

        return grain.Step > 0 ? new BinRange { First = grain.First, Step = grain.Step, Count = grain.Count } : null;
    }

    private static GrainCursor CursorOf(GrainStream stream, Func<StreamCursor> make, double from, GrainCursor? before)
    {
        if (stream is { Notes: not null, Mute: false })
        {
            return new NoteCursor(stream, make, from, before as NoteCursor);
        }

        // A muted stream starts past its end. It still fills the palette, so that a change can bring it back.
        StreamCursor cursor = make();
        cursor.Begin(
            new Pass(stream.Start, stream.Length), stream.Mute ? double.PositiveInfinity : from,
            stream.Mute ? null : before as StreamCursor);
        return cursor;
    }

    private GrainCursor CursorOf(int index, double from, GrainCursor? before = null, bool goesOn = false)
    {
        (Score score, GrainStream stream) = (Score, Score.Streams[index]);
        StreamMotion? paths = stream is { HasPath: true, Mute: false } ? (StreamMotion?)DrawsOf(index).Motion : null;
        return CursorOf(stream, () => new(score, index, palette) { Paths = paths, GoesOn = goesOn }, from, before);
    }

    /// <summary>Gives a changed stream other draws, or has them made. Its birds fly on from where they are.</summary>
    private void Redraw(int index, StreamDraws? next, double now)
    {
        GrainStream stream = Score.Streams[index];
        FlockDraw? birds = (draws[1 + index]?.Motion as StreamMotion)?.Flock;
        draws[1 + index] = next;
        if (birds is not null && stream.Notes is null && DrawsOf(index).Motion is StreamMotion { Flock: { } flock })
        {
            flock.TakeOver(birds, Math.Clamp(now - stream.Start, 0, stream.Length));
        }
    }

    private void EnqueueAll()
    {
        for (int i = 0; i < cursors.Count; i++)
        {
            waiting.Enqueue(cursors[i], new Turn(cursors[i].Time, i));
        }
    }

    private void Include(double onset, double duration, double distance)
    {
        End = Math.Max(End, onset);
        LongestDuration = Math.Max(LongestDuration, duration);
        FarthestDistance = Math.Max(FarthestDistance, distance);
    }

    private readonly record struct Turn(double Time, int Rank) : IComparable<Turn>
    {
        public int CompareTo(Turn other) => Time < other.Time ? -1 : Time > other.Time ? 1 : Rank - other.Rank;
    }
}
