namespace Grainer.Scores.Editing;

/// <summary>
/// Finds the words of a text and their places from its indentation and brackets alone. Unlike the parser it never gives
/// up, so it serves while the composer is in the middle of a line.
/// </summary>
internal sealed class Skim
{
    private readonly string text;
    private readonly List<Level> open = [];
    private int at;
    private int lineStart;
    private int keyLine = -1;

    public Skim(string text)
    {
        this.text = text;
        ReadAll();
    }

    public List<Word> Words { get; } = [];

    private Level? Top => open.Count > 0 ? open[^1] : null;

    private int Column => at - lineStart;

    /// <summary>The word that a place of the text lies in, or at the end of.</summary>
    public Word? At(int offset) => Words.Find(word => word.Start <= offset && offset <= word.End);

    /// <summary>The names under a key of the top level.</summary>
    public IEnumerable<string> Names(string key) => Words
        .Where(word => word.HasColon && word.Level.Path is [var only] && only == key).Select(word => word.Step.Key!);

    private void ReadAll()
    {
        bool isFirst = true;
        while (at < text.Length && open.Count <= Limits.MaxNesting)
        {
            if (char.IsWhiteSpace(text[at]))
            {
                (lineStart, isFirst) = text[at++] == '\n' ? (at, true) : (lineStart, isFirst);
            }
            else if (text[at] == '#')
            {
                at = Lines.End(text, at);
            }
            else
            {
                CloseForgottenBrackets(isFirst);
                ReadToken();
                isFirst = false;
            }
        }
    }

    // What is in brackets is indented further than the block around it.
    private void CloseForgottenBrackets(bool isFirst)
    {
        int block = open.FindLastIndex(level => !level.IsFlow);
        if (isFirst && block >= 0 && Column <= open[block].Indent && text[at] is not (']' or '}'))
        {
            open.RemoveRange(block + 1, open.Count - block - 1);
        }
    }

    private void ReadToken()
    {
        switch (text[at])
        {
            case '[' or '{':
                Open(isList: text[at] == '[', isFlow: true);
                break;
            case ']' or '}' when Top is { IsFlow: true }:
                open.RemoveAt(open.Count - 1);
                break;
            case ',' when Top is { IsFlow: true } level:
                level.Step = level.IsList ? level.Step!.Value.Index + 1 : (Step?)null;
                break;
            case '-' when Top is not { IsFlow: true } && IsSpace(at + 1):
                Level list = Block(isList: true);
                list.Step = (list.Step?.Index ?? -1) + 1;
                break;
            case '&' or '!' or '*':
                while (!IsSpace(at + 1) && !IsPunctuation(at + 1))
                {
                    at++;
                }

                break;
            default:
                ReadWord();
                return;
        }

        at++;
    }

    private void ReadWord()
    {
        int start = at, end = WordEnd(), next = text.Length - text.AsSpan(end).TrimStart(' ').Length;
        bool hasColon = text.AsSpan(next).StartsWith(':'), isFlow = Top is { IsFlow: true };
        bool isKey = isFlow ? !Top!.IsList && (hasColon || Top.Step is null) : keyLine != lineStart;
        Level level = isFlow || !isKey ? Top! : Block(isList: false);
        level.Step = isKey ? text[start..end].Trim('"', '\'') : level.Step;
        Words.Add(new Word(start, end, level, level.Step ?? 0, isKey, hasColon));
        keyLine = isKey && !isFlow ? lineStart : keyLine;
        at = hasColon ? next + 1 : end;
    }

    private int WordEnd()
    {
        if (text[at] is '"' or '\'')
        {
            int length = text.AsSpan(at + 1).IndexOfAny(text[at], '\n');
            return length < 0 ? text.Length : at + 1 + length + (text[at + 1 + length] == '\n' ? 0 : 1);
        }

        int end = at + 1;
        while (end < text.Length && text[end] != '\n' && !IsPunctuation(end) && !(text[end] == '#' && IsSpace(end - 1))
            && !(text[end] == ':' && (IsSpace(end + 1) || IsPunctuation(end + 1))))
        {
            end++;
        }

        return at + text.AsSpan(at..end).TrimEnd().Length;
    }

    /// <summary>The list or map whose entries start in this column, which may be a new one.</summary>
    private Level Block(bool isList)
    {
        // A list may stand in the column of its key.
        while (Top is { } top && (top.Indent > Column || (top.Indent == Column && top.IsList && !isList)))
        {
            open.RemoveAt(open.Count - 1);
            keyLine = -1;
        }

        return Top is { } same && same.Indent == Column && same.IsList == isList ? same : Open(isList, isFlow: false);
    }

    private Level Open(bool isList, bool isFlow)
    {
        Step[] path = Top is { } top ? [.. top.Path, top.Step ?? ""] : [];
        open.Add(new Level(path, Column, isList, isFlow) { Step = isList && isFlow ? 0 : (Step?)null });
        return open[^1];
    }

    private bool IsSpace(int index) => index >= text.Length || char.IsWhiteSpace(text[index]);

    private bool IsPunctuation(int index) => Top is { IsFlow: true } && text[index] is ',' or '[' or ']' or '{' or '}';

    /// <summary>A list or a map.</summary>
    internal sealed record Level(Step[] Path, int Indent, bool IsList, bool IsFlow)
    {
        /// <summary>Its latest key or index.</summary>
        public Step? Step { get; set; }
    }

    /// <summary>A key, which may still lack its colon, or a scalar.</summary>
    internal sealed record Word(int Start, int End, Level Level, Step Step, bool IsKey, bool HasColon)
    {
        public Step[] Path => [.. Level.Path, Step];
    }
}
