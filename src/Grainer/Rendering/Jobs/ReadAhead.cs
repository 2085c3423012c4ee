using Grainer.Rendering.Voices;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// While a score plays, draws its grains a second early on a thread of its own and fetches what they will read of long
/// sources, so that the threads that render find it in memory.
/// </summary>
internal sealed class ReadAhead : IDisposable
{
    private const double LeadSeconds = 1;
    private const int RestMilliseconds = 10;

    private readonly Func<double> now;

    // A long grain is fetched a second at a time.
    private readonly PriorityQueue<Rest, double> rests = new();
    private readonly GlidePath glide = new();
    private volatile Score? score;

    private ReadAhead(Score score, Func<double> now) => (this.score, this.now) = (score, now);

    /// <summary>Starts to read ahead, unless every source is in memory.</summary>
    /// <param name="score">A valid score.</param>
    /// <param name="now">Gives the onset, in seconds, up to which grains have been taken.</param>
    public static ReadAhead? Start(Score score, Func<double> now)
    {
        if (!score.Sources.Values.Any(source => source is SampledSource { IsPaged: true }))
        {
            return null;
        }

        var reader = new ReadAhead(score, now);
        new Thread(reader.Run) { IsBackground = true, Name = "read ahead" }.Start();
        return reader;
    }

    /// <summary>Follows other values from now on.</summary>
    public void Change(Score changed) => score = score is null ? null : changed;

    public void Dispose() => score = null;

    private void Run()
    {
        try
        {
            while (score is { } followed)
            {
                Follow(followed);
            }
        }
        catch (Exception fault) when (fault is GrainerException or OutOfMemoryException)
        {
            // The grain that needs those samples meets the same fault, and reports it.
        }
    }

    private void Follow(Score followed)
    {
        var scheduler = new Scheduler(followed, now());
        while (ReferenceEquals(score, followed))
        {
            double horizon = now() + LeadSeconds;
            if (rests.TryPeek(out _, out double due) && due < Math.Min(horizon, scheduler.NextTime))
            {
                Fetch(rests.Dequeue(), scheduler);
            }
            else if (scheduler.NextTime < horizon && scheduler.TryNext(out ScheduledGrain grain))
            {
                Fetch(new Rest(grain, 0, grain.Position), scheduler);
            }
            else
            {
                Thread.Sleep(RestMilliseconds);
            }
        }
    }

    private void Fetch(in Rest rest, Scheduler scheduler)
    {
        (ScheduledGrain grain, double age, double position) = rest;
        if (scheduler.Sources[grain.Source] is not SampledSource { IsPaged: true } source)
        {
            return;
        }

        double seconds = Math.Min(grain.Duration - age, LeadSeconds), time = grain.Time + age + seconds;
        (double low, double high, double end) = Travel(rest, seconds, scheduler.DrawsOf(grain.Stream).Motion);
        if (time > now())
        {
            source.Prefetch(position + low, position + high);
        }

        if (grain.Duration - age > seconds)
        {
            rests.Enqueue(new Rest(grain, age + seconds, position + end), time);
        }
    }

    /// <summary>The least, the most and the last that the read point gains in some seconds.</summary>
    private (double Low, double High, double End) Travel(in Rest rest, double seconds, MotionDraw? motion)
    {
        const int GlideRate = 1000;
        if (rest.Grain.Step > 0 || motion?.BendOf(rest.Grain) is not { Glides: true } bend)
        {
            // A vocoder reads at the source's own speed.
            double end = seconds * (rest.Grain.Step == 0 ? rest.Grain.Pitch : rest.Grain.Pitch < 0 ? -1 : 1);
            return (Math.Min(end, 0), Math.Max(end, 0), end);
        }

        glide.Trace(bend, GlideRate, rest.Age * GlideRate, (int)Math.Ceiling(seconds * GlideRate), (0, 0), true);
        double low = Math.Min(glide.End, 0), high = Math.Max(glide.End, 0);
        foreach (GlidePath.Piece piece in glide.Pieces)
        {
            // A grain that rides the stream may turn round.
            for (int n = 0; n < piece.Count && bend.RidesStream; n++)
            {
                (low, high) = (Math.Min(low, piece.Curve.At(n)), Math.Max(high, piece.Curve.At(n)));
            }
        }

        return (low / GlideRate, high / GlideRate, glide.End / GlideRate);
    }

    /// <summary>A grain from an age on, at which it reads a place in its source. Both are in seconds.</summary>
    private readonly record struct Rest(ScheduledGrain Grain, double Age, double Position);
}
