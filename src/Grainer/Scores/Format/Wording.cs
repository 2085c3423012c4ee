using System.Globalization;
using Grainer.Files;

namespace Grainer.Scores.Format;

/// <summary>Phrases that messages about a score share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60, MostNames = 30, LongestName = 255;

    public static string Quote(string text) =>
        $"'{(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text).ReplaceLineEndings(" ")}'";

    public static string Show(double number) =>
        number.ToString(Math.Abs(number) is >= 1e-9 and < 1e12 ? "0.#########" : "G6", CultureInfo.InvariantCulture);

    /// <summary>"a, b or c".</summary>
    public static string Either(IEnumerable<string> names)
    {
        string[] all = [.. names];
        return all.Length switch
        {
            > MostNames => $"{string.Join(", ", all[..MostNames])} or {all.Length - MostNames} more",
            > 1 => $"{string.Join(", ", all[..^1])} or {all[^1]}",
            _ => string.Concat(all),
        };
    }

    /// <summary>Says that a name is unknown, and offers the nearest valid one or else all of them.</summary>
    public static string Unknown(string what, string name, IEnumerable<string> valid)
    {
        string unknown = $"unknown {what} {Quote(name)}";
        if (Nearest(name, valid) is { } nearest)
        {
            return $"{unknown}; did you mean '{nearest}'?";
        }

        return valid.Any() ? $"{unknown}; use {Either(valid)}" : $"{unknown}; the score has none";
    }

    /// <summary>A name as it is spelt among some, which may be in the other Unicode form; or else as it is.</summary>
    public static string Spelling(IEnumerable<string> valid, string name) =>
        valid.Contains(name) ? name : valid.FirstOrDefault(each => UnicodeForm.AreSame(each, name)) ?? name;

    /// <summary>The valid name that a slip in typing could have turned into this one, if any.</summary>
    public static string? Nearest(string name, IEnumerable<string> valid) =>
        Nearest(name, valid, mostEdits: Math.Min(name.Length / 3, 3) + 1);

    /// <summary>
    /// Whether a name is a key or a likely slip for one, where names of the composer's own may stand among keys. It
    /// asks for more than <see cref="Nearest(string, IEnumerable{string})"/>, by which "base" would be a "rate".
    /// </summary>
    /// <param name="name">The name.</param>
    /// <param name="keys">The valid keys.</param>
    /// <param name="isGiven">Whether a key stands beside the name, which is then hardly a slip for it.</param>
    public static bool IsMeantAsKey(string name, string[] keys, Func<string, bool> isGiven) =>
        keys.Contains(name, StringComparer.OrdinalIgnoreCase)
        || Nearest(name, keys.Where(key => !isGiven(key)), mostEdits: Math.Clamp(name.Length / 3, 1, 3)) is not null;

    private static string? Nearest(string name, IEnumerable<string> valid, int mostEdits)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        string typed = name.ToLowerInvariant();
        string? best = null;
        foreach (string candidate in valid)
        {
            bool isShortened = typed.Length > 2 && candidate.StartsWith(typed, StringComparison.OrdinalIgnoreCase);
            if (!isShortened && Math.Abs(candidate.Length - typed.Length) > mostEdits)
            {
                continue;
            }

            int edits = isShortened ? 1 : Edits(typed, candidate.ToLowerInvariant());
            if (edits <= mostEdits && edits < Math.Max(typed.Length, candidate.Length))
            {
                (best, mostEdits) = (candidate, edits - 1);
            }
        }

        return best;
    }

    /// <summary>Levenshtein's distance, with a swap of neighbours as one edit.</summary>
    private static int Edits(string a, string b)
    {
        int[] older = new int[b.Length + 1], last = [.. Enumerable.Range(0, b.Length + 1)], row = [.. older];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, last, row) = (last, row, older);
        }

        return last[b.Length];
    }
}
