using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Rendering.Placing.Flights;
using Grainer.Rendering.Voices;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// Deals a score's grains into jobs, block by block. The cuts depend on the grains alone, which fixes the order of
/// every sum whatever the threads do.
/// </summary>
internal sealed class JobCutter
{
    // A job lies within an aligned run of so many blocks, and takes no more of them once it has two batches' worth.
    private const int RunBlocks = 4, MostLoad = 2;

    private readonly Scheduler scheduler;
    private readonly Setup setup;

    // A voice that ends before this frame is not heard, nor are its echoes.
    private readonly long earliest;

    // The blocks whose grains may share a job.
    private readonly int span;

    // The next part of each voice that has several.
    private readonly List<VoicePart> running = [];
    private readonly Stack<PartPhases> sparePhases = [];
    private readonly Stack<TopSpeeds> spareSpeeds = [];
    private readonly Stack<Checkpoints> spareCheckpoints = [];
    private VoicePart next;
    private long block;
    private int visited;

    // The batches' worth in the job being cut. An excerpt's first batch has all that began earlier, and stays alone.
    private double load = MostLoad;

    // A stream that has been changed may be changed again, so it counts as sounding up to this time.
    private double awaited = double.NegativeInfinity;

    public JobCutter(Scheduler scheduler, Setup setup, long firstBlock)
    {
        this.scheduler = scheduler;
        this.setup = setup;
        block = firstBlock;
        Oversampling = new Oversampling(setup);
        span = setup.JobBlocks;
        earliest = (firstBlock * Block.Frames) - setup.LongestDelay;
    }

    /// <summary>Whether grains are still to start. Once none is, <see cref="Ending"/> is final.</summary>
    public bool HasGrains => scheduler.NextTime < Until || Now < Math.Min(awaited, Until);

    /// <summary>The block that the next job is for.</summary>
    public long NextBlock => block;

    /// <summary>No grain has been taken with this onset or a later one, in seconds.</summary>
    public double Now { get; private set; }

    /// <inheritdoc cref="Scheduler.End"/>
    public double End => scheduler.End;

    /// <summary>No grain starts at this time or later.</summary>
    public double Until { get; set; } = double.PositiveInfinity;

    public Ending Ending { get; } = new();

    public Oversampling Oversampling { get; }

    /// <summary>A job counts only the grains with onsets from this time on, in seconds.</summary>
    public double CountFrom { get; init; }

    /// <summary>And only those before this time.</summary>
    public double CountTo { get; init; } = double.PositiveInfinity;

    /// <summary>Fills a job with what comes next. It is left empty for blocks in which nothing starts.</summary>
    /// <param name="job">The job.</param>
    /// <param name="lastBlock">It is cut short rather than go on past this block.</param>
    public void Fill(Job job, long lastBlock)
    {
        job.Reset(block);
        do
        {
            long own = block;
            FillBatch(job);
            load += job.EndBatch(own);
            job.IsUnfinished = block > own && (block & -RunBlocks) == (own & -RunBlocks) && load < MostLoad;
        }
        while (job.IsUnfinished && block <= lastBlock);

        load = job.IsUnfinished ? load : 0;
    }

    /// <summary>From the next grain on, follows a score that differs only in the values of some streams.</summary>
    public void Change(Score score, int[] streams, double earliestOnset)
    {
        scheduler.Change(score, streams, Math.Max(Now, earliestOnset));
        Await();
    }

    /// <inheritdoc cref="Scheduler.Plan"/>
    public ScoreEdit Plan(Score edited, double earliestOnset) => scheduler.Plan(edited, Math.Max(Now, earliestOnset));

    /// <summary>From the next grain on, follows the score that was last planned for.</summary>
    public void Edit(ScoreEdit edit, double earliestOnset)
    {
        scheduler.Edit(edit, Math.Max(Now, earliestOnset));
        Await();
    }

    /// <summary>Starts a live note, or ends it.</summary>
    public void Play(LiveNote note, double earliestOnset) => scheduler.Play(note, Math.Max(Now, earliestOnset));

