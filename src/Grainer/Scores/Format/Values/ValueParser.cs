using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format.Values;

/// <summary>Reads the forms of a value. Only the whole says where draws fall, so its parts have no range.</summary>
internal sealed class ValueParser(NumberKind number, Scope scope)
{
    private static readonly string[] LogForms = ["line", "points", "range", "drift", "follow"];

    public static Forms Shapes { get; } = new(
        ["line", "points", "curve", "pick", "sequence", "range", "normal", "drift", "follow", "value"],
        [
            ("scale", ["curve"]), ("offset", ["curve"]), ("phase", ["curve"]), ("cycles", ["curve"]),
            ("rate", ["curve", "drift"]), ("weights", ["pick"]), ("deviation", ["normal"]),
            ("from", ["follow"]), ("to", ["follow"]), ("of", ["follow"]), ("curve", ["follow"]),
            ("log", LogForms),
            ("times", []), ("plus", []), ("spread", []), ("snap", []), ("root", []),
        ]);

    /// <summary>That of <c>times</c>, which may carry the unit: <c>{follow: size, times: 80 ms}</c>.</summary>
    public static NumberKind Factor { get; } = NumberKind.Within(Unit.Factor, Limits.MaxNumber);

    /// <summary>How a scale applies to the value, if at all.</summary>
    public PitchUnit? Pitch { get; init; } = number.Unit.Pitch;

    /// <summary>Reads the weights of a pick, or gives null if it has none or they are faulty.</summary>
    public static Value[]? ReadWeights(Fields fields, Scope scope)
    {
        Value[] ReadAll(Node list) => scope.ReadEach(Forms.Items(list), item => ValueKind.Plain.Read(item, scope));
        return fields["weights"] is { } weights ? scope.ReadOr<Value[]?>(null, weights, ReadAll) : null;
    }

    public Value Parse(Node node) => ParseAs(Shapes, node);

    /// <summary>Reads a value among whose keys there may be others, which someone else reads.</summary>
    public Value ParseAs(Forms forms, Node node)
    {
        if (node.Items is not null)
        {
            throw new MistakeException(
                node.Place,
                "a list needs a form: write {line: [...]}, {range: [...]}, {pick: [...]} or {sequence: [...]}");
        }

        if (node.Entries is null)
        {
            return Number(node);
        }

        (string form, Node body, Fields fields) = forms.Read(node, scope);

        // After a mistake, a stand-in that every key accepts lets the others be read.
        Value value = scope.ReadOr(Value.Range(1, 2), node, _ => Placed(Form(form, body, fields), body));
        return Placed(Shape(value, form, fields), node);
    }

    private static Value Placed(Value value, Node node)
    {
        value.Place ??= value.IsOpen ? node.Place : null;
        return value;
    }

    private Value Form(string form, Node body, Fields fields) => form switch
    {
        "line" => Value.Line(scope.ReadEach(Forms.Items(body), Number)),
        "points" => Value.Points(scope.ReadEach(Forms.Items(body), Point)),
        "curve" => Curve(body, fields),
        "pick" => Pick(body, fields),
        "sequence" => Value.Sequence(Each(body)),
        "range" when Ends(body) is var (low, high) => Value.Range(low, high),
        "normal" => Value.Normal(Parse(body), Parse(fields["deviation"]
            ?? throw new MistakeException(body.Place, "normal needs a deviation, as in {normal: 0, deviation: 7}"))),
        "drift" when Ends(body) is var (low, high) => Value.Drift(low, high, Option(fields, "rate", Unit.Hertz, 1)),
        "follow" => Follow(body, fields),
        _ => Parse(body),
    };

    /// <summary>Applies the keys that go with any form, in their order.</summary>
    private Value Shape(Value value, string form, Fields fields)
    {
        Apply("log", log => LogForms.Contains(form) && Tables.Quantities.Switch.Read(log, scope)
            ? Placed(value.Log(), log)
            : value);
        Apply("times", factor => value.Times(new ValueParser(Factor, scope).Parse(factor)));
        Apply("plus", amount => value.Plus(Parse(amount)));
        Apply("spread", amount => value.Spread(Spread(amount)));
        Apply("snap", snap => Snap(value, snap, fields["root"]));
        if (fields["root"] is { } root && fields["snap"] is null)
        {
            scope.Report(root.Place, "root goes with a scale; add one, such as snap: minor");
        }

        return value;

        void Apply(string key, Func<Node, Value> shape) =>
            value = fields[key] is { } node ? scope.ReadOr(value, node, shape) : value;
    }

