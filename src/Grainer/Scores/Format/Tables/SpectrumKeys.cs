using Grainer.Scores.Format.Kinds;
using Grainer.Spectral;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of each kind of spectrum step.</summary>
internal static class SpectrumKeys
{
    private static readonly ValueKind Level = new(NumberKind.Within(Unit.Decibels, 1000));
    private static readonly ValueKind Shift = new(NumberKind.Within(Unit.Hertz, Limits.MaxFrequency));

    private static readonly NameKind Preset = new("the name of a preset", new(
        "preset",
        (name, score) => score.Filters.ContainsKey(name) || score.Filters.ContainsKey(""),
        score => score.Filters.Keys));

    public static Section<Threshold> Threshold { get; } = new(_ => new Threshold(), ThresholdRules)
    {
        { "below", Level, "bins under this level in dB are scaled", t => t.Below, (t, v) => t with { Below = v } },
        { "above", Level, "bins over this level in dB are scaled", t => t.Above, (t, v) => t with { Above = v } },
        {
            "gain", new ValueKind(new NumberKind(Unit.Amplitude, 0, Limits.MaxGain), Overrun.Mirrored),
            "the factor on those bins", t => t.Gain, (t, v) => t with { Gain = v }
        },
        {
            "contour", PointsKind.Decibels, "points [Hz, dB] that are added to both levels",
            t => t.Contour, (t, v) => t with { Contour = v }
        },
    };

    public static Section<Filter> Filter { get; } = new(_ => new Filter(), FilterRules)
    {
        { "points", PointsKind.Decibels, "the response, as [Hz, dB]", f => f.Points, (f, v) => f with { Points = v } },
        {
            "presets", new ListKind<string>(Preset, $"from 1 to {Limits.MaxPresets} presets", 1, Limits.MaxPresets),
            "the filters to blend, in place of points", f => f.Presets, (f, v) => f with { Presets = v }
        },
        {
            "weights", new ListKind<Value>(
                new ValueKind(new NumberKind(Unit.Share, 0, Limits.MaxNumber), Overrun.Raised), "a list of weights", 1),
            "how much of each preset is heard", f => f.Weights, (f, v) => f with { Weights = v }
        },
        {
            "morph", new WordKind<FilterMorph>(["curves", "points"], [FilterMorph.Curves, FilterMorph.Points]),
            "whether the presets' responses or their points blend", f => f.Morph, (f, v) => f with { Morph = v }
        },
        {
            "shape", new WordKind<FilterShape>(
                ["log", "linear", "steps"], [FilterShape.Log, FilterShape.Linear, FilterShape.Steps]),
            "how the level runs between two points", f => f.Shape, (f, v) => f with { Shape = v }
        },
    };

    public static Section<Cross> Cross { get; } = new(_ => new Cross { Source = "" }, CrossRules)
    {
        {
            "source", NameKind.Source, "the sound whose spectral envelope is taken",
            c => c.Source, (c, v) => c with { Source = v }, true
        },
        {
            "position", Quantities.Position, "where it starts to be read, in seconds",
            c => c.Position, (c, v) => c with { Position = v }
        },
        {
            "speed", new ValueKind(NumberKind.Within(Unit.Share, Limits.MaxPitch)),
            "how fast it is read, where 0 freezes it", c => c.Speed, (c, v) => c with { Speed = v }
        },
        {
            "smoothing", new ValueKind(new NumberKind(Unit.None, 1, Limits.MaxAnalysisSize), Overrun.Raised),
            "the cepstral coefficients to keep", c => c.Smoothing, (c, v) => c with { Smoothing = v }
        },
        {
            "transpose", new ValueKind(Quantities.Transpose),
            "semitones by which the envelope moves", c => c.Transpose, (c, v) => c with { Transpose = v }
        },
        { "shift", Shift, "Hz by which it moves after that", c => c.Shift, (c, v) => c with { Shift = v } },
    };

    public static Section<Warp> Warp { get; } = new(_ => new Warp())
    {
        {
            "ratio", new ValueKind(NumberKind.Positive(Unit.Ratio, Limits.MaxPitch), Overrun.Mirrored),
            "the factor on every frequency", w => w.Ratio, (w, v) => w with { Ratio = v }
        },
        { "shift", Shift, "Hz added after that", w => w.Shift, (w, v) => w with { Shift = v } },
        { "map", PointsKind.Hertz, "points [from, to] in Hz, applied first", w => w.Map, (w, v) => w with { Map = v } },
    };

    private static void ThresholdRules(Threshold step, Review review)
    {
        if (review.Trusts("below", "above") && step is { Below: null, Above: null })
        {
            review.Report("below", "is missing; give below or above, a level in dB such as -60");
        }
    }

    private static void CrossRules(Cross step, Review review)
    {
        if (review.Trusts("source") && !review.Scope.Score.Sources.ContainsKey(step.Source))
        {
            review.Report("source", "names several sounds; cross takes one of them");
        }
        else if (review.Trusts("source") && review.Scope.Score.Sources[step.Source] is LiveInput)
        {
            review.Report("source", $"'{step.Source}' is a live input, which cross cannot take; name a file");
        }
    }

    private static void FilterRules(Filter step, Review review)
    {
        if (!review.Trusts("points", "presets"))
        {
            return;
        }

        if ((step.Points is null) == (step.Presets is null))
        {
            review.Report("presets", "give either points or presets");
        }
        else if (step.Weights is { } weights && weights.Count != step.Presets?.Count)
        {
            review.Report("weights", $"give one for each preset: there are {step.Presets?.Count ?? 0} presets "
                + $"and {weights.Count} weights");
        }
        else if (step.Weights?.All(weight => weight.High <= 0) == true)
        {
            review.Report("weights", "they sum to zero, which leaves no filter; make one of them positive");
        }

        if (step.Morph == FilterMorph.Points && step.Presets is not null)
        {
            NeedEqualCounts(step.Presets, review);
        }
    }

    private static void NeedEqualCounts(IReadOnlyList<string> presets, Review review)
    {
        int CountOf(string name) => review.Scope.Score.Filters[name].Count;
        bool IsSound(string name) =>
            review.Scope.Score.Filters.GetValueOrDefault(name, FiltersKind.Faulty) != FiltersKind.Faulty;

        string[] names = [.. presets.Where(IsSound)];
        string? odd = Array.Find(names, name => CountOf(name) != CountOf(names[0]));
        if (odd is not null)
        {
            review.Report("presets", $"to morph by points they need equally many, but '{names[0]}' has "
                + $"{CountOf(names[0])} and '{odd}' has {CountOf(odd)}; or use morph: curves");
        }
    }
}
