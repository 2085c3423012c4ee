using Grainer.Dsp;
using Grainer.Scores.Format;

namespace Grainer.Scores;

/// <summary>The names of notes in equal temperament, where C4 is middle C and A4 is 440 Hz.</summary>
public static class Note
{
    /// <summary>In Hz: 440 × 2^(−9/12).</summary>
    internal const double MiddleC = 261.6255653005986;

    /// <summary>For the schema, the pattern of a name before its octave.</summary>
    internal const string LetterPattern = "[A-Ga-g](?:[#♯]{1,2}|[b♭]{1,2}|♮|𝄪|𝄫)?";

    /// <summary>The pattern of an octave.</summary>
    internal const string OctavePattern = "(?:[-−–]1|10|[0-9])";

    /// <summary>The frequency in Hz of a note such as A3, C#4 or Bb2. Without an octave it is in the fourth.</summary>
    /// <exception cref="GrainerException">The name is not that of a note.</exception>
    public static double Frequency(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Semitones(name) is { } semitones
            ? 440 * PortableMath.Exp2((semitones - 9) / 12)
            : throw new GrainerException($"{Wording.Quote(name)} is not a note; write one such as A3, C#4 or Bb2");
    }

    /// <summary>A note's semitones above middle C, or null if the name is not that of a note.</summary>
    internal static double? Semitones(string name)
    {
        // Each letter stands at its semitone.
        const string Letters = "C D EF G A Bc d ef g a b";
        ReadOnlySpan<char> text = Unit.PlainMinus(name).AsSpan().Trim();
        int letter = text.IsEmpty ? -1 : Letters.IndexOf(text[0]);
        if (letter < 0)
        {
            return null;
        }

        ReadOnlySpan<char> signs = text[1..].TrimEnd("-0123456789");
        int? accidental = signs switch
        {
            "" or "♮" => 0,
            ['#' or '♯'] or ['#' or '♯', '#' or '♯'] => signs.Length,
            ['b' or '♭'] or ['b' or '♭', 'b' or '♭'] => -signs.Length,
            "𝄪" => 2,
            "𝄫" => -2,
            _ => null,
        };
        int? octave = text[(1 + signs.Length)..] switch
        {
            "" => 4,
            "-1" => -1,
            "10" => 10,
            [>= '0' and <= '9' and var digit] => digit - '0',
            _ => null,
        };
        return letter % 12 + accidental + 12 * (octave - 4);
    }
}
