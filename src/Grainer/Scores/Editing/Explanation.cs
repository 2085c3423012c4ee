namespace Grainer.Scores.Editing;

/// <summary>What the tables say of the key on a line. The studio's <c>protocol/editing.ts</c> has the parts.</summary>
internal sealed record Explanation(IReadOnlyList<Step> Path, TextSpan Span, string Help, string Default, string Range)
{
    /// <summary>Explains the word at a place or, failing that, the nearest on its line.</summary>
    public static Explanation? At(string text, int offset)
    {
        var skim = new Skim(text);
        (int start, int end) = (Lines.Start(text, offset), Lines.End(text, offset));
        Skim.Word? word = skim.Words.Where(each => each.Start >= start && each.Start < end)
            .MinBy(each => Math.Max(each.Start - offset, offset - each.End));
        if (word is null)
        {
            return null;
        }

        // Help is for keys: over a number it would hide what is being dragged.
        Shape? shape = word.IsKey ? Shape.At(word.Path) : null;
        string range = shape?.Number?.Range
            ?? string.Join(", ", Vocabulary.Words(shape, word.Path, skim.Names).Take(24));
        return new(word.Path, new TextSpan(word.Start, word.End), shape?.Help ?? "", shape?.Default ?? "", range);
    }
}
