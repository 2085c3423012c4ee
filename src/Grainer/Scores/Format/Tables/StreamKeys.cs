using Grainer.Dsp;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of a stream.</summary>
internal static class StreamKeys
{
    private static readonly NumberKind Seconds = new(Unit.Seconds, 0, Limits.MaxTime);
    private static readonly NumberKind Start = new(Unit.Seconds, 0, Limits.MaxTime) { Usual = (0, 60, false) };
    private static readonly ValueKind Angle = new(Quantities.Angle);
    private static readonly ValueKind Edge = new(new NumberKind(Unit.Hertz, 0, Limits.MaxNumber), Overrun.Harmless);

    private static readonly Section<Bins> BinKeys = new(_ => new Bins())
    {
        {
            "first", new ValueKind(Quantities.FirstBin), "the lowest one, counted from 0",
            b => b.First, (b, v) => b with { First = v }
        },
        {
            "step", new ValueKind(Quantities.BinStep, Overrun.Raised), "the distance from each one to the next",
            b => b.Step, (b, v) => b with { Step = v }
        },
        {
            "count", new ValueKind(Quantities.BinCount, Overrun.Raised), "how many, or all",
            b => b.Count, (b, v) => b with { Count = v }
        },
    };

    private static readonly Section<Band> BandKeys = new(_ => new Band(), BandRules)
    {
        { "low", Edge, "the lower edge in Hz, which is inside", b => b.Low, (b, v) => b with { Low = v } },
        { "high", Edge, "the upper edge in Hz, which is outside", b => b.High, (b, v) => b with { High = v } },
    };

    public static Section<GrainStream> Table { get; } =
        ImageKeys.AddTo(SpotKeys.AddTo(PartialKeys.AddTo(MotionKeys.AddTo(Common()), BinKeys)));

    private static Section<GrainStream> Common() => new(_ => new GrainStream { Length = 1 }, Rules)
    {
        { "name", NameKind.Label, "what the stream is called", s => s.Name, (s, v) => s with { Name = v } },
        { "start", Start, "when it begins, in seconds", s => s.Start, (s, v) => s with { Start = v } },
        {
            "length", new NumberKind(Unit.Seconds, 0, Limits.MaxTime) { AboveMin = true, Usual = (0.5, 200, true) },
            "the seconds for which it starts grains",
            s => s.Length, (s, v) => s with { Length = v }, true
        },
        {
            "notes", new NotesKind(), "a MIDI file, or live: the stream is played for each note",
            s => s.Notes, (s, v) => s with { Notes = v }
        },
        {
            "seed", new NameKind("a number or a word"), "what its draws follow from, in place of its name",
            s => s.Seed, (s, v) => s with { Seed = v }
        },
        {
            "gap", new ValueKind(new NumberKind(Unit.Seconds, Limits.MinGap, Limits.MaxNumber), Overrun.Mirrored),
            "seconds from one onset to the next", s => s.Gap ?? GrainStream.DefaultGap, (s, v) => s with { Gap = v }
        },
        {
            "density", new ValueKind(new NumberKind(Unit.PerSecond, 0, Limits.MaxDensity), Overrun.Raised)
            {
                WhyOnlyShared = "density is summed over time, so it",
                FollowsNotes = true,
            },
            "grains a second, in place of gap", s => s.Density, (s, v) => s with { Density = v }
        },
        {
            "timing", new WordKind<Timing>(["regular", "poisson"], [Timing.Regular, Timing.Poisson]),
            "whether onsets are even or random", s => s.Timing, (s, v) => s with { Timing = v }
        },
        {
            "probability", new ValueKind(new NumberKind(Unit.Share, 0, 1), Overrun.Harmless),
            "the chance that a grain sounds", s => s.Probability, (s, v) => s with { Probability = v }
        },
        {
            "source", new ChoiceKind(NameKind.Source), "the sound that a grain reads",
            s => s.Source, (s, v) => s with { Source = v }
        },
        {
            "envelope", new ChoiceKind(NameKind.Curve), "the curve that shapes a grain",
            s => s.Envelope, (s, v) => s with { Envelope = v }
        },
        {
            "duration", new ValueKind(NumberKind.Positive(Unit.Seconds, Limits.MaxDuration), Overrun.Mirrored),
            "the length of a grain in seconds", s => s.Duration, (s, v) => s with { Duration = v }
        },
        {
            "position", Quantities.Position, "where a grain starts to read, in seconds",
            s => s.Position, (s, v) => s with { Position = v }
        },
        {
            "scan",
                new ValueKind(new NumberKind(Unit.Share, -Limits.MaxScan, Limits.MaxScan) { Usual = (0, 1, false) }),
            "a share of the source's length, added to position", s => s.Scan, (s, v) => s with { Scan = v }
        },
        {
            "pitch", new ValueKind(Quantities.Pitch), "the frequency ratio, backwards below zero",
            s => s.Pitch, (s, v) => s with { Pitch = v }
        },
        {
            "transpose", new ValueKind(Quantities.Transpose),
            "semitones on top of pitch", s => s.Transpose, (s, v) => s with { Transpose = v }
        },
        {
            "gain", new ValueKind(Quantities.Gain, Overrun.Mirrored), "the factor on a grain's amplitude",
            s => s.Gain, (s, v) => s with { Gain = v }
        },
        {
            "level", new ValueKind(Quantities.Level), "decibels on top of gain",
            s => s.Level, (s, v) => s with { Level = v }
        },
        {
            "fade", new ListKind<double>(Seconds, "seconds, or [in, out]", 1, 2),
            "the seconds in which the gain rises and falls, for both ends or as [in, out]",
            s => s is { FadeIn: 0, FadeOut: 0 } ? null : (double[])[s.FadeIn, s.FadeOut],
            (s, v) => s with { FadeIn = v[0], FadeOut = v[^1] }
        },
        {
            "balance", Quantities.Switch, "whether the level stays as the grains overlap more",
            s => s.Balance, (s, v) => s with { Balance = v }
        },
        { "mute", Quantities.Switch, "whether it makes no grains", s => s.Mute, (s, v) => s with { Mute = v } },
        { "azimuth", Angle, "degrees from the front to the left", s => s.Azimuth, (s, v) => s with { Azimuth = v } },
        {
            "elevation", new ValueKind(Quantities.Elevation), "degrees above the horizon",
            s => s.Elevation, (s, v) => s with { Elevation = v }
        },
        {
            "scatter", new ValueKind(new NumberKind(Unit.Degrees, 0, 360), Overrun.Harmless),
            "the most degrees by which a grain strays", s => s.Scatter, (s, v) => s with { Scatter = v }
        },
        {
            "distance", new ValueKind(Quantities.Distance, Overrun.Mirrored), "metres from the listener",
            s => s.Distance, (s, v) => s with { Distance = v }
        },
        {
            "send", new ValueKind(Quantities.Send), "the factor on the reverb's send",
            s => s.Send, (s, v) => s with { Send = v }
        },
        {
            "bins", BinKeys, "the phase vocoder's bins, or the partials, to keep",
            s => s.Bins, (s, v) => s with { Bins = v }
        },
        { "band", BandKeys, "the frequencies to keep, in place of bins", s => s.Band, (s, v) => s with { Band = v } },
        {
            "analysis", AnalysisKeys.Table, "the phase vocoder's settings for this stream",
            s => s.Analysis, (s, v) => s with { Analysis = v }
        },
        {
            "spectrum", StepKind.List, "steps that change each grain's spectrum",
            s => s.Spectrum.Count > 0 ? s.Spectrum : null, (s, v) => s with { Spectrum = v }
        },
        new Rivals("gap", "density"),
        new Rivals("bins", "band"),
    };

