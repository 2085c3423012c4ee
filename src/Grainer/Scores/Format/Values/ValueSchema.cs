using System.Diagnostics;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format.Values;

/// <summary>The schema of what <see cref="ValueParser"/> reads.</summary>
internal static class ValueSchema
{
    public static Schema Weights(Definitions definitions) =>
        Schema.List(ValueKind.Plain.Describe(definitions), 1).ForKey("how likely each pick is");

    public static Schema Forms(NumberKind number, Definitions definitions) => definitions.Refer(
        "value",
        (number.Unit, number.WordForMax),
        () => ValueParser.Shapes.Describe(key => Key(key, number, definitions)));

    public static Schema Key(string key, NumberKind number, Definitions definitions)
    {
        Schema In(Unit unit) => Schema.AnyOf(Schema.Of("number"), unit.Describe(definitions));
        Schema Number() => Schema.AnyOf(Schema.Of("number"), number.DescribeText(definitions));
        Schema Part() => Schema.AnyOf(Number(), Forms(number, definitions));
        return key switch
        {
            "line" => Schema.List(Number(), 1).ForKey("straight lines through these, spread over the stream"),
            "points" => Schema.List(Schema.Point(In(Unit.Seconds), Number(), In(Unit.None)), 1)
                .ForKey("lines through [time, value] or [time, value, bend]"),
            "curve" => CurvesKind.DescribeCurve(number.Unit, definitions).ForKey("a curve's name, or its points"),
            "pick" => Schema.List(Part(), 1).ForKey("one of these at random"),
            "sequence" => Schema.List(Part(), 1).ForKey("each of these in turn, over and over"),
            "range" => Schema.List(Part(), 2, 2).ForKey("a uniform draw between two values"),
            "normal" => Part().ForKey("a Gaussian draw around this value"),
            "drift" => Schema.List(Part(), 2, 2).ForKey("a smooth random wander between two values"),
            "follow" => NameKind.Followed.Describe(definitions)
                .ForKey("a control, another key of the grain, a descriptor such as loudness, note, velocity or time"),
            "of" => NameKind.Source.Describe(definitions).ForKey("the source whose descriptor is followed"),
            "value" => Part().ForKey("this value, to which other keys can be added"),
            "scale" => Number().ForKey("the factor on the curve", 1),
            "offset" => Number().ForKey("what is added to the curve", 0),
            "phase" => In(Unit.Share).ForKey("the curve's x at the stream's start", 0),
            "cycles" => In(Unit.Share).ForKey("passes through the curve, backwards below zero", 1),
            "rate" => In(Unit.Hertz).ForKey("a curve's cycles, or a drift's draws, in a second"),
            "weights" => Weights(definitions),
            "deviation" => Part().ForKey("the standard deviation"),
            "from" => Schema.List(In(Unit.Any), 2, 2).ForKey("the followed numbers that give the two ends"),
            "to" => Schema.List(Part(), 2, 2).ForKey("the values at those ends"),
            "log" => Quantities.Switch.Describe(definitions).ForKey("whether equal steps are equal ratios", false),
            "times" => Schema.AnyOf(In(Unit.Factor), Forms(ValueParser.Factor, definitions)).ForKey("a factor"),
            "plus" => Part().ForKey("what is added after that"),
            "spread" => Part().ForKey("the most that a uniform draw adds or takes away"),
            "snap" => Schema.AnyOf(Number(), ScaleReader.Describe(definitions)).ForKey("a step or a scale to round to"),
            "root" => ScaleReader.DescribeRoot(definitions).ForKey("the note or the semitone where the scale starts"),
            _ => throw new UnreachableException(key),
        };
    }
}
