using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A change within a grain: the word <c>stream</c>, or keys. One of those may stand for them all.</summary>
/// <param name="table">The keys.</param>
/// <param name="stream">What the word stands for.</param>
/// <param name="main">The key whose value may stand alone, if there is one.</param>
internal sealed class RidingKind<T>(Section<T> table, T stream, string? main = null) : Kind<T> where T : class
{
    private const string Word = "stream";

    public override T Read(Node node, Scope scope)
    {
        if (node.Is(Word))
        {
            return stream;
        }

        if (main is not null && node.Find(main) is null)
        {
            node = new Node(node.Place) { Entries = [new(new Node(node.Place) { Text = main }, node)] };
        }

        return table.Read(node.Entries is null ? throw node.IsNot($"{Word}, or keys such as {{x: 5}}") : node, scope);
    }

    public override T Check(T value, Scope scope) => table.Check(value, scope);

    public override T Link(T value, Linker linker) => table.Link(value, linker);

    public override T Hold(T? value, ReadOnlySpan<string> path, double number, Scope scope) => table.Hold(
        ReferenceEquals(value, stream) ? null : value, path.IsEmpty && main is not null ? [main] : path, number, scope);

    public override Schema Describe(Definitions definitions)
    {
        Schema word = Schema.Text(Schema.AnyCase(Word)).With("examples", (string[])[Word]);
        Schema keys = table.Describe(definitions);
        return main is null
            ? Schema.AnyOf(word, keys)
            : Schema.AnyOf(word, keys.With("required", (string[])[main]), table[main].Kind.Describe(definitions));
    }
}
