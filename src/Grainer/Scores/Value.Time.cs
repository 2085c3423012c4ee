using Grainer.Dsp;

namespace Grainer.Scores;

// The forms that run on a clock in seconds, whatever the length of their stream.
public abstract partial class Value
{
    /// <summary>Lines through points whose x is seconds from the stream's start. The ends hold.</summary>
    /// <exception cref="GrainerException">The times fall, or a bend is too sharp.</exception>
    public static Value Points(params IReadOnlyList<CurvePoint> points)
    {
        CurvePoint[] copy = Copy(points, "points");
        for (int i = 0; i < copy.Length; i++)
        {
            if (!double.IsFinite(copy[i].X) || (i > 0 && copy[i].X < copy[i - 1].X))
            {
                throw new GrainerException($"the times of points must rise, but fall at point {i + 1}");
            }

            if (!(Math.Abs(copy[i].Bend) <= Limits.MaxBend))
            {
                throw new GrainerException($"point {i + 1} needs a bend within ±{Limits.MaxBend}");
            }
        }

        return new PointsValue(copy);
    }

    /// <summary>As <see cref="Follow"/>, at a rate in cycles a second.</summary>
    public static Value Oscillate(Curve curve, double rate, double scale = 1, double offset = 0, double phase = 0) =>
        double.IsFinite(phase) && Math.Abs(rate) <= Limits.MaxFrequency
            ? new CurveValue(curve, scale, offset, phase, rate, bySeconds: true)
            : throw new GrainerException($"rate must be within ±{Limits.MaxFrequency} Hz, and phase finite");

    /// <summary>A smooth wander between two values, which reaches a new uniform draw so many times a second.</summary>
    public static Value Drift(Value low, Value high, double rate = 1) => rate is > 0 and <= Limits.MaxFrequency
        ? new DriftValue(low, high, rate, null)
        : throw new GrainerException($"a drift's rate must be above 0 and at most {Limits.MaxFrequency} Hz");

    private sealed class PointsValue(CurvePoint[] points)
        : Value(points.Min(point => point.Y), points.Max(point => point.Y))
    {
        // A grain that rounding puts a hair before a step belongs after it.
        private protected override double Draw(in Moment moment, ulong key) =>
            Curve.Through(points, moment.Seconds, slack: 1e-9);

        private protected override Value Logarithm() =>
            new PointsValue([.. points.Select(point => point with { Y = Log2(point.Y) })]);
    }

    private sealed class DriftValue(Value from, Value to, double rate, ulong? sharedKey)
        : Value(Math.Min(from.Low, to.Low), Math.Max(from.High, to.High), isRandom: false, from, to)
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            double x = moment.Seconds * rate, whole = Math.Floor(x), t = x - whole;
            ulong knots = sharedKey ?? moment.Salted(key), knot = (ulong)(long)whole;
            double last = Hash.Unit(Hash.Combine(knots, knot)), next = Hash.Unit(Hash.Combine(knots, knot + 1));

            // Smootherstep: neither the slope nor the curvature jumps at a draw.
            double share = last + (next - last) * (t * t * t * (10 + t * (6 * t - 15)));
            double start = from.AsPart(0, moment, key);
            return start + (to.AsPart(1, moment, key) - start) * share;
        }

        private protected override Value Logarithm() => new DriftValue(Log2(from), Log2(to), rate, sharedKey);

        internal override Value Relink(ILinker linker) =>
            new DriftValue(linker.Link(from), linker.Link(to), rate, linker.NextSharedKey());
    }
}
