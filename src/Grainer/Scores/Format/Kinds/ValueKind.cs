using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A number that is drawn for each grain, in any of the forms of <see cref="Value"/>.</summary>
internal sealed class ValueKind(NumberKind number, Overrun overrun = Overrun.Refused) : Kind<Value>
{
    /// <summary>A weight or an index.</summary>
    public static ValueKind Plain { get; } = new(NumberKind.Within(Unit.Share, Limits.MaxNumber));

    /// <summary>Whether it says where, and not how much.</summary>
    public bool IsPlace { get; init; }

    /// <summary>If it may follow only the time and controls, the start of the sentence that says so.</summary>
    public string? WhyOnlyShared { get; init; }

    /// <summary>Whether it may follow its note all the same, which stays throughout a pass.</summary>
    public bool FollowsNotes { get; init; }

    public override Value Read(Node node, Scope scope)
    {
        if (node.Text is not null)
        {
            try
            {
                return number.Read(node, scope);
            }
            catch (GrainerException) when (Unit.None.Plain(node.Text) is null
                && scope.Score.FindControl(node.Text) is var (name, _))
            {
                throw new MistakeException(node.Place, $"'{name}' is a control; write {{follow: {name}}}");
            }
        }

        // After a faulty key the value is not the one that was meant, so its range would say nothing.
        int before = scope.Faults;
        Value value = new ValueParser(number, scope).Parse(node);
        if (scope.Faults != before)
        {
            throw MistakeException.Listed;
        }

        value.Digest = scope.Files is null ? null : node.Digest(scope.Setting);
        BareNumbers.Warn(node, number.Unit, IsPlace, scope);
        return Check(value, scope);
    }

    /// <summary>The range of an open value is checked when it is linked.</summary>
    public override Value Check(Value value, Scope scope)
    {
        if (value.IsConstant)
        {
            number.Check(value.Low, scope);
        }
        else if (!value.IsOpen && Excess(value) is { } excess)
        {
            throw new GrainerException(excess);
        }

        return value;
    }

    public override Value Link(Value value, Linker linker)
    {
        if (!value.IsOpen)
        {
            return value;
        }

        // What follows a steady control may overrun as a moving value does, but a constant must lie within range.
        Value linked = linker.Link(value, WhyOnlyShared, FollowsNotes);
        return Excess(linked) is not { } excess ? (linked.IsConstant ? AsDrawn(linked).Low : linked)
            : value.Place is null ? throw new GrainerException(excess)
            : throw new MistakeException(value.Place, excess);
    }

    /// <summary>A linked value as a grain takes it, where it overruns.</summary>
    public Value AsDrawn(Value value) => overrun switch
    {
        Overrun.Mirrored => value.Mirrored(),
        Overrun.Raised when value.Low < number.Min => value.Through(x => Math.Max(x, number.Min)),
        _ => value,
    };

    public override Value Hold(Value? value, ReadOnlySpan<string> path, double held, Scope scope) => path.IsEmpty
        ? held
        : throw new GrainerException($"a value is held as a whole; leave out /{string.Join('/', path!)}");

    public override Schema Describe(Definitions definitions) =>
        Schema.AnyOf(number.Describe(definitions), ValueSchema.Forms(number, definitions));

    public override object? Spell(object value) => value is Value { IsConstant: true } constant ? constant.Low : null;

    private string? Excess(Value value)
    {
        (double min, double max) = overrun switch
        {
            Overrun.Mirrored => (-number.Max, number.Max),
            Overrun.Raised => (-Limits.MaxNumber, number.Max),
            Overrun.Harmless => (-Limits.MaxNumber, Math.Max(number.Max, Limits.MaxNumber)),
            _ => (number.Min, number.Max),
        };
        return value.Low >= min && value.High <= max
            ? null
            : $"must be {number.Range}, but can reach {Wording.Show(value.High > max ? value.High : value.Low)}";
    }
}
