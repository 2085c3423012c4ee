using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Placing;
using Grainer.Rendering.Placing.Flights;
using Grainer.Rendering.Voices;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;
using NAudio.Wave;

namespace Grainer.Rendering;

/// <summary>
/// The sound of a score, made as it is read. Its memory does not grow with the piece, and its samples depend neither
/// on the number of threads nor on how much is read at a time. One thread may read it at a time.
/// </summary>
public sealed class Renderer : ISampleProvider, IDisposable
{
    // The blocks by which the mixdown may lag, for other threads to take it on.
    private const int WaitingBlocks = 8;

    private readonly RenderOptions options;
    private readonly Setup setup;
    private readonly Mixdown mixdown;
    private readonly Pages timeline;
    private readonly JobCutter cutter;
    private readonly JobQueue jobs;
    private readonly MixdownQueue blocks;
    private readonly ReadAhead? readAhead;
    private readonly long from, firstBlock;
    private readonly long? to;
    private readonly double expectedEnd;
    private long nextBlock, openBlock;
    private long position; // In samples of all channels from the start of the piece.
    private double editedAt;
    private int sidesPassed, reportedSteps;
    private bool disposed, isWhole, lostDoppler;

    /// <summary>Gets ready to render. The first read starts the work.</summary>
    /// <exception cref="GrainerException">The score has mistakes, or the options do not fit it.</exception>
    public Renderer(Score score, RenderOptions? options = null)
        : this(Valid(score), options ?? new(), Lanes.Width)
    {
    }

    /// <summary>Takes a score that is known to be valid.</summary>
    internal Renderer(Score score, RenderOptions options, int width)
    {
        Check(options);
        if (score.UnfedInput is { } input)
        {
            throw new GrainerException($"the source '{input}' is a live input: give --input a sound file to stand in "
                + "for it, or use 'grainer play'");
        }

        Score = score;
        this.options = options;
        var scheduler = new Scheduler(score);
        (setup, mixdown) = Prepare(score, scheduler, width);
        WaveFormat = WaveFormat.CreateIeeeFloatWaveFormat(score.Rate, mixdown.Decoder.Channels);
        from = (long)Math.Round(options.From * score.Rate);
        to = options.To is { } seconds ? (long)Math.Round(seconds * score.Rate) : null;
        position = from * WaveFormat.Channels;
        expectedEnd = to ?? (scheduler.End * score.Rate) + mixdown.Memory;

        // An excerpt starts as far back as filters and reverb remember, with the grains that may reach so far.
        long start = Math.Max(from - mixdown.Memory, -setup.Lookahead);
        nextBlock = openBlock = firstBlock = (long)Math.Floor((double)start / Block.Frames);
        double onset = ((double)((firstBlock * Block.Frames) - setup.LongestDelay - setup.Lookahead) / score.Rate)
            - scheduler.LongestDuration - VoiceFilter.LongestRing(setup.Score)
            - (scheduler.FarthestDistance / Reflections.SpeedOfSound);
        if (options.IsTakingOver)
        {
            // Its first grain comes late enough for nothing of it to ring before its first frame.
            FirstOnset = onset = (double)(from + Lead) / score.Rate;
            nextBlock = openBlock = firstBlock = from / Block.Frames;
        }

        End = scheduler.End + (score.Streams.Count == 0 ? scheduler.LongestDuration : 0);
        cutter = new JobCutter(onset > 0 ? new Scheduler(score, onset) : scheduler, setup, firstBlock)
        {
            CountFrom = options.From,
            CountTo = options.To ?? double.PositiveInfinity,
        };
        var pool = new PagePool(setup);
        timeline = new Pages(pool);
        int threads = options.ThreadCount;
        blocks = new MixdownQueue(mixdown, pool, firstBlock, options.IsLive || threads == 1 ? 1 : WaitingBlocks);
        jobs = new JobQueue(cutter, setup, pool, threads) { Chore = options.IsLive ? null : blocks.Help };
        readAhead = options.IsLive ? ReadAhead.Start(score, () => Math.Max(cutter.Now, Math.Max(onset, 0))) : null;
    }

    /// <summary>The score that it renders.</summary>
    public Score Score { get; private set; }

    /// <summary>32-bit float, at the score's rate, with the channels of its output format.</summary>
    public WaveFormat WaveFormat { get; }

    /// <summary>The grains that have started so far.</summary>
    public long GrainCount { get; private set; }

