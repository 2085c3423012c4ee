using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Draws the grains of one pass through a stream, one at a time.</summary>
internal sealed class StreamCursor : GrainCursor
{
    private readonly int index, analysis;
    private readonly DrawKey key;
    private readonly GrainStream stream;
    private readonly Palette palette;
    private readonly Parameter probability, source, envelope, duration, position, scan, pitch, transpose, gain, level;
    private readonly Parameter azimuth, elevation, scatter, distance, send;
    private readonly ulong chanceKey, memberKey;
    private readonly Scatter cap;
    private readonly StreamLevel? levelling;
    private readonly int[][] sources;
    private readonly int[] envelopes;
    private readonly BinPicker? bins;
    private readonly Reading? reading;
    private readonly bool isCertain;

    // Chance may follow a device, which cannot be asked ahead. Then each onset gives a grain, of no length if it fails.
    private readonly bool defersChance;

    // The factors of a constant transpose and level.
    private readonly double transposeRatio, levelFactor;

    // Those of the present pass.
    private Onsets onsets = null!;
    private double start, noteRatio, noteGain;

    // The onset and the number of the last grain that was taken, or that was passed on the way to the start.
    private double lastTime;
    private long lastNumber;

    /// <summary>It has no grain until it is given a pass.</summary>
    /// <param name="score">The score.</param>
    /// <param name="index">The stream's.</param>
    /// <param name="palette">Numbers what grains refer to.</param>
    public StreamCursor(Score score, int index, Palette palette)
    {
        stream = score.Streams[index];
        key = DrawKey.Of(score, index);
        (this.index, this.palette, Time) = (index, palette, double.PositiveInfinity);
        probability = new(stream.Probability, key["probability"]);
        source = new(stream.Source?.Index ?? 0, key["source"]);
        envelope = new(stream.Envelope.Index, key["envelope"]);
        duration = new(stream.Duration, key["duration"]);
        position = new(stream.Position ?? 0, key["position"]);
        scan = new(stream.ScanOrDefault, key["scan"]);
        pitch = new(stream.Pitch, key["pitch"]);
        transpose = new(stream.Transpose, key["transpose"]);
        gain = new(stream.Gain, key["gain"]);
        level = new(stream.Level, key["level"]);
        azimuth = new(stream.Azimuth, key["azimuth"]);
        elevation = new(stream.Elevation, key["elevation"]);
        scatter = new(stream.Scatter, key["scatter"]);
        distance = new(stream.Distance, key["distance"]);
        send = new(stream.Send, key["send"]);
        (chanceKey, memberKey) = (key["chance"].Bits, key["member"].Bits);
        defersChance = !stream.Probability.IsSmooth && score.HasDevice;
        cap = new Scatter(key);
        isCertain = stream.Probability.Low >= 1;
        levelling = stream is { FadeIn: 0, FadeOut: 0, Balance: false } ? null : new StreamLevel(stream, key);
        transposeRatio = PortableMath.Exp2(stream.Transpose.Low / 12);
        levelFactor = PortableMath.FromDecibels(stream.Level.Low);
        sources = stream.Source is null
            ? [palette.SourcesOf(null)]
            : [.. stream.Source.Names.Select(palette.SourcesOf)];
        envelopes = [.. stream.Envelope.Names.Select(palette.EnvelopeOf)];
        reading = stream.Spots is { } spots ? new Reading(stream, spots, key, palette) : null;
        if (stream.HasBins)
        {
            Analysis settings = stream.Analysis ?? score.Analysis;
            bool isAnalyzed = stream.Spectrum.Count > 0 || score.SourcesOf(stream).Any(one => one is not PartialSource);
            analysis = isAnalyzed ? palette.AnalysisOf(settings) : 0;
            bins = new BinPicker(stream, key, settings.Size, score.Rate);
        }
    }

    public Pass Pass => onsets.Pass;

    /// <summary>Set if a grain's place is more than a direction and a distance.</summary>
    public StreamMotion? Paths { get; init; }

    /// <summary>
    /// Whether, if its onsets are not those of the cursor before it, it goes on from that one's last.
    /// </summary>
    public bool GoesOn { get; init; }

    /// <summary>Rounds down, but not a whole number that a line has missed by its last bit.</summary>
    public static double Floor(double number) => Math.Floor(number + 1e-9);

    /// <param name="pass">The pass to draw from now on.</param>
    /// <param name="from">The earliest onset.</param>
    /// <param name="before">The cursor that it takes over from, if the stream's values change while it plays.</param>
    public void Begin(in Pass pass, double from, StreamCursor? before = null)
    {
        Enter(pass);
        (lastTime, lastNumber) = (before?.lastTime ?? double.NegativeInfinity, before?.lastNumber ?? 0);
        onsets = before?.OnsetsFor(this, pass, from) ?? Onsets.Of(stream, pass, key);
        Time = double.PositiveInfinity;
        if (from <= pass.End && stream.Probability.High > 0)
        {
            onsets.Approach(from - start);
            while (!onsets.Ended && start + onsets.Offset < from)
            {
                Skip(onsets);
            }

            FindSounding();
        }
    }

    /// <summary>Cuts the pass short, to some seconds.</summary>
    public void EndAfter(double seconds)
    {
        onsets.EndAfter(seconds);
        Time = onsets.Ended ? double.PositiveInfinity : Time;
    }

