namespace Grainer.Scores.Editing;

/// <summary>How a word is written so that YAML reads it back, in brackets or outside them.</summary>
internal static class Spelling
{
    public static bool IsPlain(string word) => word is not ("" or "~" or "-" or "<<") && word == word.Trim()
        && !word.Equals("null", StringComparison.OrdinalIgnoreCase)
        && !"!&*#|>@`%'\"?:“„”‘‚’–—".Contains(word[0])
        && !word.StartsWith("- ", StringComparison.Ordinal)
        && !word.AsSpan().ContainsAny(",[]{}") && !word.Any(char.IsControl) && !word.EndsWith(':')
        && !word.Contains(": ", StringComparison.Ordinal) && !word.Contains(" #", StringComparison.Ordinal);

    /// <summary>A word, in quotes if it needs them or if <paramref name="quote"/> is one.</summary>
    public static string Word(string word, char quote = ' ')
    {
        if (word.Any(char.IsControl) || (quote == '"' && !word.Contains('\\')))
        {
            return $"\"{string.Concat(word.Select(Escaped))}\"";
        }

        return quote is '\'' or '"' || !IsPlain(word) ? $"'{word.Replace("'", "''")}'" : word;
    }

    private static string Escaped(char c) =>
        c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\x{(int)c:x2}" : $"{c}";
}