    /// <summary>What the composer should know about the sound made so far.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            List<string> warnings = [];
            if (sidesPassed != 0)
            {
                IEnumerable<string> sides = Enum.GetValues<WallSide>()
                    .Where(side => (sidesPassed & (1 << (int)side)) != 0)
                    .Select(side => side.ToString().ToLowerInvariant());
                warnings.Add($"some grains lie beyond a wall ({string.Join(", ", sides)}) and get no echo from it: "
                    + "move them closer, or make the room larger");
            }

            if (lostDoppler)
            {
                warnings.Add($"some grains fly or jump faster than {TopSpeeds.Limit} m/s and get less Doppler shift: "
                    + "slow them down, or lower 'doppler'");
            }

            if (cutter.Oversampling.FellShort)
            {
                warnings.Add("the vocoder drops the highest frequencies of some grains before it transposes them "
                    + "down: use a higher rate, or a smaller analysis");
            }

            if (!options.IsLive && Score.AwaitsNotes)
            {
                warnings.Add("a stream with live notes is silent in a render: give it a MIDI file, or play the score");
            }

            double reached = isWhole ? double.MaxValue : (double)position / WaveFormat.Channels / Score.Rate;
            double since = Math.Max(Math.Max(options.From, FirstOnset), editedAt);
            warnings.AddRange(setup.Silent.Warnings(Score, since, reached));
            warnings.AddRange(FileWarnings.Fold(
                setup.Score.Sources.Values.OfType<SampledSource>()
                    .SelectMany(source => source.Recording?.Warnings ?? [])));
            return warnings;
        }
    }

    internal RenderOptions Options => options;

    /// <summary>The earliest onset that it plays, in seconds.</summary>
    internal double FirstOnset { get; }

    /// <summary>Where the score ends, without its tails, in seconds.</summary>
    internal double End { get; private set; }

    /// <summary>No grain has been drawn with this onset or a later one, in seconds.</summary>
    internal double Drawn => cutter.Now;

    /// <summary>The frames from its start to its first onset, if it takes over.</summary>
    internal int Lead => setup.Lookahead + mixdown.Decoder.Latency;

    /// <summary>The frames of all the voices made so far.</summary>
    internal long VoicedFrames { get; private set; }

    /// <summary>Fills the buffer with the next interleaved samples.</summary>
    /// <returns>The number written, which is less than the buffer holds only at the end.</returns>
    /// <exception cref="OperationCanceledException">The render was cancelled.</exception>
    public int Read(Span<float> buffer)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        int written = 0, channels = WaveFormat.Channels;
        while (written < buffer.Length)
        {
            options.Cancellation.ThrowIfCancellationRequested();

            // Until the last grain has started, the piece lasts at least as far as the blocks that are mixed.
            long? end = to ?? (cutter.HasGrains ? null : cutter.Ending.Frames(setup, mixdown));
            if (position >= end * channels)
            {
                isWhole = to is null;
                Report(1);
                break;
            }

            long ready = ((nextBlock * Block.Frames) - mixdown.Decoder.Latency) * channels;
            if (position >= ready)
            {
                MixBlock();
                continue;
            }

            int count = (int)Math.Min(Math.Min(ready, end * channels ?? ready) - position, buffer.Length - written);
            blocks.Frames[^(int)(ready - position)..][..count].CopyTo(buffer[written..]);
            written += count;
            position += count;
            Report(Math.Min(0.999, ((position / channels) - from) / Math.Max(1, expectedEnd - from)));
        }

        return written;
    }

    /// <summary>Stops the work that runs ahead of the reader.</summary>
    public void Dispose()
    {
        disposed = true;
        readAhead?.Dispose();
        jobs.Dispose();
        blocks.Dispose();
    }

    /// <summary>From the next grain on, follows a score that differs only in the values of some streams.</summary>
    internal void Change(Score score, int[] streams)
    {
        cutter.Change(score, streams, FirstOnset);
        readAhead?.Change(score);
    }

    /// <summary>
    /// Does the slow part of an <see cref="Edit"/>, on any thread. Null if it cannot follow after all.
    /// </summary>
    /// <param name="edited">A linked score that its <see cref="SetupMatch">setup serves</see>.</param>
    internal ScoreEdit? Plan(Score edited)
    {
        // The filters of the air are only as long as its first score's flights need.
        bool fliesTooFar = edited.Air && edited.Streams.Any(stream =>
            stream.Move is not null && Reflections.Frames(stream.Reach, edited.Rate) > setup.FarthestTravel);
        return fliesTooFar ? null : cutter.Plan(edited, FirstOnset);
    }

    /// <summary>From the next grain on, follows the score that was last planned for.</summary>
    internal void Edit(ScoreEdit edit)
    {
        cutter.Edit(edit, FirstOnset);
        readAhead?.Change(edit.Score);
        Score = edit.Score with { Output = Score.Output };
        End = Score.Streams.Count == 0 ? End : cutter.End;
        (editedAt, sidesPassed, lostDoppler) = (Drawn, 0, false);
    }

    /// <summary>Starts a live note, or ends it.</summary>
    internal void Play(LiveNote note) => cutter.Play(note, Math.Max(FirstOnset, options.From));

    /// <inheritdoc cref="Mixdown.Face"/>
    internal void Face(Listener listener, long ahead) => mixdown.Face(listener, ahead);

    /// <summary>The frame up to which grains read a live input, for so many more frames of output.</summary>
    internal long InputUpTo(long frames)
    {
        long last = (position / WaveFormat.Channels) + frames - 1 + mixdown.Decoder.Latency;
        long horizon = ((last / Block.Frames) + 1) * Block.Frames;
        int part = LiveSound.PartFrames + Math.Min(setup.Lookahead, setup.FlightSpill);
        return horizon + Math.Max(setup.Lookahead, part) + LiveSound.FilterFrames;
    }

    /// <summary>Starts no grain from an onset on, unless it is too late for that.</summary>
    internal bool TryStopAt(double onset)
    {
        bool inTime = disposed || cutter.Now <= onset;
        cutter.Until = inTime ? onset : cutter.Until;
        return inTime;
    }

    /// <summary>The length and the grains of a whole render, found without making its sound.</summary>
    internal static (long Frames, long Grains) Measure(Score score)
    {
        score.Validate();
        var scheduler = new Scheduler(score);
        (Setup setup, Mixdown mixdown) = Prepare(score, scheduler, Lanes.Width);
        var ending = new Ending();
        long grains = 0;
        for (; scheduler.TryNext(out ScheduledGrain grain); grains++)
        {
            MotionDraw? motion = scheduler.DrawsOf(grain.Stream).Motion;
            var voice = new Voice(grain, setup, motion);
            ending.Include(voice);
            if (motion is not null)
            {
                ending.IncludeFlight(voice, grain, motion.PathOf(grain), setup.Rate);
            }
        }

        return (ending.Frames(setup, mixdown), grains);
    }

    private static Score Valid(Score score)
    {
        ArgumentNullException.ThrowIfNull(score);
        score.Validate();
        return score;
    }

    private static (Setup, Mixdown) Prepare(Score score, Scheduler scheduler, int width)
    {
        var decoder = Decoder.Create(score.Output.ForDecoder(score.Rate));
        var setup = new Setup(score, scheduler, decoder.Order) { Width = width };
        return (setup, new Mixdown(setup, decoder, score.Reverb));
    }

    private static void Check(RenderOptions options)
    {
        const int MaxThreads = 1024;
        const double Latest = 3 * Limits.MaxTime;
        if (options.Threads is < 1 or > MaxThreads)
        {
            throw new GrainerException($"threads must be from 1 to {MaxThreads}, not {options.Threads}");
        }

        if (options.From is not (>= 0 and <= Latest) || (options.To is { } to && !(to > options.From && to <= Latest)))
        {
            throw new GrainerException($"an excerpt must start at 0 s or later, and end after that, within {Latest} s");
        }
    }

    private void MixBlock()
    {
        // What lies past an excerpt's end would add its warnings.
        long last = options.IsLive ? nextBlock : ((to + mixdown.Decoder.Latency - 1) / Block.Frames) ?? long.MaxValue;
        while (blocks.HasRoom && blocks.NextBlock <= Math.Max(nextBlock, last))
        {
            Complete(blocks.NextBlock, last);
            blocks.Add(timeline);
        }

        blocks.Take();
        nextBlock++;
    }

    /// <summary>Joins jobs to the timeline until none can add to a block.</summary>
    private void Complete(long block, long lastBlock)
    {
        while (openBlock <= block)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Job job = jobs.Next(lastBlock);
            VoicedFrames += job.Frames;
            job.Pages.MoveTo(timeline, firstBlock, job.IsUnfinished ? job.OpenBlock : long.MaxValue);
            GrainCount += job.Grains;
            sidesPassed |= job.SidesPassed;
            lostDoppler |= job.LostDoppler;
            openBlock = job.OpenBlock;
        }
    }

    private void Report(double share)
    {
        int steps = (int)(share * 1000);
        if (steps > reportedSteps)
        {
            reportedSteps = steps;
            options.Progress?.Report(share);
        }
    }
}
