namespace Grainer.Files;

/// <summary>The row of a CSV file that names its columns, and the separator that it shows.</summary>
/// <param name="Line">Where it starts, counted from 1.</param>
/// <param name="LastLine">Where it ends, which is later if a quoted name holds a line break.</param>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Cells">Each column's name, and the unit in brackets after it, if any.</param>
internal sealed record CsvHeader(int Line, int LastLine, char Separator, (string Name, string Unit)[] Cells)
{
    private const int LongestTitle = 100;

    /// <summary>
    /// Finds the first line with the most of these names, of which the required ones outweigh all others. A title above
    /// it may well hold some, and so may a row.
    /// </summary>
    public static CsvHeader? Find(string opening, IReadOnlyList<string> names, params string[] required)
    {
        string[] lines = opening.Split('\n');
        string separators = SeparatorsAfter(lines[0]);
        (CsvHeader? best, int most) = (null, 0);
        int start = 0;
        for (int line = 1; line <= Math.Min(lines.Length, LongestTitle); line++)
        {
            foreach (char separator in separators)
            {
                CsvHeader row = Split(opening.AsSpan(start), line, separator);
                int Among(IEnumerable<string> some) =>
                    row.Cells.Count(cell => some.Contains(cell.Name, StringComparer.OrdinalIgnoreCase));
                int known = Among(names) + (Math.Min(Among(required), required.Length) * names.Count);
                if (known > most)
                {
                    (best, most) = (row, known);
                }
            }

            start += lines[line - 1].Length + 1;
        }

        return best;
    }

    /// <summary>Whether a row is the header again, as where two files were joined.</summary>
    public bool Matches(string[] row) => row.Length == Cells.Length && Parse(row[0]) == Cells[0]
        && row.Select(Parse).SequenceEqual(Cells);

    /// <summary>The one that a first line such as sep=; states, or else all that are worth trying.</summary>
    private static string SeparatorsAfter(string firstLine)
    {
        string text = firstLine.Trim('"');
        bool isStated = text.Length > 4 && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && ";,|:\t".Contains(text[4]);

        // A lone column gets the tab, which leaves decimal commas whole.
        return isStated ? text[4..5] : "\t;,|";
    }

    /// <summary>Reads the row with which a text starts.</summary>
    private static CsvHeader Split(ReadOnlySpan<char> text, int line, char separator)
    {
        List<(string, string)> cells = [];
        for (int start = 0; ;)
        {
            int end = start + CellLength(text[start..], separator);
            cells.Add(Parse(text[start..end].ToString()));
            if (end == text.Length || text[end] == '\n')
            {
                return new CsvHeader(line, line + text[..end].Count('\n'), separator, [.. cells]);
            }

            start = end + 1;
        }
    }

    /// <summary>Quotes count only around a whole cell, since a title may hold stray ones.</summary>
    private static int CellLength(ReadOnlySpan<char> text, char separator)
    {
        int quoted = QuotedLength(text);
        int end = text[quoted..].IndexOfAny(separator, '\n');
        end = end < 0 ? text.Length : quoted + end;
        if (quoted == 0 || text[quoted..end].IsWhiteSpace())
        {
            return end;
        }

        int unquoted = text.IndexOfAny(separator, '\n');
        return unquoted < 0 ? text.Length : unquoted;
    }

    /// <summary>Up to the quote that closes an opening one, or 0 without such a pair.</summary>
    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        int end = text.Length - text.TrimStart(' ').Length;
        int closed = 0;

        // A doubled quote reads as the end of one pair and the start of the next.
        while (text[end..] is ['"', ..])
        {
            int inside = text[(end + 1)..].IndexOf('"');
            if (inside < 0)
            {
                return 0;
            }

            closed = end += inside + 2;
        }

        return closed;
    }

    private static (string Name, string Unit) Parse(string cell)
    {
        string text = cell.Replace("\uFEFF", "").Replace("\u200B", "").Trim().Trim('"', '\'', '“', '”').Trim();
        int bracket = text.AsSpan().IndexOfAny('(', '[');
        return bracket > 0 && text[^1] is ')' or ']'
            ? (text[..bracket].TrimEnd(), text[(bracket + 1)..^1].Trim())
            : (text, "");
    }
}
