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
    private readonly Palette palette;
    private readonly List<GrainCursor> cursors = [];
    private readonly PriorityQueue<GrainCursor, Turn> waiting = new();
    private readonly StreamDraws?[] draws;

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
            FlockDraw? birds = (draws[1 + i]?.Motion as StreamMotion)?.Flock;
            draws[1 + i] = null;
            if (birds is not null && Score.Streams[i].Notes is null
                && DrawsOf(i).Motion is StreamMotion { Flock: { } flock })
            {
                flock.TakeOver(birds, Math.Clamp(now - Score.Streams[i].Start, 0, Score.Streams[i].Length));
            }

            cursors[i] = CursorOf(i, now, cursors[i]);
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

    private GrainCursor CursorOf(int index, double from, GrainCursor? before = null)
    {
        (Score score, GrainStream stream) = (Score, Score.Streams[index]);
        StreamMotion? paths = stream is { HasPath: true, Mute: false } ? (StreamMotion?)DrawsOf(index).Motion : null;
        StreamCursor Make() => new(score, index, palette) { Paths = paths };
        if (stream is { Notes: not null, Mute: false })
        {
            return new NoteCursor(stream, Make, from, before as NoteCursor);
        }

        // A muted stream starts past its end. It still fills the palette, so that a change can bring it back.
        StreamCursor cursor = Make();
        cursor.Begin(
            new Pass(stream.Start, stream.Length), stream.Mute ? double.PositiveInfinity : from,
            stream.Mute ? null : before as StreamCursor);
        return cursor;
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
