using System.CommandLine;
using System.Globalization;

namespace Grainer.Cli.Commands.Flags;

/// <summary>An option that takes a number within limits, with or without its unit or a related one.</summary>
internal sealed class NumberFlag(
    string name, string placeholder, string description, double least, double most, string unit)
    : Flag(name, placeholder, description)
{
    protected override string Expected => $"a number from {least} to {most} {unit}".TrimEnd();

    public double? In(ParseResult line) => line.GetValue(this) is { } text ? Parse(text) : null;

    protected override bool Accepts(string text) => Parse(text) is { } value && value >= least && value <= most;

    private double? Parse(string text) => ParseIn(text, "") ?? ParseIn(text, unit) ?? unit switch
    {
        "s" => ParseIn(text, "ms") / 1000,
        "ms" => ParseIn(text, "s") * 1000,
        "Hz" => ParseIn(text, "kHz") * 1000,
        "dBFS" or "dBTP" => ParseIn(text, "dB"),
        "LUFS" => ParseIn(text, "LKFS") ?? ParseIn(text, "dB"),
        _ => null,
    };

    private static double? ParseIn(string text, string suffix) =>
        text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
        && double.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : null;
}
