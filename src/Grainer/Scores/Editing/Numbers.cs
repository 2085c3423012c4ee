using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Editing;

/// <summary>Which of a value's numbers say where it lies, and how far they reach.</summary>
internal sealed class Numbers(ScoreText score)
{
    /// <summary>The parts of a form that are values themselves, in its own unit.</summary>
    public static IEnumerable<Site> Levels(Site value) => value.Form switch
    {
        null or "curve" => [],
        "points" => value["points"].Parts.Select(point => point[1]),
        "follow" => value["to"].Parts,
        { } form => value[form].Node is { IsList: true } ? value[form].Parts : [value[form]],
    };

    /// <summary>The single numbers among those, however deep.</summary>
    public static IEnumerable<Site> Leaves(Site value) =>
        value.Node is { IsMap: true } ? Levels(value).SelectMany(Leaves) : [value];

    /// <summary>About where a value's draws lie, without its spread; null if that is not written.</summary>
    public (double Low, double High)? Reach(Site value)
    {
        if (value.Node is not { IsMap: true })
        {
            return score.NumberOrDefault(value) is { } number ? (number, number) : null;
        }

        double[] ends = value.Form == "curve" ? CurveEnds(value) : [.. Levels(value).SelectMany(Ends)];
        ends = ends.Length == 0 && value.Form == "follow" && value["times"].Node is not null ? [0, 1] : ends;
        ends = Combine(Combine(ends, value["times"], (a, b) => a * b), value["plus"], (a, b) => a + b);
        return ends.Length == 0 ? null : (ends.Min(), ends.Max());
    }

    /// <summary>The middle of its reach, by ratio where its slider goes by ratios.</summary>
    public double? Middle(Site value) => Reach(value) is not var (low, high) ? null
        : low == high ? low
        : low > 0 && SliderOf(value) is { IsLog: true } ? Math.Sqrt(low * high)
        : (low + high) / 2;

    /// <summary>The slider of a place. Those of a value's levels are the value's own, and hold them all.</summary>
    public Slider? SliderOf(Site site)
    {
        if (site.Shape?.Unit is not { } unit)
        {
            return null;
        }

        Site owner = site;
        for (Site? above = site.Parent; site.Shape.Number is null && above is not null; above = above.Parent)
        {
            bool isLevel = above.IsValue && above.Node?["times"] is null && IsLevel(above, owner);
            owner = isLevel ? above : owner;
        }

        return Own(owner, unit).Holding(Leaves(owner).SelectMany(Ends).Where(_ => owner.Node?["times"] is null)
            .Concat(Ends(owner)).Concat(Ends(site)).Where(end => end < int.MaxValue), owner.Shape!.Number);
    }

    private static bool IsLevel(Site value, Site part) => part.Path.AsSpan(value.Path.Length) switch
    {
        [{ Key: "points" or "curve" }, _, { Index: 1 }] => true,
        [{ Key: "offset" or "to" }] or [{ Key: "to" }, _] => true,
        [var key] => key.Key == value.Form,
        [var key, { Key: null }] => key.Key == value.Form,
        _ => false,
    };

    private Slider Own(Site site, Unit unit)
    {
        Slider usual = Slider.Of(unit, site.Shape!.Number, site.Shape.IsWhole);
        if (site.Path is [{ Key: "controls" }, _])
        {
            (double min, double max) =
                (score.NumberOrDefault(site["min"]) ?? 0, score.NumberOrDefault(site["max"]) ?? 1);
            return min == max ? usual : usual with { Min = Math.Min(min, max), Max = Math.Max(min, max) };
        }

        if (site.Shape.Number is not null || site.Parent is null)
        {
            return usual;
        }

        if (site.Path is [.., { Key: "points" }, _, { Index: 0 }] && unit == Unit.Seconds)
        {
            return usual with { Max = score.LengthAround(site) };
        }

        // A spread, an offset and the like go by the width of their value's slider.
        return site.Step.Key is not "rate" && site.Parent is { IsValue: true } value && value.Shape!.Unit == unit
            && Own(value, unit) is var whole && (whole.Max - whole.Min) / 2 is var half
            ? usual with { Min = site.Step.Key is "offset" or "plus" or "scale" ? -half : 0, Max = half, IsLog = false }
            : usual;
    }

    private double[] Ends(Site value) => Reach(value) is var (low, high) ? [low, high] : [];

    private double[] Combine(double[] ends, Site other, Func<double, double, double> combine) =>
        Ends(other) is { Length: > 0 } others ? [.. ends.SelectMany(
            end => others.Select(each => combine(end, each)))] : ends;

    private double[] CurveEnds(Site value)
    {
        var scope = new Scope(score.Scope.Score);
        Curve curve = scope.ReadOr(
            Curve.Ramp, value["curve"].Node!.ToNode(), node => CurvesKind.ReadCurve(node, value.Shape!.Unit!, scope));
        (double scale, double offset) = (score.Number(value["scale"]) ?? 1, score.Number(value["offset"]) ?? 0);
        return [offset + (scale * curve.Low), offset + (scale * curve.High)];
    }
}
