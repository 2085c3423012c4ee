using System.Diagnostics;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A number that is drawn for each grain, in any of the forms of <see cref="Value"/>.</summary>
internal sealed class ValueKind(NumberKind number, Overrun overrun = Overrun.Refused) : Kind<Value>
{
    private static readonly Forms Shapes = new(
        ["line", "curve", "pick", "sequence", "range", "value"],
        [
            ("scale", "curve"), ("offset", "curve"), ("phase", "curve"), ("cycles", "curve"),
            ("weights", "pick"), ("spread", null),
        ]);

    /// <summary>A weight or an index.</summary>
    public static ValueKind Plain { get; } = new(NumberKind.Within(Unit.Share, Limits.MaxNumber));

    /// <summary>Whether it says where, and not how much.</summary>
    public bool IsPlace { get; init; }

    public override Value Read(Node node, Scope scope)
    {
        // After a faulty key the value is not the one that was meant, so its range would say nothing.
        int before = scope.Faults;
        Value value = Parse(node, scope);
        if (scope.Faults != before)
        {
            throw MistakeException.Listed;
        }

        BareNumbers.Warn(node, number.Unit, IsPlace, scope);
        return Check(value, scope);
    }

    public override Value Check(Value value, Scope scope)
    {
        if (value.IsConstant)
        {
            number.Check(value.Low, scope);
            return value;
        }

        (double min, double max) = overrun switch
        {
            Overrun.Mirrored => (-number.Max, number.Max),
            Overrun.Raised => (-Limits.MaxNumber, number.Max),
            Overrun.Harmless => (-Limits.MaxNumber, Math.Max(number.Max, Limits.MaxNumber)),
            _ => (number.Min, number.Max),
        };
        if (value.Low >= min && value.High <= max)
        {
            return value;
        }

        double furthest = value.High > max ? value.High : value.Low;
        throw new GrainerException($"must be {number.Range}, but can reach {Wording.Show(furthest)}");
    }

    public override Value Hold(Value? value, ReadOnlySpan<string> path, double held, Scope scope) => path.IsEmpty
        ? held
        : throw new GrainerException($"a value is held as a whole; leave out /{string.Join('/', path!)}");

    /// <summary>Reads the weights of a pick, or gives null if it has none or they are faulty.</summary>
    public static Value[]? ReadWeights(Fields fields, Scope scope)
    {
        Value[] ReadAll(Node list) => scope.ReadEach(Forms.Items(list), item => Plain.Read(item, scope));
        return fields["weights"] is { } weights ? scope.ReadOr<Value[]?>(null, weights, ReadAll) : null;
    }

    public static Schema DescribeWeights(Definitions definitions) =>
        Schema.List(Plain.Describe(definitions), 1).ForKey("how likely each pick is");

    public override Schema Describe(Definitions definitions) =>
        Schema.AnyOf(number.Describe(definitions), DescribeForms(definitions));

    public override object? Spell(object value) => value is Value { IsConstant: true } constant ? constant.Low : null;

    private Schema DescribeForms(Definitions definitions) =>
        definitions.Refer("value", (number.Unit, number.WordForMax), () =>
        {
            Schema Number() => Schema.AnyOf(Schema.Of("number"), number.DescribeText(definitions));
            Schema Share() => Schema.AnyOf(Schema.Of("number"), Unit.Share.Describe(definitions));
            Schema Part() => Schema.AnyOf(Number(), DescribeForms(definitions));
            return Shapes.Describe(key => key switch
            {
                "line" => Schema.List(Number(), 1).ForKey("straight lines through these, spread over the stream"),
                "curve" => CurvesKind.DescribeCurve(number.Unit, definitions).ForKey("a curve's name, or its points"),
                "pick" => Schema.List(Part(), 1).ForKey("one of these at random"),
                "sequence" => Schema.List(Part(), 1).ForKey("each of these in turn, over and over"),
                "range" => Schema.List(Part(), 2, 2).ForKey("a uniform draw between two values"),
                "value" => Part().ForKey("this value, to which a spread can be added"),
                "scale" => Number().ForKey("the factor on the curve", 1),
                "offset" => Number().ForKey("what is added to the curve", 0),
                "phase" => Share().ForKey("the curve's x at the stream's start", 0),
                "cycles" => Share().ForKey("passes through the curve, backwards below zero", 1),
                "weights" => DescribeWeights(definitions),
                "spread" => Part().ForKey("the most that a uniform draw adds or takes away"),
                _ => throw new UnreachableException(key),
            });
        });

    // The parts are not held to the range: only the whole says where the draws fall.
    private Value Parse(Node node, Scope scope)
    {
        if (node.Items is not null)
        {
            throw new MistakeException(
                node.Place,
                "a list needs a form: write {line: [...]}, {range: [...]}, {pick: [...]} or {sequence: [...]}");
        }

        if (node.Entries is null)
        {
            return number.Parse(node, scope);
        }

        (string form, Node body, Fields fields) = Shapes.Read(node, scope);
        Value? spread = fields["spread"] is { } amount ? ParseSpread(amount, scope) : null;
        Value value = form switch
        {
            "line" => Value.Line(scope.ReadEach(Forms.Items(body), item => number.Parse(item, scope))),
            "curve" => ParseCurve(body, fields, scope),
            "pick" => ParsePick(body, fields, scope),
            "sequence" => Value.Sequence(ParseEach(body, scope)),
            "range" => ParseRange(body, scope),
            _ => Parse(body, scope),
        };
        return spread is null ? value : value.Spread(spread);
    }

    private Value[] ParseEach(Node list, Scope scope) => scope.ReadEach(Forms.Items(list), item => Parse(item, scope));

    private Value ParseSpread(Node amount, Scope scope)
    {
        Value spread = scope.ReadOr<Value>(0, amount, node => Parse(node, scope));
        if (number.Unit == Unit.Amplitude && amount.Text?.EndsWith("dB", StringComparison.OrdinalIgnoreCase) == true)
        {
            scope.Warn(amount.Place, $"this spread adds up to ±{Wording.Show(Math.Round(spread.Magnitude, 2))} "
                + "to a factor, not decibels to a level; write a range, such as {range: [-9 dB, -3 dB]}");
        }

        return spread;
    }

    private Value ParsePick(Node body, Fields fields, Scope scope)
    {
        Value[]? weights = ReadWeights(fields, scope);
        Value[] items = ParseEach(body, scope);
        return weights is null ? Value.Pick(items) : Value.Pick(items, weights);
    }

    private Value ParseRange(Node body, Scope scope)
    {
        Value[] ends = body.Items is [_, _] ? ParseEach(body, scope) : throw body.IsNot("two values, [low, high]");
        return Value.Range(ends[0], ends[1]);
    }

    private Value ParseCurve(Node body, Fields fields, Scope scope)
    {
        double Read(string key, Unit unit, double otherwise) =>
            fields[key] is { } given ? scope.ReadOr(otherwise, given, node => unit.Read(node, scope)) : otherwise;

        double scale = Read("scale", number.Unit, 1), offset = Read("offset", number.Unit, 0);
        double phase = Read("phase", Unit.Share, 0), cycles = Read("cycles", Unit.Share, 1);
        Curve curve = scope.ReadOr(Curve.Ramp, body, node => CurvesKind.ReadCurve(node, number.Unit, scope));
        return Value.Follow(curve, scale, offset, phase, cycles);
    }
}
