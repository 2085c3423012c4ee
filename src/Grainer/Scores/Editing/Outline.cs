using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Editing;

/// <summary>A key or an item as it is written. The studio's <c>protocol/editing.ts</c> describes each part.</summary>
internal sealed record Field(
    IReadOnlyList<Step> Path, string Name, string Help, string Kind, string Text, TextSpan? Span, bool IsRequired,
    string? Anchor, double? Number, Slider? Slider, string? Form, IReadOnlyList<string> Choices,
    IReadOnlyList<double> Sketch, IReadOnlyList<Field> Parts, IReadOnlyList<Field> Absent);

/// <summary>Describes what is written at a place of a score, and what could be.</summary>
internal sealed class Outline(ScoreText score)
{
    private const int SketchSteps = 64;

    private readonly Numbers numbers = new(score);

    public Field Of(Site site, int depth)
    {
        (Written? node, Shape? shape) = (site.Node, site.Shape);
        string kind = KindOf(site);
        bool isValue = kind == "value";
        Field[] parts = depth > 0 ? [.. PartsOf(site).Select(part => Of(part, depth - 1))] : [];
        bool Has(string key) => node?[key] is not null || (isValue && node is not { IsMap: true } && key == "value");
        Field[] absent = depth > 0 && shape is not null && kind is "section" or "value"
            ? [.. shape.Absent(Has).Select(key => Of(site[key.Name], 0))]
            : [];
        return new Field(
            site.Path,
            site.Parent is null ? "" : site.Step.ToString(),
            shape?.Help ?? "",
            kind,
            node is null ? shape?.Default ?? "" : score.OneLine(node),
            node is null ? null : new TextSpan(site.Entry!.Start, site.Entry.End),
            shape?.Row?.IsRequired ?? false,
            node?.SharedBy,
            score.NumberOrDefault(site.Form == "value" && site.Path is [{ Key: "controls" }, _] ? site["value"] : site),
            kind is "number" or "value" ? numbers.SliderOf(site) : null,
            isValue ? site.Form ?? "number" : null,
            isValue ? ["number", .. shape!.ValueForms!.Leaders] : [.. score.Words(site)],
            isValue && site.Form is "line" or "points" or "curve" ? Sketch(site) : [],
            parts,
            absent);
    }

    // A list that is one map alone has that map as its item.
    private static IEnumerable<Site> PartsOf(Site site) =>
        site.Node is { IsMap: true } && site.Shape?.Child(0, null) is { IsSection: true }
            ? [site[0]]
            : site.Parts.Where(part => part.Node is not null);

    private string KindOf(Site site) => site switch
    {
        { Shape: null } => "other",
        { Node.IsList: true } => site.Shape.IsList ? "list" : "other",
        { Node.IsMap: true } => site.IsValue ? "value"
            : site.Shape.Child(0, null) is { IsSection: true } ? "list"
            : site.Shape.IsSection || site.Shape.IsNamed ? "section" : "other",
        { Shape.Unit: not null } when site.Node is null || score.Number(site) is not null
            || site.Shape.Number?.WordForMax is not null => site.IsValue ? "value" : "number",
        { Node: not null } => site.Shape.TakesText ? "word" : "other",
        { Shape.Names: not null } => "word",
        { Shape.IsNamed: true } => "section",
        { Shape.IsList: true } => "list",
        { Shape.IsSection: true } => "section",
        _ => "word",
    };

    private double[] Sketch(Site site)
    {
        // What is random or follows something else has no one line.
        Node node = site.Node!.ToNode();
        List<Node.Entry> steady = node.Entries!.FindAll(entry => !entry.Key.Is("spread") && !entry.Key.Is("snap")
            && !entry.Key.Is("root") && entry.Value.Entries is null && site[entry.Name].Shape is { Row: null });
        var scope = new Scope(score.Scope.Score);
        NumberKind number = site.Shape!.Number ?? NumberKind.Within(site.Shape.Unit!, Limits.MaxNumber);
        Value value = scope.ReadOr<Value>(0, node with { Entries = steady }, new ValueParser(number, scope).Parse);
        double length = score.LengthAround(site);
        double At(double progress) => value.At(Moment.Of(progress, length, progress * length, 0), 0);
        return scope.Faults > 0 || value.IsOpen
            ? []
            : [.. Enumerable.Range(0, SketchSteps + 1).Select(
                i => At(Math.Min((double)i / SketchSteps, Moment.LastProgress)))];
    }
}
