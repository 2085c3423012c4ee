using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>Controls by name. Each is a value, beside whose keys stand those of its fader.</summary>
internal sealed class ControlsKind : Kind<IReadOnlyDictionary<string, Control>>
{
    private static readonly NumberKind Number = NumberKind.Within(Unit.Any, Limits.MaxNumber);

    private static readonly Section<Control> Fader = new(_ => new Control { Value = 0 }, Rules)
    {
        { "min", Number, "what the bottom of a fader sets", c => c.Min, (c, v) => c with { Min = v } },
        { "max", Number, "what the top of a fader sets", c => c.Max, (c, v) => c with { Max = v } },
        { "midi", new WholeKind(0, 127), "that fader's MIDI controller", c => c.Midi, (c, v) => c with { Midi = v } },
    };

    private static readonly Forms Shapes = ValueParser.Shapes.With(Fader.Names);

    /// <summary>Keeps the name of a faulty control, so that what follows it is not reported as well.</summary>
    public static Control Faulty { get; } = new() { Value = Value.Range(0, 1) };

    public override bool MayBeEmpty => true;

    public override IReadOnlyDictionary<string, Control> Read(Node node, Scope scope)
    {
        Dictionary<string, Control> controls = [];
        foreach (Node.Entry entry in node.Named("named values, such as tension: 0.5").TakeWhile(_ => !scope.IsFull))
        {
            Control control = Faulty;
            bool isSound = scope.Try(entry.Name, 0, entry.Value.Place, () => control = ReadOne(entry, scope));
            controls[entry.Name] = isSound ? control : Faulty;
        }

        foreach (string name in FindFaulty(controls, scope))
        {
            controls[name] = Faulty;
        }

        return controls;
    }

    public override IReadOnlyDictionary<string, Control> Check(IReadOnlyDictionary<string, Control> value, Scope scope)
    {
        foreach ((string name, Control control) in value)
        {
            scope.Try(name, 0, null, () => Fader.Check(control, scope));
        }

        FindFaulty(value, scope);
        return value;
    }

    public override Schema Describe(Definitions definitions)
    {
        var fader = (Schema)Fader.Describe(definitions)["properties"];
        Schema forms = Shapes.Describe(
            key => fader.GetValueOrDefault(key) as Schema ?? ValueSchema.Key(key, Number, definitions));
        return Schema.Named(Schema.AnyOf(Number.Describe(definitions), forms));
    }

    private static Control ReadOne(Node.Entry entry, Scope scope)
    {
        NameKind.Label.Read(entry.Key, scope);
        Node node = entry.Value;
        var control = new Control { Value = 0 };
        if (node.Entries is { } entries)
        {
            static bool IsOfFader(Node.Entry one) => Array.Exists(Fader.Names, one.Key.Is);
            control = Fader.Read(node with { Entries = entries.FindAll(IsOfFader) }, scope);
        }

        // A control has no unit of its own, so a scale goes by how its numbers are written.
        bool isFrequency = BareNumbers.In(node).Exists(
            number => Unit.Any.Plain(number.Text!) is null
                ? Note.Semitones(number.Text!) is not null
                : number.Text!.EndsWith("hz", StringComparison.OrdinalIgnoreCase));
        var parser = new ValueParser(Number, scope) { Pitch = isFrequency ? PitchUnit.Hertz : PitchUnit.Semitones };
        return control with { Value = parser.ParseAs(Shapes, node) };
    }

    /// <summary>Links every control, used or not, and lists the mistakes.</summary>
    private static List<string> FindFaulty(IReadOnlyDictionary<string, Control> controls, Scope scope)
    {
        Score before = scope.Score;
        scope.Score = before with { Controls = controls };
        var linker = Linker.ForRules(scope, new GrainStream { Length = 1 });
        List<string> faulty = [];
        foreach ((string name, Control control) in controls)
        {
            if (scope.IsFull || !scope.Try(name, 0, control.Value.Place, () => linker.Find(name)))
            {
                faulty.Add(name);
            }
        }

        scope.Score = before;
        return faulty;
    }

    private static void Rules(Control control, Review review)
    {
        if (review.Trusts("min", "max") && control.Min == control.Max)
        {
            review.Report("max", "must differ from min");
        }
    }
}
