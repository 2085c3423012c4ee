using Grainer.Dsp;

namespace Grainer.Scores;

// What can be done to any value. That value keeps its key, so its own draws stay as they were.
public abstract partial class Value
{

    /// <summary>
    /// What the amount of an <see cref="AdjustedValue"/> does. Its number is the first of its places.
    /// </summary>
    private enum Adjustment
    {
        Spread = -1,
        Times = -1_000_000,
        Plus = -2_000_000,
    }

    /// <summary>This value, moved at random by up to <paramref name="amount"/> either way.</summary>
    public Value Spread(Value amount) => new AdjustedValue(this, Adjustment.Spread, amount);

    /// <summary>This value times another.</summary>
    public Value Times(Value factor) => new AdjustedValue(this, Adjustment.Times, factor);

    /// <summary>This value plus another.</summary>
    public Value Plus(Value amount) => new AdjustedValue(this, Adjustment.Plus, amount);

    /// <summary>This line, points, range, drift or mapping, with equal ratios in place of equal steps.</summary>
    /// <exception cref="GrainerException">It is another form, or its numbers are not all above 0.</exception>
    public Value Log() => Logarithm().Through(Exp2);

    /// <summary>This value, rounded to the nearest multiple of a step.</summary>
    public Value Snap(double step) => step > 0
        ? Through(x => Math.Floor(x / step + 0.5) * step)
        : throw new GrainerException("snap must be above 0");

    /// <summary>This value, rounded to the nearest note of a scale.</summary>
    /// <param name="scale">The scale, which counts from 0 semitones, a ratio of 1 or middle C.</param>
    /// <param name="unit">What this value is in. A ratio or a frequency keeps its sign.</param>
    public Value Snap(Scale scale, PitchUnit unit = PitchUnit.Semitones)
    {
        double one = unit == PitchUnit.Hertz ? Note.MiddleC : 1;
        return unit == PitchUnit.Semitones
            ? Through(scale.Snap)
            : Through(x => Math.Abs(x) < 1e-300
                ? 0
                : Math.CopySign(one * PortableMath.Exp2(scale.Snap(12 * Log2(Math.Abs(x) / one)) / 12), x));
    }

    /// <summary>A function of this value, which must never fall, or never rise.</summary>
    internal Value Through(Func<double, double> function) =>
        IsOpen ? new FunctionValue(this, function, 0, 0) : Bounded(function, function(Low), function(High));

    /// <summary>The magnitude of this linked value.</summary>
    internal Value Mirrored() => Low >= 0 ? this : Bounded(Math.Abs, Math.Max(0, -High), Magnitude);

    /// <summary>The same form over the logarithms of its numbers, to base 2.</summary>
    private protected virtual Value Logarithm() =>
        throw new GrainerException("log goes with line, points, range, drift, or follow with to");

    /// <summary>How many times the value has been adjusted in one way.</summary>
    private int Adjustments(Adjustment how) => this switch
    {
        AdjustedValue adjusted => adjusted.Inner.Adjustments(how) + (adjusted.How == how ? 1 : 0),
        FunctionValue function => function.Inner.Adjustments(how),
        _ => 0,
    };

    private FunctionValue Bounded(Func<double, double> function, double one, double other) =>
        new(this, function, Math.Min(one, other), Math.Max(one, other));

    private static Value Log2(Value value) => value.Through(Log2);

    private static double Log2(double number) => number >= 1e-300
        ? PortableMath.Log2(number)
        : throw new GrainerException(
            $"log needs numbers above 0, but these reach {Format.Wording.Show(number)}; raise that, or leave log out");

    // Dropping the last eight bits gives a whole number back exactly from its logarithm.
    private static double Exp2(double x) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(PortableMath.Exp2(x)) + 0x80) & ~0xFFL);

    private sealed class FunctionValue(Value inner, Func<double, double> function, double low, double high)
        : Value(low, high, isRandom: false, inner)
    {
        public Value Inner => inner;

        private protected override double Draw(in Moment moment, ulong key) => function(inner.At(moment, key));

        internal override Value Relink(ILinker linker) => linker.Link(inner).Through(function);
    }

    private sealed class AdjustedValue : Value
    {
        private readonly Value amount;

        // Spreads take the places −1, −2 ... from the innermost outwards, and the others likewise from their first.
        private readonly int place;

        public AdjustedValue(Value inner, Adjustment how, Value amount, int? place = null)
            : base(Bound(inner, how, amount, Math.Min), Bound(inner, how, amount, Math.Max),
                isRandom: how == Adjustment.Spread && amount.Magnitude > 0, inner, amount) =>
            (Inner, How, this.amount, this.place) = (inner, how, amount, place ?? (int)how - inner.Adjustments(how));

        public Value Inner { get; }

        public Adjustment How { get; }

        private protected override double Draw(in Moment moment, ulong key)
        {
            bool draws = How == Adjustment.Spread || !amount.IsConstant;
            ulong own = draws ? Hash.Combine(Hash.Mix(~key), (ulong)place) : 0;
            double value = Inner.At(moment, key), by = amount.AsPart(0, moment, own);
            return How switch
            {
                Adjustment.Spread => value + by * (2 * moment.Uniform(own) - 1),
                Adjustment.Times => value * by,
                _ => value + by,
            };
        }

        internal override Value Relink(ILinker linker) =>
            new AdjustedValue(linker.Link(Inner), How, linker.Link(amount), place);

        private static double Bound(Value a, Adjustment how, Value b, Func<double, double, double> most) => how switch
        {
            Adjustment.Spread => most(a.Low - b.Magnitude, a.High + b.Magnitude),
            Adjustment.Times => most(most(a.Low * b.Low, a.Low * b.High), most(a.High * b.Low, a.High * b.High)),
            _ => most(a.Low + b.Low, a.High + b.High),
        };
    }
}
