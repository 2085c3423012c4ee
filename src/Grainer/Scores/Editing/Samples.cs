using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Editing;

/// <summary>What a key or an item starts as when it is added: its default, or else the least that is valid.</summary>
internal sealed class Samples(ScoreText score, Layout layout)
{
    public string For(Site site)
    {
        Shape shape = site.Shape ?? throw new GrainerException($"a score has no {string.Join('/', site.Path)}");
        if (shape.Row?.Kind.Sample is { } sample)
        {
            return sample is ['{', .. var entries, '}'] ? layout.Map(entries) : sample;
        }

        if (shape.Default is { } byDefault)
        {
            return byDefault;
        }

        if (shape.Unit is { } unit)
        {
            return Numeral.Short(Inverse(site) ?? Number(site, unit));
        }

        if (score.Words(site).FirstOrDefault() is { } word)
        {
            return Spelling.Word(word);
        }

        if (shape.IsList)
        {
            int count = Math.Max(shape.FewestItems, site.Step == "weights" ? site.Parent!["pick"].Parts.Count() : 1);
            IEnumerable<string> items = Enumerable.Range(0, count).Select(i => For(site[i]));
            return site.Step.Key is "from" ? "[0, 1]" : $"[{string.Join(", ", items)}]";
        }

        return shape.Names == NameKind.File ? throw new GrainerException($"{site.Step} needs a file; write its path")
            : shape.IsSection || shape.IsNamed ? layout.Map(Entries(site))
            : Spelling.Word(FreshName(site));
    }

    /// <summary>The entries of a new map. It has at least one, if it has a table.</summary>
    public List<string> Entries(Site site)
    {
        List<string> keys = Needed(site);
        return (keys.Count > 0 ? keys : [.. site.Shape!.Keys(null).Take(1).Select(key => key.Name)])
            .ConvertAll(key => $"{key}: {For(site[key])}");
    }

    /// <summary>A new map or list that is about to get a key or an item.</summary>
    public string Around(Site site, Step step) =>
        site.Shape is { Row.Kind.Sample: not null } or { Unit: not null } or { FewestItems: > 1 } ? For(site)
        : step.Key is null ? "[]"
        : layout.Map(Needed(site).Select(key => $"{key}: {For(site[key])}"));

    private static bool IsStream(Site site) => site.Path is [{ Key: "streams" }, _];

    // A stream's draws follow from its name, and it may leave out its source only while the score has just one.
    private List<string> Needed(Site site) =>
    [
        .. from key in site.Shape?.Keys(null) ?? []
           where key.Shape.Row is { IsRequired: true }
               || (IsStream(site) && (key.Name == "name" || (key.Name == "source" && score.Names("sources").Any())))
           select key.Name,
    ];

    private double Number(Site site, Unit unit)
    {
        Slider slider = Slider.Of(unit, site.Shape!.Number, site.Shape.IsWhole);
        bool isPart = site.Shape.Number is null;
        return site.Step.Index > 0 && score.Number(site.Parent![site.Step.Index - 1]) is { } last ? last
            : site.Shape.IsWhole ? (isPart ? 0 : slider.Min)
            : isPart && site.Step.Key is "plus" or "spread" ? 0
            : isPart ? 1
            : !slider.IsLog && (slider.Min < 0 || unit == Unit.Seconds) && unit != Unit.Decibels ? 0
            : slider.Middle;
    }

    /// <summary>The pace that a rival in the inverse unit gives, as a gap does for a density.</summary>
    private double? Inverse(Site site) => site.Shape!.Row?.Rivals.Select(rival => site.Parent![rival])
        .Where(rival => rival.Shape?.Unit == Unit.PerSecond || site.Shape.Unit == Unit.PerSecond)
        .Select(rival => 1 / (rival.Node is null ? score.NumberOrDefault(rival) : new Numbers(score).Middle(rival)))
        .FirstOrDefault(pace => pace is > 0 and < Limits.MaxDensity);

    private static string FreshName(Site site)
    {
        HashSet<string?> taken = [.. site.Parent?.Parent?.Parts.Select(other => other[site.Step].Node?.Text) ?? []];
        return Enumerable.Range((site.Parent?.Step.Index ?? 0) + 1, taken.Count + 1)
            .Select(number => $"stream-{number}").First(name => !taken.Contains(name));
    }
}
