using System.Globalization;
using System.Text;

namespace Grainer.Files;

/// <summary>
/// Compares names whichever way their accents are spelt: as part of the letter, as keyboards type them, or after it,
/// as a Mac stores them. <see cref="string.Normalize()"/> does nothing in a program without ICU, as the tool is.
/// </summary>
internal static class UnicodeForm
{
    // The Unicode Standard, section 3.12: a Hangul syllable counts through its lead, vowel and optional tail.
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, NoTail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Tails = 28;

    public static bool AreSame(string one, string other) =>
        one == other || (!Ascii.IsValid(one) && !Ascii.IsValid(other) && KeyOf(one) == KeyOf(other));

    /// <summary>The same for every spelling of a text, and not for showing: a line break closes each letter.</summary>
    public static string KeyOf(string text)
    {
        var key = new StringBuilder();
        for (int at = 0, length; at < text.Length; at += length)
        {
            length = StringInfo.GetNextTextElementLength(text, at);
            char[] parts = [.. text.Substring(at, length).SelectMany(Decompose)];

            // The forms may differ in the order of a letter's marks.
            Array.Sort(parts, 1, parts.Length - 1);
            key.Append(parts).Append('\n');
        }

        return key.ToString();
    }

    private static char[] Decompose(char whole)
    {
        if (whole - FirstSyllable is >= 0 and < Leads * Vowels * Tails and var syllable)
        {
            char lead = (char)(FirstLead + (syllable / Tails / Vowels));
            char vowel = (char)(FirstVowel + (syllable / Tails % Vowels));
            return syllable % Tails == 0 ? [lead, vowel] : [lead, vowel, (char)(NoTail + (syllable % Tails))];
        }

        return ComposedLetters.Parts.TryGetValue(whole, out (char Letter, char Mark) parts)
            ? [.. Decompose(parts.Letter), parts.Mark]
            : [whole];
    }
}
