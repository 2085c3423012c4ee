using System.Globalization;

namespace Grainer.Scores.Format;

/// <summary>What a number measures, and the suffixes that it may be written with.</summary>
internal sealed class Unit(string symbol, string example, params string[] suffixes)
{
    public static Unit None { get; } = new("", "a plain number");

    public static Unit Seconds { get; } = new(" s", "seconds, such as 0.5 or 50 ms", "s", "ms");

    public static Unit Hertz { get; } = new(" Hz", "hertz, such as 440 or 2 kHz", "hz", "khz");

    public static Unit PerSecond { get; } = new(" a second", "grains a second, such as 40 or 40 Hz", "hz", "khz");

    public static Unit Decibels { get; } = new(" dB", "decibels, such as -6 or -6 dB", "db");

    public static Unit Semitones { get; } = new(" st", "semitones, such as 7 or 7 st", "st");

    public static Unit Degrees { get; } = new(" deg", "degrees, such as 90 or 90 deg", "deg", "°", "º");

    public static Unit Metres { get; } = new(" m", "metres, such as 2 or 2 m", "m");

    public static Unit Share { get; } = new("", "a factor, such as 0.5 or 50%", "%");

    public static Unit Gain { get; } = new("", "a factor, such as 0.5 or 50% (a stream's level takes dB)", "%");

    public static Unit Ratio { get; } = new("", "a ratio, such as 1.5 or 150% (a stream's transpose takes st)", "%");

    /// <summary>A factor with no companion key in decibels.</summary>
    public static Unit Amplitude { get; } = new("", "a factor, such as 0.5, 50% or -6 dB", "%", "db");

    /// <summary>What follows a number in a message.</summary>
    public string Symbol => symbol;

    /// <summary>The suffix that changes a number's size, and its factor, if it has one.</summary>
    public (string Suffix, double Factor)? Scaled =>
        suffixes.Contains("ms") ? ("ms", 1e-3)
        : suffixes.Contains("%") ? ("%", 1e-2)
        : this == Hertz ? ("kHz", 1e3)
        : null;

    /// <summary>What a negative number was likely meant as, where none is allowed.</summary>
    public string ForNegative => this == Gain ? "; it is a factor, and a stream's level takes dB" : "";

    /// <summary>A number with a hyphen in place of a typographic minus sign.</summary>
    public static string? PlainMinus(string? text) => text?.Replace('−', '-').Replace('–', '-');

    /// <summary>The schema of a number that is quoted or has a suffix.</summary>
    public Schema Describe(Definitions definitions) => definitions.Refer("quantity", this, () =>
    {
        string suffix = suffixes.Length == 0 ? "" : $"(?:{string.Join('|', suffixes.Select(Schema.AnyCase))})?";
        return Schema.Text($@"[\s“‘]*[-+−–]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?\s*{suffix}[\s”’]*")
            .With("patternErrorMessage", $"Expected {example}.");
    });

    /// <summary>Reads a finite number and converts it to the plain unit.</summary>
    public double Read(Node node)
    {
        ReadOnlySpan<char> text = (PlainMinus(node.Text) ?? throw node.IsNot(example)).AsSpan().Trim();
        int end = text.LastIndexOfAnyInRange('.', '9') + 1;
        string suffix = text[end..].TrimStart().ToString().ToLowerInvariant();
        if (!double.TryParse(text[..end], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || (suffix.Length > 0 && Array.IndexOf(suffixes, suffix) < 0))
        {
            throw node.IsNot(text.Contains(',') ? $"{example}, with a point for decimals and no commas" : example);
        }

        number = suffix switch
        {
            "ms" => number / 1000,
            "khz" => number * 1000,
            "%" => number / 100,
            "db" when this == Amplitude => Dsp.PortableMath.FromDecibels(number),
            _ => number,
        };
        return double.IsFinite(number) ? number : throw node.IsNot("a finite number");
    }
}
