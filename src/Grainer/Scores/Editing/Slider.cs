using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Editing;

/// <summary>The range over which a hand wants to move a number.</summary>
internal sealed record Slider(double Min, double Max, bool IsLog, bool IsWhole, string Unit)
{
    /// <summary>A round number near the middle.</summary>
    internal double Middle => Round(IsLog ? Math.Sqrt(Min * Max) : (Min + Max) / 2);

    /// <summary>From a unit and the bounds, if there are any.</summary>
    public static Slider Of(Unit unit, NumberKind? kind, bool isWhole)
    {
        (double least, double most) = (kind?.Min ?? 0, kind?.Max ?? double.MaxValue);
        (double min, double max, bool isLog) = kind?.Usual ?? Usual(unit, kind, isWhole);
        (min, max) = (Math.Max(min, least < 0 || kind is not null ? least : min), Math.Min(max, most));
        string symbol = unit == Format.Unit.Degrees ? "°" : unit == Format.Unit.PerSecond ? "/s" : unit.Symbol.Trim();
        return min < max ? new(min, max, isLog, isWhole, symbol) : new(least, most, false, isWhole, symbol);
    }

    /// <summary>The lowest and the highest number that a kind takes.</summary>
    public static (double Min, double Max) Bounds(NumberKind? kind) => kind is null
        ? (-Limits.MaxNumber, Limits.MaxNumber)
        : (kind.AboveMin ? kind.Min + 1e-4 : kind.Min, kind.Max);

    /// <summary>Widened to hold some numbers, with room to drag them further. Ratios cannot reach zero.</summary>
    public Slider Holding(IEnumerable<double> numbers, NumberKind? kind)
    {
        (double least, double most) = Bounds(kind);
        double Below(double number) => Math.Min(number, Math.Max(number < 0 ? number * 2 : number / 2, least));
        double Above(double number) => Math.Max(number, Math.Min(number * 2, most));
        return numbers.Aggregate(this, (slider, number) => slider with
        {
            Min = number < Min ? Math.Min(slider.Min, Below(number)) : slider.Min,
            Max = number > Max ? Math.Max(slider.Max, Above(number)) : slider.Max,
            IsLog = slider.IsLog && number > 0,
        });
    }

    private static (double, double, bool) Usual(Unit unit, NumberKind? kind, bool isWhole)
    {
        bool isSigned = kind?.Min < 0, isPositive = kind is { Min: > 0 } or { AboveMin: true };
        return unit switch
        {
            _ when isWhole && kind?.Max <= 128 => (kind.Min, kind.Max, false),
            _ when isWhole && kind?.Min >= 16 => (kind.Min, kind.Max, true),
            _ when unit == Format.Unit.Seconds => isPositive ? (0.001, 2, true) : (0, 10, false),
            _ when unit == Format.Unit.Hertz => kind is null ? (0.01, 20, true) : (20, 20_000, true),
            _ when unit == Format.Unit.PerSecond => (1, 1000, true),
            _ when unit == Format.Unit.Tempo => (30, 210, false),
            _ when unit == Format.Unit.Decibels => (-60, 12, false),
            _ when unit == Format.Unit.Semitones => (-24, 24, false),
            _ when unit == Format.Unit.Degrees => (-180, 180, false),
            _ when unit == Format.Unit.Metres =>
                isPositive ? (1, 100, true) : isSigned ? (-10, 10, false) : (0, 20, false),
            _ when unit == Format.Unit.Speed => (0, 20, false),
            _ when unit == Format.Unit.Ratio => (0.25, 4, true),
            _ when unit == Format.Unit.Any => (0, 1, false),
            _ when unit == Format.Unit.None =>
                kind is null ? (-10, 10, false) : (isPositive ? kind.Min : 0, 100, isPositive),
            _ => (0, 2, false),
        };
    }

    private double Round(double number)
    {
        double step = number == 0 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(number))));
        return Math.Clamp(IsWhole ? Math.Round(number) : Math.Round(number / step) * step, Min, Max);
    }
}
