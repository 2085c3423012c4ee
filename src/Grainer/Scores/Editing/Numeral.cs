using System.Globalization;
using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Editing;

/// <summary>Reads a number in the way it is written, and writes another in that same way.</summary>
internal static class Numeral
{
    private static readonly string[] Sharps = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
    private static readonly string[] Flats = ["C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B"];
    private static readonly int[] Divisions = [1, 2, 3, 4, 6, 8, 12, 16, 32];

    /// <summary>The number in the plain unit, or null if the text is none.</summary>
    public static double? Read(string? text, Unit? unit, Scope scope)
    {
        if (text is null || unit is null)
        {
            return null;
        }

        double? number = unit.Plain(text) ?? (unit == Unit.None ? Stroke.MiddleC + Note.Semitones(text) : null);
        try
        {
            var node = new Node(default(Place)) { Text = text };
            number ??= !text.Any(char.IsAsciiDigit) ? null
                : IsClock(text, unit) ? new ClockKind().Read(node, scope)
                : unit.Read(node, scope);
        }
        catch (GrainerException)
        {
            return null;
        }

        return number is { } read && double.IsFinite(read) ? read : null;
    }

    /// <summary>A number in the manner of another: with its suffix, in beats, or as the nearest note.</summary>
    public static string Write(double number, string? like, Unit unit, Scope scope)
    {
        if (like is null || Read(like, unit, scope) is not { } before)
        {
            return Short(number, unit == Unit.Seconds ? 3 : 0);
        }

        if (Math.Abs(number - before) <= 1e-12 * Math.Abs(before))
        {
            return like;
        }

        if (Note.Semitones(like) is not null)
        {
            double semitones = unit == Unit.None ? number - Stroke.MiddleC : 12 * Math.Log2(number / Note.MiddleC);
            return semitones is > -60.5 and < 83.5 ? NoteName((int)Math.Round(semitones), like) : Short(number);
        }

        if (IsClock(like, unit))
        {
            decimal seconds = Math.Round((decimal)Math.Clamp(number, 0, Limits.MaxTime), 3);
            return string.Create(CultureInfo.InvariantCulture, $"{(int)(seconds / 60)}:{seconds % 60:00.###}");
        }

        string suffix = Suffix(like), sign = like.StartsWith('+') && number > 0 ? "+" : "";
        if (unit.Plain($"0{suffix}") == 1)
        {
            // Decibels that stand for a factor can say neither silence nor a change of sign.
            return number > 0 ? Short(20 * Math.Log10(number)) + suffix : Short(number);
        }

        double size = Read($"1{suffix}", unit, scope) ?? 1, count = number / size;
        int division = like.Contains('/') && !suffix.Contains('/')
            ? Array.Find(Divisions, parts => Math.Abs((count * parts) - Math.Round(count * parts)) < 1e-6)
            : 0;
        return sign + (division > 1
            ? $"{Short(Math.Round(count * division))}/{division}"
            : Short(count, unit == Unit.Seconds && size >= 0.1 ? 3 : 0)) + suffix;
    }

    /// <summary>What follows the last digit, with the space before it.</summary>
    public static string Suffix(string text) =>
        text[(Math.Max(text.AsSpan().LastIndexOfAnyInRange('0', '9'), text.LastIndexOf('.')) + 1)..];

    /// <summary>
    /// A number of up to seven digits as it is; any other rounded to four, or to some decimals if more.
    /// </summary>
    public static string Short(double number, int decimals = 0)
    {
        int whole = Math.Abs(number) < 1e-12 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(number))) + 1;
        double Round(int places) => Math.Round(number, Math.Clamp(places, 0, 15));
        double exact = Round(7 - whole);
        double rounded = Math.Abs(exact - number) <= 1e-12 * Math.Abs(number) ? exact : Round(
            Math.Max(4 - whole, decimals));
        return (rounded + 0.0).ToString("0.###############", CultureInfo.InvariantCulture);
    }

    private static bool IsClock(string text, Unit unit) => unit == Unit.Seconds && text.Contains(':');

    private static string NoteName(int semitones, string like)
    {
        (int octave, int step) = Math.DivRem(semitones + 60, 12);
        string name = (like.AsSpan(1).ContainsAny('b', '♭') ? Flats : Sharps)[step];
        name = like.AsSpan().ContainsAny('♯', '♭') ? name.Replace('#', '♯').Replace('b', '♭') : name;
        return string.Create(
            CultureInfo.InvariantCulture, $"{(char.IsLower(like[0]) ? name.ToLowerInvariant() : name)}{octave - 1}");
    }
}
