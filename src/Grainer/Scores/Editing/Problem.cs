using Grainer.Scores.Format;

namespace Grainer.Scores.Editing;

/// <summary>A mistake or a warning, and the characters that it is about. The span is empty if there are none.</summary>
internal sealed record Problem(string Message, bool IsMistake, int Start, int End)
{
    /// <summary>The warnings of a score that was parsed from a text.</summary>
    public static List<Problem> Of(Score score, string text) => Placed(
        [.. score.Warnings.Select(warning => score.Remarks.GetValueOrDefault(warning) ?? new(null, warning, false))],
            text);

    /// <summary>What a refusal of a text lists, or else its one message.</summary>
    public static List<Problem> Of(Exception refusal, string message, string text) =>
        Placed(refusal.InnerException is Findings found ? found.Remarks : [new(null, message, true)], text);

    private static List<Problem> Placed(IReadOnlyList<Remark> remarks, string text)
    {
        Written[] nodes = remarks.Count > 0 && WrittenTree.Read(text) is { } root
            ? [.. root.All().SelectMany(node => node.Key is null ? [node] : (Written[])[node.Key, node])]
            : [];
        return [.. remarks.Take(2 * Limits.MaxMistakes).Select(remark =>
        {
            bool isHere = remark.Place?.File == ScoreReader.TextName;
            (int start, int end) = isHere ? Span(remark.Place!.Value, text, nodes) : Naming(remark.ToString(), nodes);
            return new Problem(isHere ? remark.Text : remark.ToString(), remark.IsMistake, start, end);
        })];
    }

    private static (int, int) Span(Place place, string text, Written[] nodes)
    {
        int line = 0;
        for (int number = 1; number < place.Line && line < text.Length; number++)
        {
            line = Math.Min(Lines.End(text, line) + 1, text.Length);
        }

        // A block starts where its first key does, which then stands for it.
        int end = Lines.End(text, line), at = Math.Min(line + place.Column - 1, end);
        if (Array.FindLast(nodes, node => node.Opening == at) is { } found)
        {
            Written marked = found.Start == found.End ? found.Key ?? found : found;
            return (marked.Start, marked.IsBlock ? Math.Min(marked.End, Lines.End(text, marked.Start)) : marked.End);
        }

        // A fault of syntax takes the rest of its line or, if nothing is left, the last word before it.
        end = text.AsSpan(0, end).TrimEnd().Length;
        return (at < end ? at : text.AsSpan(0, end).LastIndexOfAny(' ', '\n') + 1, end);
    }

    /// <summary>What is said of another file belongs where the score names that file.</summary>
    private static (int, int) Naming(string message, Written[] nodes) => Array.Find(nodes, node =>
        Path.GetFileName(node.Text) is { } name && Path.GetExtension(name) is ['.', var first, ..]
            && char.IsLetter(first)
        && message.Contains(name, StringComparison.Ordinal)) is { } found ? (found.Start, found.End) : (0, 0);
}
