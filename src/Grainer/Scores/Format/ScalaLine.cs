using System.Globalization;
using Grainer.Dsp;

namespace Grainer.Scores.Format;

/// <summary>A line of a Scala file. As a pitch it is cents if it has a point, and otherwise a ratio.</summary>
internal sealed class ScalaLine(string path, int number, string line)
{
    private const string Forms = "write cents with a point, as in 701.955, or a ratio of whole numbers, as in 3/2";

    /// <summary>The digits of an integer that a double can hold with room to divide.</summary>
    private const int MostDigits = 300;

    public string Text { get; } = line.Trim();

    public Place Place { get; } = new(path, number, line.Length - line.AsSpan().TrimStart().Length + 1);

    public bool IsPitch => Parse().Remedy is null;

    public double Semitones() => Parse() switch
    {
        (_, { } remedy) => throw Mistake("expected a pitch", remedy),
        (var semitones, _) when Math.Abs(semitones) <= Scale.MaxSemitones => semitones,
        _ => throw Mistake($"expected a pitch within {Scale.MaxSemitones} semitones of 1/1", Forms),
    };

    public MistakeException Mistake(string expected, string remedy) =>
        new(Place, $"{expected}, but found {Wording.Quote(Text)}; {remedy}");

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = text[..^text.TrimStart("0123456789").Length];
        text = text[digits.Length..];
        return digits;
    }

    /// <summary>Words may follow a pitch, but not more of a number, as in 3:2, 7\12, 1.2e3 or 3/2/1.</summary>
    private static bool GoesOn(ReadOnlySpan<char> rest) =>
        rest is ['e' or 'E', '+' or '-', >= '0' and <= '9', ..]
            or ['.' or ',' or ':' or '/' or '\\' or '^' or '*' or 'e' or 'E', >= '0' and <= '9', ..];

    private static double Number(ReadOnlySpan<char> digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    private static double SemitonesOf(ReadOnlySpan<char> over, ReadOnlySpan<char> under)
    {
        int overCut = Math.Max(0, over.Length - MostDigits), underCut = Math.Max(0, under.Length - MostDigits);
        double log = PortableMath.Log(Number(over[..^overCut]) / Number(under[..^underCut]));
        return 12 * ((log + (overCut - underCut) * PortableMath.Log(10)) / PortableMath.Log(2));
    }

    private (double Semitones, string? Remedy) Parse()
    {
        ReadOnlySpan<char> text = Unit.PlainMinus(Text);
        bool isNegative = text is ['-', ..];
        ReadOnlySpan<char> unsigned = text is ['-' or '+', ..] ? text[1..] : text, rest = unsigned;
        ReadOnlySpan<char> over = TakeDigits(ref rest), under = "1";
        if (rest is ['.', ..])
        {
            rest = rest[1..];
            return over.Length + TakeDigits(ref rest).Length == 0 || GoesOn(rest)
                ? (0, Forms)
                : (Number(unsigned[..^rest.Length]) / (isNegative ? -100 : 100), null);
        }

        if (rest.TrimStart() is ['/', .. var after])
        {
            rest = after.TrimStart();
            under = TakeDigits(ref rest);
        }
        else if (rest.TrimStart().StartsWith("cent", StringComparison.OrdinalIgnoreCase))
        {
            // By the format, "700 cents" is the ratio 700/1, which nobody means.
            return (0, Forms);
        }

        if (over.IsEmpty || under.IsEmpty || GoesOn(rest))
        {
            return (0, Forms);
        }

        over = over.TrimStart('0');
        under = under.TrimStart('0');
        return isNegative || over.IsEmpty || under.IsEmpty
            ? (0, "both parts of a ratio must be above 0, and cents need a point, as in 0.0 or -50.0")
            : (SemitonesOf(over, under), null);
    }
}
