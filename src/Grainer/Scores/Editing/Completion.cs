using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Editing;

/// <summary>
/// Something that could be written. Its snippet has <c>$1</c> and <c>$2</c> where the composer goes on.
/// </summary>
internal sealed record Suggestion(string Label, string Kind, string Snippet, string Help, string Default, bool LeadsOn);

/// <summary>What could stand in the place of the word at the cursor.</summary>
internal sealed record Completion(TextSpan Span, IReadOnlyList<Suggestion> Suggestions)
{
    public static Completion? At(string text, int offset)
    {
        // With a letter at the cursor there is a word there, even if none is typed yet.
        var skim = new Skim(text.Insert(offset, "x"));
        if (skim.At(offset + 1) is not { } word || word.Start > offset)
        {
            return null;
        }

        // A block's first word may as well be a whole item, or a value on a line of its own.
        Skim.Word[] others = [.. skim.Words.Where(other => ReferenceEquals(other.Level, word.Level) && other != word)];
        bool mayBeValue = !word.IsKey || (!word.HasColon && !word.Level.IsFlow && others.Length == 0);
        Step[] path = word.IsKey ? word.Level.Path : word.Path;
        if (Shape.At(path) is not { } shape)
        {
            return null;
        }

        bool Has(string key) => Array.Exists(
            others, other => other.IsKey && key.Equals(other.Step.Key, StringComparison.OrdinalIgnoreCase));
        IEnumerable<Suggestion> keys = word.IsKey ? Keys(shape, Has, word.HasColon) : Forms(shape);
        IEnumerable<Suggestion> words = Vocabulary.Words(mayBeValue ? shape : null, path, skim.Names)
            .Select(name => new Suggestion(name, "word", Literal(Spelling.Word(name)), "", "", false));
        return new Completion(new TextSpan(word.Start, word.End - 1), [.. words, .. keys]);
    }

    private static IEnumerable<Suggestion> Keys(Shape shape, Predicate<string> has, bool hasColon) =>
        from key in shape.Absent(has)
        where key.Shape.Row?.Rivals.Any(rival => has(rival)) != true
        select new Suggestion(
            key.Name, "key", hasColon ? key.Name : $"{key.Name}: ", key.Shape.Help, key.Shape.Default ?? "",
            !hasColon && TakesWords(key.Shape));

    private static IEnumerable<Suggestion> Forms(Shape shape) =>
        from key in shape.Keys(null)
        where shape.FormsOf(null)?.Leaders.Contains(key.Name) == true
        let body = key.Shape.Names is not null && shape.Names is null ? "$1"
            : key.Shape.Child(0, null) is { IsList: true } ? "[[$1, $2]]"
            : key.Shape.FewestItems > 1 ? "[$1, $2]"
            : key.Shape.IsList ? "[$1]" : "$1"
        select new Suggestion(key.Name, "form", $"{{{key.Name}: {body}}}", key.Shape.Help, "", TakesWords(key.Shape));

    private static bool TakesWords(Shape shape) =>
        shape.Names is { Names: not null } || shape.Names == NameKind.Followed || shape.Words.Any();

    private static string Literal(string word) => word.Replace(@"\", @"\\").Replace("$", @"\$");
}