    public override void Take(out ScheduledGrain grain)
    {
        Draw(onsets.Moment, Time, onsets.Pass.Length, out grain);
        (lastTime, lastNumber) = (Time, onsets.Number);
        onsets.Advance();
        FindSounding();
    }

    /// <summary>Draws the grain of any one onset, for a cursor that is never begun. Chance may silence it.</summary>
    public bool TryDraw(in Pass pass, in Moment moment, out ScheduledGrain grain)
    {
        grain = default;
        if (!isCertain && !Sounds(probability, moment))
        {
            return false;
        }

        Enter(pass);
        Draw(moment, moment.Time, pass.Length, out grain);
        return true;
    }

    private void Enter(in Pass pass)
    {
        (start, noteRatio) = (pass.Start, stream.RatioOf(pass.Stroke));
        noteGain = stream.Notes is null ? 1 : (double)pass.Stroke.Velocity / Stroke.Most;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Draw(in Moment moment, double time, double passLength, out ScheduledGrain grain)
    {
        int sound = Choice.Member(source.Choose(sources, moment), memberKey, moment);
        (double around, double up) = cap.Around(azimuth.At(moment), elevation.At(moment), scatter.At(moment), moment);
        double seconds = Math.Abs(duration.At(moment));
        double ratio = transpose.IsConstant ? transposeRatio : PortableMath.Exp2(transpose.At(moment) / 12);
        double factor = level.IsConstant ? levelFactor : PortableMath.FromDecibels(level.At(moment));
        factor *= levelling?.At(moment, seconds, passLength) ?? 1;
        grain = new ScheduledGrain
        {
            Time = time,
            Duration = seconds,
            Position = Math.Abs(position.At(moment)) + (scan.At(moment) * stream.ScanSpan(palette.Sources[sound])),
            Pitch = pitch.At(moment) * ratio * noteRatio,
            Gain = Math.Abs(gain.At(moment)) * factor * noteGain,
            Azimuth = around,
            Elevation = up,
            Distance = Math.Abs(distance.At(moment)),
            Send = send.At(moment),
            Source = sound,
            Envelope = envelope.Choose(envelopes, moment),
            Analysis = analysis,
            Stream = index,
            Number = moment.Number,
            Progress = moment.Progress,
            Stroke = moment.Stroke,
        };
        if (reading is not null)
        {
            grain = reading.AtSpot(grain, moment);
        }

        if (defersChance && !Sounds(probability, moment))
        {
            grain = grain with { Duration = 0 };
        }

        if (Paths is not null)
        {
            grain = Paths.Placed(grain, moment);
        }

        bins?.Choose(ref grain, moment, palette.Sources[grain.Source]);
    }

    /// <summary>
    /// The onsets with which a changed stream goes on without a stumble; null if it must find them anew.
    /// </summary>
    private Onsets? OnsetsFor(StreamCursor heir, in Pass pass, double now)
    {
        GrainStream changed = heir.stream;
        if (heir.GoesOn)
        {
            return !stream.Mute && key == heir.key && Onsets.AreAlike(changed, stream) ? onsets
                : now <= pass.Start ? null
                : heir.GoOn(pass, probability, now - pass.Start);
        }

        if (Onsets.HavePaceAlike(changed, stream))
        {
            return onsets;
        }

        if (changed.PaceIsLinked)
        {
            return heir.GoOn(Pass, probability, now - start);
        }

        if (!changed.Pace.IsConstant || changed.Pace.Low == 0)
        {
            return null;
        }

        GapOnsets resumed = Onsets.ByGaps(changed, Pass, key);
        resumed.Resume(lastTime - start, Math.Max(now - start, 0), onsets.Number);
        return resumed;
    }

    /// <summary>Finds the next grain as a new pace places it. One that is already overdue comes now.</summary>
    private Onsets GoOn(in Pass pass, in Parameter oldChance, double now)
    {
        bool hasBegun = lastTime >= start;
        double offset = hasBegun ? lastTime - start : Onsets.Of(stream, pass, key).Offset;
        Onsets next = Onsets.After(stream, pass, key, offset, lastNumber);
        if (hasBegun)
        {
            next.Advance();
        }

        // An onset that was silent when its time came is not owed, whatever its chance is now.
        while (next.Offset < now && !next.Ended && !Sounds(oldChance, next.Moment))
        {
            Skip(next);
        }

        if (next.Offset < now && !next.Ended)
        {
            // Just past it, so that rounding cannot put the grain before now.
            next.MoveTo(now + 1e-9);
        }

        return next;
    }

    private void Skip(Onsets passed)
    {
        (lastTime, lastNumber) = (start + passed.Offset, passed.Number);
        passed.Advance();
    }

    private bool Sounds(in Parameter chance, in Moment moment) =>
        chance.At(moment) is var share && (share >= 1 || moment.Uniform(chanceKey) < share);

    /// <summary>Passes the grains that chance silences. They keep their numbers, so others keep their draws.</summary>
    private void FindSounding()
    {
        for (; !onsets.Ended; onsets.Advance())
        {
            if (isCertain || defersChance || Sounds(probability, onsets.Moment))
            {
                Time = start + onsets.Offset;
                return;
            }
        }

        Time = double.PositiveInfinity;
    }
}
