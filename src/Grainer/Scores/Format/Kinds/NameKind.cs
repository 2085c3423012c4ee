namespace Grainer.Scores.Format.Kinds;

/// <summary>A piece of text, which may have to name something that the score has.</summary>
/// <param name="expected">What it is, for a message.</param>
/// <param name="register">The names that it may be, if not any.</param>
internal sealed class NameKind(string expected, NameKind.Register? register = null) : Kind<string>
{
    public static NameKind Label { get; } = new("a name");

    /// <summary>What a value follows, which only linking can check.</summary>
    public static NameKind Followed { get; } = new("a name");

    public static NameKind File { get; } = new("the path of a file");

    public static NameKind Source { get; } = new("the name of a source", new(
        "source",
        (name, score) => score.Sources.ContainsKey(name) || score.SourceGroups.ContainsKey(name),
        score => score.SourceGroups.Keys.Concat(score.Sources.Keys)));

    public static NameKind Curve { get; } = new("the name of a curve", new(
        "curve",
        (name, score) => score.FindCurve(name) is not null,
        score => score.Curves.Keys.Union(Scores.Curve.BuiltInNames)));

    public Register? Names => register;

    /// <summary>Says what else is wrong with a name that the score has, if anything.</summary>
    public Func<string, Score, string?>? Rule { get; init; }

    /// <summary>Gives the name as the score spells it, which may be in the other Unicode form.</summary>
    public override string Read(Node node, Scope scope)
    {
        string name = node.Text ?? throw node.IsNot(expected);
        return Check(register?.Has(name, scope.Score) == false
            ? Wording.Spelling(register.All(scope.Score), name)
            : name, scope);
    }

    public override string Check(string value, Scope scope)
    {
        string? message = value is "" ? $"expected {expected}, but found nothing"
            : register?.Has(value, scope.Score) == false
                ? Wording.Unknown(register.What, value, register.All(scope.Score))
                : Rule?.Invoke(value, scope.Score);
        return message is null ? value : throw new GrainerException(message);
    }

    // YAML takes some names, such as 808 and true, for other things.
    public override Schema Describe(Definitions definitions) => Schema.Of("string", "number", "boolean")
        .With("minLength", 1).With("examples", this == Curve ? Scores.Curve.BuiltInNames : null).From(this);

    /// <summary>A score's names for one sort of thing.</summary>
    internal sealed record Register(string What, Func<string, Score, bool> Has, Func<Score, IEnumerable<string>> All);
}
