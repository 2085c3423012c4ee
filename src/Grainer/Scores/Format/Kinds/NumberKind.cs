namespace Grainer.Scores.Format.Kinds;

/// <summary>A number in a unit, between two bounds that are themselves allowed.</summary>
internal sealed class NumberKind(Unit unit, double min, double max) : Kind<double>
{
    public Unit Unit => unit;

    public double Min => min;

    public double Max => max;

    /// <summary>Whether the lower bound itself is refused.</summary>
    public bool AboveMin { get; init; }

    /// <summary>A word that stands for the upper bound, such as "all".</summary>
    public string? WordForMax { get; init; }

    /// <summary>
    /// The ends of its slider, where those that follow from its unit and bounds would not suit a hand.
    /// </summary>
    public (double Min, double Max, bool IsLog)? Usual { get; init; }

    public string Range => AboveMin
        ? $"above {Wording.Show(min)} and at most {Wording.Show(max)}{unit.Symbol}"
        : $"from {Wording.Show(min)} to {Wording.Show(max)}{unit.Symbol}";

    public static NumberKind Within(Unit unit, double magnitude) => new(unit, -magnitude, magnitude);

    public static NumberKind Positive(Unit unit, double max) => new(unit, 0, max) { AboveMin = true };

    /// <summary>Reads a number without holding it to the bounds, as a part of a value is read.</summary>
    public double Parse(Node node, Scope scope) =>
        WordForMax is not null && node.Is(WordForMax) ? max : unit.Read(node, scope);

    public override double Read(Node node, Scope scope) => Check(Parse(node, scope), scope);

    public override double Check(double value, Scope scope) => (AboveMin ? value > min : value >= min) && value <= max
        ? value
        : throw new GrainerException(
            $"must be {Range}, not {Wording.Show(value)}{(value < 0 ? unit.ForNegative : "")}");

    public override Schema Describe(Definitions definitions) => Describe(definitions, "number");

    /// <summary>The schema with the bounds, which it can apply only to a number without a suffix.</summary>
    public Schema Describe(Definitions definitions, string type) => Schema.AnyOf(
        Schema.Of(type).With(AboveMin ? "exclusiveMinimum" : "minimum", min).With("maximum", max).From(this),
        DescribeText(definitions));

    public Schema DescribeText(Definitions definitions) => WordForMax is null
        ? unit.Describe(definitions)
        : Schema.AnyOf(unit.Describe(definitions), Schema.Text(Schema.AnyCase(WordForMax)));
}
