using System.Globalization;

namespace Grainer.Scores.Format;

/// <summary>What a number measures, and the suffixes that it may be written with.</summary>
internal sealed class Unit(string symbol, string example, params string[] suffixes)
{
    private const string AnyExample = "a number with any unit, such as 0.5, 50 ms, -6 dB, 2 beats or A3";

    private static readonly string[] AllSuffixes = ["s", "ms", "hz", "khz", "db", "st", "deg", "°", "º", "m", "%"];

    public static Unit None { get; } = new("", "a plain number");

    public static Unit Seconds { get; } = new(" s", "seconds, such as 0.5, 50 ms or 1/2 beat", "s", "ms")
    {
        TakesBeats = true,
    };

    public static Unit Hertz { get; } = new(" Hz", "hertz, such as 440, 2 kHz or A3", "hz", "khz")
    {
        Pitch = PitchUnit.Hertz,
        TakesNotes = true,
    };

    public static Unit PerSecond { get; } = new(" a second", "grains a second, such as 40 or 40 Hz", "hz", "khz")
    {
        Pitch = PitchUnit.Hertz,
        TakesNotes = true,
    };

    public static Unit Tempo { get; } = new(" bpm", "beats a minute, such as 96 or 96 bpm", "bpm");

    public static Unit Decibels { get; } = new(" dB", "decibels, such as -6 or -6 dB", "db");

    public static Unit Semitones { get; } = new(" st", "semitones, such as 7 or 7 st", "st")
    {
        Pitch = PitchUnit.Semitones,
    };

    public static Unit Degrees { get; } = new(" deg", "degrees, such as 90 or 90 deg", "deg", "°", "º");

    public static Unit Metres { get; } = new(" m", "metres, such as 2 or 2 m", "m");

    public static Unit Speed { get; } = new(" m/s", "metres a second, such as 3 or 3 m/s", "m/s");

    public static Unit Share { get; } = new("", "a factor, such as 0.5 or 50%", "%");

    public static Unit Ratio { get; } = new("", "a ratio, such as 1.5 or 150% (a stream's transpose takes st)", "%")
    {
        Pitch = PitchUnit.Ratio,
    };

    /// <summary>A factor, which decibels are converted to.</summary>
    public static Unit Amplitude { get; } = new("", "a factor, such as 0.5, 50% or -6 dB", "%", "db");

    /// <summary>A number whose use is not known where it is written, as a control's. Decibels stay decibels.</summary>
    public static Unit Any { get; } = new("", AnyExample, AllSuffixes)
    {
        Pitch = PitchUnit.Semitones,
        TakesBeats = true,
        TakesNotes = true,
    };

    /// <summary>As <see cref="Any"/>, but decibels become a factor on the amplitude.</summary>
    public static Unit Factor { get; } = new("", AnyExample, AllSuffixes)
    {
        Pitch = PitchUnit.Ratio,
        TakesBeats = true,
        TakesNotes = true,
    };

    /// <summary>How a scale applies to it, or null if it is no pitch.</summary>
    public PitchUnit? Pitch { get; private init; }

    /// <summary>What follows a number in a message.</summary>
    public string Symbol => symbol;

    /// <summary>The suffix that changes a number's size, and its factor, if it has one.</summary>
    public (string Suffix, double Factor)? Scaled =>
        suffixes.Contains("ms") ? ("ms", 1e-3)
        : suffixes.Contains("%") ? ("%", 1e-2)
        : this == Hertz ? ("kHz", 1e3)
        : null;

    /// <summary>What a negative number was likely meant as, where none is allowed.</summary>
    public string ForNegative => this == Amplitude ? "; it is a factor, so write decibels with dB, as in -6 dB" : "";

    private bool TakesBeats { get; init; }

    private bool TakesNotes { get; init; }

    /// <summary>A number with a hyphen in place of a typographic minus sign.</summary>
    public static string? PlainMinus(string? text) => text?.Replace('−', '-').Replace('–', '-');

    /// <summary>The schema of a number that is quoted, has a suffix, or is written as beats or as a note.</summary>
    public Schema Describe(Definitions definitions) => definitions.Refer("quantity", this, () =>
    {
        const string Number = @"[-+−–]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?\s*";
        string suffix = suffixes.Length == 0 ? "" : $"(?:{string.Join('|', suffixes.Select(Schema.AnyCase))})?";
        string beats = TakesBeats ? $@"|{Number}(?:/\s*{Number})?{Schema.AnyCase("beats")}?" : "";
        string note = TakesNotes ? $"|{Note.LetterPattern}{Note.OctavePattern}" : "";
        return Schema.Text($@"[\s“‘]*(?:{Number}{suffix}{beats}{note})[\s”’]*")
            .With("patternErrorMessage", $"Expected {example}.");
    }).From(this);

    /// <summary>Reads a finite number and converts it to the plain unit. Beats go by the score's tempo.</summary>
    public double Read(Node node, Scope scope)
    {
        string text = node.Text ?? throw node.IsNot(example);
        double number = Plain(text) ?? Musical(node, text, scope)
            ?? throw node.IsNot(text.Contains(',') ? $"{example}, with a point for decimals and no commas" : example);
        return double.IsFinite(number) ? number : throw node.IsNot("a finite number");
    }

    /// <summary>A number with one of the suffixes or none, in the plain unit; null for any other text.</summary>
    public double? Plain(string text)
    {
        ReadOnlySpan<char> digits = Split(text, out string suffix);
        return suffix.Length > 0 && Array.IndexOf(suffixes, suffix) < 0 ? null : (NumberIn(digits), suffix) switch
        {
            ({ } number, "ms") => number / 1000,
            ({ } number, "khz") => number * 1000,
            ({ } number, "%") => number / 100,
            ({ } number, "db") when this == Amplitude || this == Factor => Dsp.PortableMath.FromDecibels(number),
            (var number, _) => number,
        };
    }

    /// <summary>Parts a text after its last digit, and gives the suffix in lower case.</summary>
    private static ReadOnlySpan<char> Split(string written, out string suffix)
    {
        ReadOnlySpan<char> text = PlainMinus(written).AsSpan().Trim();
        int end = Math.Max(text.LastIndexOfAnyInRange('0', '9'), text.LastIndexOf('.')) + 1;
        suffix = text[end..].TrimStart().ToString().ToLowerInvariant();
        return text[..end];
    }

    private static double? NumberIn(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>A note in hertz or beats in seconds, where the unit takes them; null for any other text.</summary>
    private double? Musical(Node node, string text, Scope scope)
    {
        if (TakesNotes && Note.Semitones(text) is not null)
        {
            string name = text.Trim();
            return char.IsAsciiDigit(name[^1])
                ? Note.Frequency(name)
                : throw new MistakeException(node.Place, $"the note '{name}' needs an octave, as in {name}4");
        }

        ReadOnlySpan<char> digits = Split(text, out string suffix);
        int slash = digits.IndexOf('/');
        double? count = slash < 0 ? NumberIn(digits) : NumberIn(digits[..slash]) / NumberIn(digits[(slash + 1)..]);
        if (!TakesBeats || suffix is not ("beat" or "beats") || count is not { } beats)
        {
            return null;
        }

        return scope.Score.Tempo is null
            ? throw new MistakeException(
                node.Place, "beats need a tempo; add one at the top level, such as tempo: 120, or write seconds")
            : scope.Score.Beats(beats);
    }
}