    private double Number(Node node) => number.Parse(node, scope);

    private double Option(Fields fields, string key, Unit unit, double otherwise) =>
        fields[key] is { } given ? scope.ReadOr(otherwise, given, node => unit.Read(node, scope)) : otherwise;

    private Value[] Each(Node list) => scope.ReadEach(Forms.Items(list), Parse);

    private (Value, Value) Ends(Node list) => list.Items is [_, _] && Each(list) is var ends
        ? (ends[0], ends[1])
        : throw list.IsNot("two values, [low, high]");

    private CurvePoint Point(Node point) => point.Items switch
    {
        [var time, var y] => new(Unit.Seconds.Read(time, scope), Number(y)),
        [var time, var y, var bend] => new(Unit.Seconds.Read(time, scope), Number(y), Unit.None.Read(bend, scope)),
        _ => throw point.IsNot("a point, [time, value] or [time, value, bend]"),
    };

    private Value Spread(Node amount)
    {
        Value spread = Parse(amount);
        if (number.Unit == Unit.Amplitude && amount.Text?.EndsWith("dB", StringComparison.OrdinalIgnoreCase) == true)
        {
            scope.Warn(amount.Place, $"this spread adds up to ±{Wording.Show(Math.Round(spread.Magnitude, 2))} "
                + "to a factor, not decibels to a level; write a range, such as {range: [-9 dB, -3 dB]}");
        }

        return spread;
    }

    private Value Pick(Node body, Fields fields)
    {
        Value[]? weights = ReadWeights(fields, scope);
        Value[] items = Each(body);
        return weights is null ? Value.Pick(items) : Value.Pick(items, weights);
    }

    private Value Curve(Node body, Fields fields)
    {
        double scale = Option(fields, "scale", number.Unit, 1), offset = Option(fields, "offset", number.Unit, 0);
        double phase = Option(fields, "phase", Unit.Share, 0), cycles = Option(fields, "cycles", Unit.Share, 1);
        Curve curve = scope.ReadOr(Scores.Curve.Ramp, body, node => CurvesKind.ReadCurve(node, number.Unit, scope));
        return fields["rate"] is not { } rate ? Value.Follow(curve, scale, offset, phase, cycles)
            : fields["cycles"] is null
                ? Value.Oscillate(curve, Option(fields, "rate", Unit.Hertz, 1), scale, offset, phase)
                : throw new MistakeException(rate.Place, "give rate or cycles, not both");
    }

    private Value Follow(Node body, Fields fields)
    {
        string name = body.Text is { Length: > 0 } text ? text : throw body.IsNot("a control, a key, or time");
        string? source = fields["of"] is { } of
            ? Wording.Spelling(scope.Score.Sources.Keys, of.Text ?? throw of.IsNot("a source's name"))
            : null;
        if (fields["to"] is not { } to)
        {
            return (fields["from"] ?? fields["curve"]) is not { } stray
                ? Value.Of(name, source)
                : throw new MistakeException(stray.Place, "this needs to: the values at its ends, such as to: [0, 90]");
        }

        (double, double)? from = fields["from"] switch
        {
            null => null,
            { Items: [var start, var end] } => (Unit.Any.Read(start, scope), Unit.Any.Read(end, scope)),
            var other => throw other.IsNot("two numbers, such as [0, 1]"),
        };
        Curve? curve = fields["curve"] is { } shape ? CurvesKind.ReadCurve(shape, Unit.Share, scope) : null;
        return Value.Mapped(name, Ends(to), from, curve, source);
    }

    private Value Snap(Value value, Node snap, Node? root)
    {
        bool isStep = snap.Text is [(>= '0' and <= '9') or '-' or '+', ..] or ['.', >= '0' and <= '9', ..]
            && !snap.Text.EndsWith(".scl", StringComparison.OrdinalIgnoreCase);
        if (isStep)
        {
            return root is null
                ? value.Snap(Number(snap))
                : throw new MistakeException(root.Place, "root goes with a scale, and this snap is a step");
        }

        Scale scale = ScaleReader.Read(snap, scope);
        return value.Snap(
            root is null ? scale : scale.From(ScaleReader.ReadRoot(root)),
            Pitch ?? throw new GrainerException(
                "a scale is for semitones, pitch and frequencies; here snap takes a step, such as snap: 0.5"));
    }
}