    /// <summary>Takes back what a job held, once it and all before it are done.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Release(Job job)
    {
        foreach (ref readonly VoicePart part in job.Parts)
        {
            part.Checkpoints?.Release(part.Index);
            if (part.Checkpoints is not null && part.IsLast)
            {
                spareCheckpoints.Push(part.Checkpoints);
            }

            if (part.Phases is not null && part.IsLast)
            {
                sparePhases.Push(part.Phases);
            }

            if (part.Speeds is not null && part.IsLast)
            {
                spareSpeeds.Push(part.Speeds);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void FillBatch(Job job)
    {
        long horizon = (block + span) * Block.Frames;
        Now = Math.Max(0, (double)(horizon + setup.Lookahead) / setup.Rate);
        while (!job.IsFull)
        {
            if (visited < running.Count)
            {
                Continue(job, horizon);
            }
            else if (scheduler.NextTime is var time && (time * setup.Rate) - setup.Lookahead < horizon && time < Until)
            {
                scheduler.TryNext(out next.Grain);
                next.Draws = scheduler.DrawsOf(next.Grain.Stream);
                Begin(job);
            }
            else
            {
                visited = 0;
                job.OpenBlock = block += span;
                return;
            }
        }
    }

    private void Await() => awaited = scheduler.Score.AwaitsNotes ? double.PositiveInfinity : scheduler.End;

    [MethodImpl(Lanes.Inline)]
    private void Begin(Job job)
    {
        ref readonly ScheduledGrain grain = ref next.Grain;
        next.Voice = new Voice(grain, setup, next.Draws.Motion);
        Ending.Include(next.Voice);
        next.Flies = next.Draws.Motion is { } motion
            && Ending.IncludeFlight(next.Voice, grain, motion.PathOf(grain), setup.Rate);
        job.Grains += grain.Time >= CountFrom && grain.Time < CountTo ? 1 : 0;
        if (next.Voice.Length == 0 || next.Voice.End <= Earliest(next) || grain.Gain * setup.Gain < Faint.Factor)
        {
            return;
        }

        setup.Silent.Expect(grain);
        if (grain.Step > 0 && grain.Count == 0)
        {
            return;
        }

        next.Doublings = 0;
        if (grain.Step > 0)
        {
            Oversampling.Apply(ref next);
        }

        if (next.Draws.Image is { } image)
        {
            AddImage(job, image);
        }
        else
        {
            Add(job);
        }
    }

    /// <summary>Adds a voice for each channel of the grain's image, or one if the grain is mono.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void AddImage(Job job, ImageDraw image)
    {
        ScheduledGrain whole = next.Grain;
        (int first, int end) = setup.Images.Of(whole.Source);
        bool isField = first < end && setup.Images[first].IsField;
        double width = first < end && !isField ? image.WidthOf(whole) : 0;
        if (isField ? image.BeamOf(whole) is not null : width == 0)
        {
            Add(job);
            return;
        }

        for (int channel = first; channel < end; channel++)
        {
            next.Grain = whole with
            {
                Source = channel,
                Gain = isField ? whole.Gain : whole.Gain / 2,
                Azimuth = whole.Azimuth + (setup.Images[channel].Side * width / 2),
            };
            Add(job);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Add(Job job)
    {
        // A voice that waits for a live input is not made before its time.
        if (next.Voice.Length <= next.Voice.PartLength && !LiveSound.IsClose(next.Grain, setup.Rate))
        {
            job.Add(next);
        }
        else
        {
            BeginLong(next);
        }
    }

    /// <summary>A flight delays a sound by no more than half the grain's duration.</summary>
    [MethodImpl(Lanes.Inline)]
    private long Earliest(in VoicePart part) =>
        part.Flies ? earliest - Math.Min(part.Voice.DryLength / 2, setup.FarthestTravel) - setup.FlightSpill : earliest;

    private void BeginLong(VoicePart part)
    {
        part.Index = (int)(Math.Max(0, Earliest(part) - part.Voice.Start) / part.Voice.PartLength);
        if (part.Grain.Step > 0 && part.Voice.Unfiltered.Parts > 1 && Vocoder.Drifts(part))
        {
            part.Phases = sparePhases.TryPop(out PartPhases? spare) ? spare : new PartPhases();
            part.Phases.Reset(part.Voice.Unfiltered.Parts, Vocoder.Columns(part.Grain));
        }

        if (part.Voice.Ring > 0 || (part.Voice.Glides && part.Grain.Step == 0))
        {
            part.Checkpoints = spareCheckpoints.TryPop(out Checkpoints? kept) ? kept : new Checkpoints();
        }

        if (part.Flies)
        {
            part.Speeds = spareSpeeds.TryPop(out TopSpeeds? speeds) ? speeds : new TopSpeeds();
            part.Speeds.IsKnown = false;
        }

        if (running.Count == running.Capacity)
        {
            MemoryLimit.Require(
                3.0 * running.Count * Unsafe.SizeOf<VoicePart>(),
                "the grains that sound at once",
                "lower the density or the duration");
        }

        running.Add(part);
    }

    [MethodImpl(Lanes.Inline)]
    private void Continue(Job job, long horizon)
    {
        ref VoicePart part = ref CollectionsMarshal.AsSpan(running)[visited];

        // The reverb takes a voice before its journey to the listener, and no flight brings it sooner.
        if (part.Start - part.Voice.Travel - (part.Flies ? setup.FlightSpill : 0) >= horizon)
        {
            visited++;
            return;
        }

        job.Add(part);
        if (part.IsLast)
        {
            part = running[^1];
            running.RemoveAt(running.Count - 1);
        }
        else
        {
            part.Index++;
        }
    }
}
