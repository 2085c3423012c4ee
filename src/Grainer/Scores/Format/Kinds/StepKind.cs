using Grainer.Scores.Format.Tables;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A spectrum step: a map with one key, which says what kind it is.</summary>
internal sealed class StepKind : Kind<SpectrumStep>
{
    private static readonly Forms Kinds = new(["threshold", "filter", "cross", "warp"], []);

    public static ListKind<SpectrumStep> List { get; } =
        new(new StepKind(), $"up to {Limits.MaxSteps} steps", 0, Limits.MaxSteps);

    public override SpectrumStep Read(Node node, Scope scope)
    {
        if (node.Entries is not [_])
        {
            throw node.IsNot("one step after each dash, such as - warp: {shift: 100}");
        }

        (string kind, Node body, _) = Kinds.Read(node, scope);
        return kind switch
        {
            "threshold" => SpectrumKeys.Threshold.Read(body, scope),
            "filter" => SpectrumKeys.Filter.Read(body, scope),
            "cross" => SpectrumKeys.Cross.Read(body, scope),
            _ => SpectrumKeys.Warp.Read(body, scope),
        };
    }

    public override SpectrumStep Check(SpectrumStep value, Scope scope) => value switch
    {
        Threshold threshold => SpectrumKeys.Threshold.Check(threshold, scope),
        Filter filter => SpectrumKeys.Filter.Check(filter, scope),
        Cross cross => SpectrumKeys.Cross.Check(cross, scope),
        _ => SpectrumKeys.Warp.Check((Warp)value, scope),
    };

    public override SpectrumStep Link(SpectrumStep value, Linker linker) => value switch
    {
        Threshold threshold => SpectrumKeys.Threshold.Link(threshold, linker),
        Filter filter => SpectrumKeys.Filter.Link(filter, linker),
        Cross cross => SpectrumKeys.Cross.Link(cross, linker),
        _ => SpectrumKeys.Warp.Link((Warp)value, linker),
    };

    public override SpectrumStep Hold(SpectrumStep? value, ReadOnlySpan<string> path, double number, Scope scope)
    {
        if (path.IsEmpty || path[0] != value!.Key)
        {
            throw new GrainerException($"that step is a {value!.Key}");
        }

        return value switch
        {
            Threshold threshold => SpectrumKeys.Threshold.Hold(threshold, path[1..], number, scope),
            Filter filter => SpectrumKeys.Filter.Hold(WithWeights(filter), path[1..], number, scope),
            Cross cross => SpectrumKeys.Cross.Hold(cross, path[1..], number, scope),
            _ => SpectrumKeys.Warp.Hold((Warp)value, path[1..], number, scope),
        };
    }

    public override Schema Describe(Definitions definitions) => Kinds.Describe(kind => kind switch
    {
        "threshold" => SpectrumKeys.Threshold.Describe(definitions).ForKey("scales quiet or loud bins"),
        "filter" => SpectrumKeys.Filter.Describe(definitions).ForKey("multiplies by a drawn response"),
        "cross" => SpectrumKeys.Cross.Describe(definitions).ForKey("multiplies by another sound's spectral envelope"),
        _ => SpectrumKeys.Warp.Describe(definitions).ForKey("moves frequencies"),
    });

    /// <summary>Spells out the default weights, so that one of them can be held.</summary>
    private static Filter WithWeights(Filter filter) =>
        filter with { Weights = filter.Weights ?? filter.Presets?.Select(_ => (Value)1).ToArray() };
}
