using Grainer.Scheduling;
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
    private readonly PriorityQueue<ScheduledGrain, double> rests = new();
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
                Fetch(grain, scheduler);
            }
            else
            {
                Thread.Sleep(RestMilliseconds);
            }
        }
    }

    private void Fetch(in ScheduledGrain grain, Scheduler scheduler)
    {
        if (scheduler.Sources[grain.Source] is not SampledSource { IsPaged: true } source)
        {
            return;
        }

        double seconds = Math.Min(grain.Duration, LeadSeconds), end = grain.Position + (seconds * grain.Pitch);
        if (grain.Time + seconds > now())
        {
            source.Prefetch(Math.Min(grain.Position, end), Math.Max(grain.Position, end));
        }

        if (grain.Duration > seconds)
        {
            double time = grain.Time + seconds;
            rests.Enqueue(grain with { Time = time, Position = end, Duration = grain.Duration - seconds }, time);
        }
    }
}
