using System.Diagnostics;

namespace Grainer.Scores;

// The forms that follow a name, and those that linking puts in its place. What is followed is drawn again under its own
// key, which gives the same number, so a linked value has no state and any thread may draw it at any moment.
public abstract partial class Value
{
    /// <summary>What the score writes as <c>follow</c>: a number that has a name.</summary>
    /// <param name="name">A control, a key of the same grain, a descriptor such as loudness, or <c>time</c>.</param>
    /// <param name="source">For a descriptor, the source to measure in place of the grain's own.</param>
    public static Value Of(string name, string? source = null) => new NamedValue(name, source);

    /// <summary>Follows a name as <see cref="Of"/> does, and maps its share of the way between two numbers.</summary>
    /// <param name="name">What is followed.</param>
    /// <param name="to">The values at the two ends.</param>
    /// <param name="from">Those numbers; by default a control's minimum and maximum, or else 0 and 1.</param>
    /// <param name="curve">Shapes the share, which is kept within 0 to 1.</param>
    /// <param name="source">For a descriptor, the source to measure in place of the grain's own.</param>
    public static Value Mapped(
        string name, (Value Start, Value End) to, (double Start, double End)? from = null, Curve? curve = null,
        string? source = null) =>
        from is not var (start, end) || (start != end && double.IsFinite(end - start))
            ? new MappingValue(name, source, to.Start, to.End, from, curve)
            : throw new GrainerException("from needs two different numbers");

    /// <summary>The time of the piece, between two bounds. If it repeats, it starts again at the later one.</summary>
    internal static Value Clock(double start, double end, bool repeats) => new ClockValue(start, end, repeats);

    /// <summary>The azimuth or the elevation of a grain after its scatter, from the three as they are drawn.</summary>
    internal static Value Scattered(Value azimuth, Value elevation, Value radius, DrawKey stream, bool isAzimuth) =>
        new ScatteredValue(azimuth, elevation, radius, stream, isAzimuth);

    /// <summary>This value as the grain draws it for a key, wherever it is followed.</summary>
    internal Value Under(DrawKey key) => IsConstant ? this : new KeyedValue(this, key.Bits);

    /// <summary>This value as a control: over a piece that ends at some time, and holds or repeats there.</summary>
    internal Value OverPiece(double end, bool repeats) => IsConstant ? this : new ControlValue(this, end, repeats);

    /// <summary>This value as a density: its random draws are held for runs of the stream's cells.</summary>
    internal Value HeldOver(double cells, double run) => IsSmooth ? this : new HeldValue(this, cells, run);

    private sealed class NamedValue(string name, string? source) : Value
    {
        private protected override double Draw(in Moment moment, ulong key) => throw new UnreachableException(name);

        internal override Value Relink(ILinker linker) => linker.Find(name, source).Value;
    }

    private sealed class MappingValue(
        string name, string? source, Value start, Value end, (double, double)? from, Curve? curve) : Value
    {
        private protected override double Draw(in Moment moment, ulong key) => throw new UnreachableException(name);

        private protected override Value Logarithm() =>
            new MappingValue(name, source, Log2(start), Log2(end), from, curve);

        internal override Value Relink(ILinker linker)
        {
            Followed followed = linker.Find(name, source);
            (double zero, double one) = from ?? (followed.Min, followed.Max);
            Value number = followed.Value;
            if (followed.IsFrequency)
            {
                (zero, one) = Math.Min(zero, one) >= 1
                    ? (Log2(zero), Log2(one))
                    : throw new GrainerException($"{name} is measured in octaves, so from needs 1 Hz or more");
                number = number.Through(hertz => Log2(Math.Max(hertz, 1)));
            }

            Value share = number.Through(x => Math.Clamp((x - zero) / (one - zero), 0, 1));
            share = curve is null ? share
                : share.IsConstant ? curve.At(share.Low)
                : share.Bounded(curve.At, curve.Low, curve.High);
            return new BlendValue(linker.Link(start), linker.Link(end), share);
        }
    }

    private sealed class BlendValue(Value start, Value end, Value share) : Value(
        Bound(start, end, share, Math.Min), Bound(start, end, share, Math.Max), isRandom: false, start, end, share)
    {
        private protected override double Draw(in Moment moment, ulong key) =>
            Blend(start.AsPart(0, moment, key), end.AsPart(1, moment, key), share.At(moment, key));

        private static double Blend(double start, double end, double share) =>
            share == 1 ? end : start + (end - start) * share;

        // It is linear in each of the three, so its extremes lie at their bounds.
        private static double Bound(Value start, Value end, Value share, Func<double, double, double> most)
        {
            double Ends(double a, double s) => most(Blend(a, end.Low, s), Blend(a, end.High, s));
            double At(double s) => most(Ends(start.Low, s), Ends(start.High, s));
            return most(At(share.Low), At(share.High));
        }
    }

    private sealed class ClockValue(double start, double end, bool repeats) : Value(start, end)
    {
        private protected override double Draw(in Moment moment, ulong key) =>
            repeats ? moment.Time % High : Math.Min(moment.Time, High);
    }

    private sealed class KeyedValue(Value inner, ulong own) : Value(inner.Low, inner.High, isRandom: false, inner)
    {
        private protected override double Draw(in Moment moment, ulong key) =>
            inner.Draw(moment with { Turn = moment.Number }, own);
    }

    private sealed class ControlValue(Value inner, double end, bool repeats)
        : Value(inner.Low, inner.High, isRandom: false, inner)
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            double progress = moment.Time / end;
            progress = Math.Min(repeats ? progress % 1 : progress, Moment.LastProgress);
            return inner.Draw(moment with { Progress = progress, Seconds = moment.Time }, key);
        }
    }

    private sealed class HeldValue(Value inner, double cells, double run)
        : Value(inner.Low, inner.High, isRandom: true, inner)
    {
        private protected override double Draw(in Moment moment, ulong key) =>
            inner.Draw(moment with { Number = (long)(Math.Floor(moment.Progress * cells) / run) }, key);
    }

    private sealed class ScatteredValue(Value azimuth, Value elevation, Value radius, DrawKey stream, bool isAzimuth)
        : Value(
            isAzimuth ? azimuth.Low - 180 : Math.Min(elevation.Low, -90),
            isAzimuth ? azimuth.High + 180 : Math.Max(elevation.High, 90),
            isRandom: true, azimuth, elevation, radius)
    {
        private readonly Scatter scatter = new(stream);

        private protected override double Draw(in Moment moment, ulong key)
        {
            (double around, double up) = scatter.Around(
                azimuth.At(moment, key), elevation.At(moment, key), radius.At(moment, key), moment);
            return isAzimuth ? around : Math.Clamp(up, Low, High);
        }
    }
}
