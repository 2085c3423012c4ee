namespace Grainer.Scores.Editing;

/// <summary>The line on which a character of a text lies.</summary>
internal static class Lines
{
    public static int Start(string text, int at) => text.AsSpan(0, at).LastIndexOf('\n') + 1;

    /// <summary>The place of its line break, or the end of the text.</summary>
    public static int End(string text, int at) => text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;

    /// <summary>Whether only spaces come before the character.</summary>
    public static bool IsFirst(string text, int at) => text.AsSpan()[Start(text, at)..at].IsWhiteSpace();

    /// <summary>A line break, and the spaces that lead to the character's column.</summary>
    public static string Under(string text, int at) => "\n" + new string(' ', at - Start(text, at));
}
