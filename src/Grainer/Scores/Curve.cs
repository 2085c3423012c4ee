using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>A shape over x from 0 to 1: a grain's envelope, or the path of a <see cref="Value"/>.</summary>
public sealed class Curve
{
    /// <summary>The bend of a fall by 60 dB: −ln 1000.</summary>
    private const double Fall = -6.907755278982137;

    private readonly Func<double, double> shape;

    private Curve(Func<double, double> shape, double low, double high, double[] corners) =>
        (this.shape, Low, High, Corners) = (shape, low, high, corners);

    /// <summary>A raised cosine.</summary>
    public static Curve Hann { get; } = new(RaisedCosine, 0, 1, [0, 1]);

    /// <summary>Straight up to the middle, and straight down.</summary>
    public static Curve Triangle => field ??= FromPoints(new(0, 0), new(0.5, 1), new(1, 0));

    /// <summary>Straight up in the first quarter, and straight down in the last.</summary>
    public static Curve Trapezoid => field ??= FromPoints(new(0, 0), new(0.25, 1), new(0.75, 1), new(1, 0));

    /// <summary>Up in the first quarter and down in the last, along a raised cosine.</summary>
    public static Curve Tukey => field ??=
        new(x => x is > 0.25 and < 0.75 ? 1 : RaisedCosine(2 * x), 0, 1, [0, 0.25, 0.75, 1]);

    /// <summary>A bell of three standard deviations on each side, lowered so that it ends at zero.</summary>
    public static Curve Gauss => field ??= new(Bell, 0, 1, [0, 1]);

    /// <summary>An attack in the first fiftieth, then an exponential decay.</summary>
    public static Curve Expodec => field ??= FromPoints(new(0, 0), new(0.02, 1, Fall), new(1, 0));

    /// <summary><see cref="Expodec"/> backwards.</summary>
    public static Curve Rexpodec => field ??= FromPoints(new(0, 0, -Fall), new(0.98, 1), new(1, 0));

    /// <summary>1 throughout.</summary>
    public static Curve Rectangle => field ??= FromPoints(new(0, 1), new(1, 1));

    /// <summary>Straight from 0 to 1.</summary>
    public static Curve Ramp => field ??= FromPoints(new(0, 0), new(1, 1));

    /// <summary>One whole cycle of a sine, between −1 and 1.</summary>
    public static Curve Sine => field ??= new(x => PortableMath.SinCos(360 * x).Sin, -1, 1, [0, 1]);

    internal static IReadOnlyList<string> BuiltInNames =>
        ["hann", "triangle", "trapezoid", "tukey", "gauss", "expodec", "rexpodec", "rectangle", "ramp", "sine"];

    /// <summary>The distinct, rising x's, 0 and 1 among them, between which the curve is smooth.</summary>
    internal double[] Corners { get; }

    /// <summary>The x at which its energy balances.</summary>
    internal double Centre => field > 0 ? field : field = Envelope.Weigh(At).Centre;

    internal double Low { get; }

    internal double High { get; }

    /// <summary>Null for one that a formula gives.</summary>
    private CurvePoint[]? Points { get; init; }

    /// <summary>A curve through points whose x rises from 0 to 1. Two points at one x make a step.</summary>
    /// <exception cref="GrainerException">The points do not run from 0 to 1, or are not finite.</exception>
    public static Curve FromPoints(params IReadOnlyList<CurvePoint> points)
    {
        if (points.Count < 2 || points[0].X != 0 || points[^1].X != 1)
        {
            throw new GrainerException("a curve's points must start at x = 0 and end at x = 1");
        }

        var copy = new CurvePoint[points.Count];
        List<double> corners = [0];
        double low = points[0].Y, high = low;
        for (int i = 0; i < copy.Length; i++)
        {
            (double x, double y, double bend) = copy[i] = points[i];
            if (!(x >= corners[^1]))
            {
                throw new GrainerException($"a curve's x must rise from 0 to 1, but falls at point {i + 1}");
            }

            if (!(Math.Abs(y) <= Limits.MaxNumber && Math.Abs(bend) <= Limits.MaxBend))
            {
                throw new GrainerException(
                    $"point {i + 1} needs a y within ±{Limits.MaxNumber} and a bend within ±{Limits.MaxBend}");
            }

            (low, high) = (Math.Min(low, y), Math.Max(high, y));
            if (x > corners[^1])
            {
                corners.Add(x);
            }
        }

        return new Curve(x => Through(copy, x), low, high, [.. corners]) { Points = copy };
    }

    /// <summary>The height at x. At a step it is the later height, and beyond an end it is that end's.</summary>
    public double At(double x) => shape(Math.Clamp(x, 0, 1));

    /// <summary>Whether two curves are one and the same, or run through the same points.</summary>
    internal static bool AreAlike(Curve one, Curve other) =>
        one == other || (one.Points is { } points && other.Points is { } others && points.SequenceEqual(others));

    internal static Curve? BuiltIn(string name) => name.ToLowerInvariant() switch
    {
        "hann" => Hann,
        "triangle" => Triangle,
        "trapezoid" => Trapezoid,
        "tukey" => Tukey,
        "gauss" => Gauss,
        "expodec" => Expodec,
        "rexpodec" => Rexpodec,
        "rectangle" => Rectangle,
        "ramp" => Ramp,
        "sine" => Sine,
        _ => null,
    };

    /// <summary>The height of lines through points. The ends hold, and a step is taken early by the slack.</summary>
    internal static double Through(CurvePoint[] points, double x, double slack = 0)
    {
        if (x + slack >= points[^1].X || x + slack < points[0].X)
        {
            return x + slack < points[0].X ? points[0].Y : points[^1].Y;
        }

        int before = 0, after = points.Length - 1;
        while (after - before > 1)
        {
            int middle = (before + after) / 2;
            (before, after) = points[middle].X <= x + slack ? (middle, after) : (before, middle);
        }

        CurvePoint from = points[before], to = points[after];
        double share = Math.Max(0, x - from.X) / (to.X - from.X);
        if (from.Bend != 0)
        {
            share = PortableMath.ExpMinusOne(from.Bend * share) / PortableMath.ExpMinusOne(from.Bend);
        }

        return from.Y + (to.Y - from.Y) * share;
    }

    private static double RaisedCosine(double x) => 0.5 - 0.5 * PortableMath.SinCos(360 * x).Cos;

    private static double Bell(double x) =>
        1 - PortableMath.ExpMinusOne(-18 * (x - 0.5) * (x - 0.5)) / PortableMath.ExpMinusOne(-4.5);
}
