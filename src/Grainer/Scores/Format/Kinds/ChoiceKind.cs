using System.Diagnostics;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A name, or a way to choose among names for each grain.</summary>
internal sealed class ChoiceKind(NameKind name) : Kind<Choice>
{
    private static readonly Forms Shapes =
        new(["pick", "sequence", "pool"], [("weights", ["pick"]), ("index", ["pool"])]);

    public override Choice Read(Node node, Scope scope)
    {
        if (node.Entries is null)
        {
            return node.Items is null
                ? name.Read(node, scope)
                : throw new GrainerException("a list needs a form: write {pick: [...]} or {sequence: [...]}");
        }

        (string form, Node body, Fields fields) = Shapes.Read(node, scope);
        Value[]? weights = ValueParser.ReadWeights(fields, scope);
        Value? index = fields["index"] is { } given
            ? scope.ReadOr<Value>(0, given, place => ValueKind.Plain.Read(place, scope))
            : null;
        IReadOnlyList<string> names = ReadNames(body, scope);
        return form switch
        {
            "pick" => weights is null ? Choice.Pick(names) : Choice.Pick(names, weights),
            "sequence" => Choice.Sequence(names),
            _ => Choice.Pool(
                names, index ?? throw new GrainerException("a pool needs an index, such as index: {line: [0, 2]}")),
        };
    }

    public override Choice Check(Choice value, Scope scope)
    {
        foreach (string one in value.Names)
        {
            name.Check(one, scope);
        }

        ValueKind.Plain.Check(value.Index, scope);
        return value;
    }

    public override Choice Link(Choice value, Linker linker) =>
        value.Index.IsOpen ? Choice.Pool(value.Names, ValueKind.Plain.Link(value.Index, linker)) : value;

    public override Schema Describe(Definitions definitions)
    {
        Schema Names() => name == NameKind.Source
            ? Schema.AnyOf(Schema.List(name.Describe(definitions), 1), name.Describe(definitions))
            : Schema.List(name.Describe(definitions), 1);
        return Schema.AnyOf(name.Describe(definitions), Shapes.Describe(key => key switch
        {
            "pick" => Names().ForKey("one of these at random"),
            "sequence" => Names().ForKey("each of these in turn, over and over"),
            "pool" => Names().ForKey("the one of these that index points at"),
            "weights" => ValueSchema.Weights(definitions),
            "index" => ValueKind.Plain.Describe(definitions).ForKey("a place in the pool, counted from 0"),
            _ => throw new UnreachableException(key),
        }));
    }

    public override object? Spell(object value) => value is Choice { Names: [var only] } ? only : null;

    private IReadOnlyList<string> ReadNames(Node body, Scope scope)
    {
        // A folder's name in place of the list stands for its files, in order.
        bool isOneName = name == NameKind.Source && body.Text is not null;
        IReadOnlyList<string>? members = isOneName
            ? scope.Score.SourceGroups.GetValueOrDefault(Wording.Spelling(scope.Score.SourceGroups.Keys, body.Text!))
            : null;
        return members ?? scope.ReadEach(isOneName ? [body] : Forms.Items(body), item => name.Read(item, scope));
    }
}