    /// <summary>The rule that a stream or a single grain may leave out its source only if there is no doubt.</summary>
    public static void NeedSource(Review review)
    {
        Score score = review.Scope.Score;
        if (review.Trusts("source") && score.OnlySource() is null)
        {
            review.Report("source", score.Sources.Count == 0
                ? "the score has none; add one, such as sources: {voice: voice.wav}"
                : $"say which: {Wording.Either(score.SourceGroups.Keys.Concat(score.Sources.Keys))}");
        }
    }

    private static void Rules(GrainStream stream, Review review)
    {
        if (stream.Gap is not null && stream.Density is not null)
        {
            review.Report("density", "give gap or density, not both");
        }

        // The rules below need bounds, which a value that follows something has only when it is linked.
        int faults = review.Scope.Faults;
        var linker = Linker.ForRules(review.Scope, stream);
        stream = Table.Link(stream, linker);
        if (review.Scope.Faults > faults)
        {
            return;
        }

        if (stream.Gap?.Magnitude < Limits.MinGap && review.Trusts("gap"))
        {
            review.Report("gap", $"is always below {Wording.Show(Limits.MinGap)} s, the shortest that a stream keeps");
        }

        if (stream.Bins is not null && stream.Band is not null)
        {
            review.Report("band", "give bins or band, not both");
        }

        if (stream.Source is null)
        {
            NeedSource(review);
        }

        PartialKeys.Rules(stream, review);
        MotionKeys.Rules(stream, review);
        ImageKeys.Rules(stream, review);
        SpotKeys.Rules(stream, linker.Spots, review);
        double ratio = stream.Pitch.Magnitude * PortableMath.Exp2(stream.Transpose.High / 12);
        if (review.Trusts("pitch", "transpose") && ratio > Limits.MaxPitch)
        {
            review.Report("transpose", $"with pitch it can make a ratio of {Wording.Show(ratio)}; "
                + $"the most is {Wording.Show(Limits.MaxPitch)}");
        }

        double played = ratio * PortableMath.Exp2(stream.HighestInterval / 12);
        if (review.Trusts("pitch", "transpose", "notes", "tune") && played > Limits.MaxPitch)
        {
            review.Report("notes", $"its top key can take the pitch to a ratio of {Wording.Show(Math.Round(played))}; "
                + $"the most is {Wording.Show(Limits.MaxPitch)}, so raise its root");
        }

        double factor = stream.Gain.Magnitude * PortableMath.FromDecibels(stream.Level.High);
        if (review.Trusts("gain", "level") && factor > Limits.MaxGain)
        {
            review.Report("level", $"with gain it can make a factor of {Wording.Show(factor)}; "
                + $"the most is {Wording.Show(Limits.MaxGain)}");
        }

        if (review.IsWritten && review.Scope.Faults == 0 && Workload.Crowding(stream) is { } warning)
        {
            review.Warn("duration", warning);
        }
    }

    private static void BandRules(Band band, Review review)
    {
        if (band.High?.High < band.Low.Low)
        {
            review.Report("high", "is always below low, which leaves no bin; swap them");
        }
    }
}
