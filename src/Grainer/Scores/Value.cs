using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>
/// A number that may change along a stream or from grain to grain. A plain number converts to one. The factories throw
/// <see cref="GrainerException"/> for a list that is empty or a number that is not finite.
/// </summary>
public abstract partial class Value
{
    // Stands for the bounds of a value that follows a name, until it is linked.
    private const double Unknown = 1e18;

    /// <summary>A form that follows a name.</summary>
    private Value() => (Low, High, IsOpen) = (-Unknown, Unknown, true);

    private Value(double low, double high, bool isRandom = false, params ReadOnlySpan<Value> parts)
    {
        // Every draw sums a pick's weights, which are half of its parts; five cost as much as a form.
        (Drifts, Work) = (this is DriftValue, this is WeightedValue ? parts.Length / 10 : 0);
        foreach (Value part in parts)
        {
            Drifts |= part.Drifts;
            (IsOpen, isRandom) = (IsOpen | part.IsOpen, isRandom | !part.IsSmooth);
            IsTimed |= part.IsTimed;
            Height = Math.Max(Height, part.Height + 1);
            Work = this is PickValue or SequenceValue ? Math.Max(Work, part.Work) : Work + part.Work;
        }

        (Low, High) = IsOpen ? (-Unknown, Unknown) : (low, high);
        if (!double.IsFinite(High - Low))
        {
            throw new GrainerException("a value must be made of finite numbers");
        }

        IsTimed |= this is LineValue or CurveValue or PointsValue or DriftValue or ClockValue;
        IsTimed &= !IsConstant && this is not MeasuredValue;
        (IsSmooth, Height, Work) = IsConstant ? (true, 0, 0) : (!isRandom, Height, Work + 1);
    }

    /// <summary>No draw is below this.</summary>
    internal double Low { get; }

    /// <summary>No draw is above this.</summary>
    internal double High { get; }

    /// <summary>No draw is further from zero than this.</summary>
    internal double Magnitude => Math.Max(-Low, High);

    internal bool IsConstant => Low == High;

    /// <summary>Whether a draw depends on nothing but the grain's time.</summary>
    internal bool IsSmooth { get; }

    /// <summary>Whether one grain's draw changes with its time.</summary>
    internal bool IsTimed { get; }

    /// <summary>Whether it follows a name. It must then be linked before it is drawn or its bounds are used.</summary>
    internal bool IsOpen { get; }

    /// <summary>Whether it holds a drift, to which linking gives the same path in all streams.</summary>
    internal bool Drifts { get; }

    /// <summary>The most forms that lie within each other.</summary>
    internal int Height { get; }

    /// <summary>The most forms that one draw passes through.</summary>
    internal double Work { get; }

    /// <summary>Where an open value is written, for the mistakes that linking finds.</summary>
    internal Format.Place? Place { get; set; }

    /// <summary>A hash of its text and of what that refers to, if it was read for playing.</summary>
    internal ulong? Digest { get; set; }

    /// <summary>The same number for every grain.</summary>
    public static implicit operator Value(double number) => new ConstantValue(number);

    /// <summary>Straight lines through numbers that are spread evenly from the stream's start to its end.</summary>
    public static Value Line(params IReadOnlyList<double> numbers) => new LineValue(Copy(numbers, "line"));

    /// <summary>offset + scale × the curve, which repeats beyond its ends.</summary>
    /// <param name="curve">The shape.</param>
    /// <param name="scale">The factor on the curve.</param>
    /// <param name="offset">What is added to it.</param>
    /// <param name="phase">The curve's x at the stream's start.</param>
    /// <param name="cycles">How often the stream runs through the curve; backwards when below zero.</param>
    public static Value Follow(Curve curve, double scale = 1, double offset = 0, double phase = 0, double cycles = 1) =>
        double.IsFinite(Math.Abs(phase) + Math.Abs(cycles))
            ? new CurveValue(curve, scale, offset, phase, cycles)
            : throw new GrainerException("phase and cycles must be finite");

    /// <summary>One of the values at random, all being equally likely.</summary>
    public static Value Pick(params IReadOnlyList<Value> values) => new PickValue(Copy(values, "pick"));

    /// <summary>One of the values at random, each as likely as its weight.</summary>
    public static Value Pick(IReadOnlyList<Value> values, IReadOnlyList<Value> weights)
    {
        Value[] items = Copy(values, "pick");
        if (weights.Count != items.Length)
        {
            throw new GrainerException($"give one weight for each pick: {items.Length} weights, not {weights.Count}");
        }

        if (weights.Count > Limits.MaxWeights)
        {
            throw new GrainerException($"a pick may have {Limits.MaxWeights} weights; nest picks, or leave them out");
        }

        return weights.Any(weight => weight.High < 0) || !weights.Any(weight => weight.High > 0)
            ? throw new GrainerException("weights must be 0 or more, and at least one of them above 0")
            : new WeightedValue(items, [.. weights]);
    }

    /// <summary>The values one after another, over and over.</summary>
    public static Value Sequence(params IReadOnlyList<Value> values) => new SequenceValue(Copy(values, "sequence"));

    /// <summary>A uniform draw between two values. Two lines or curves make a tendency mask.</summary>
    public static Value Range(Value low, Value high) => new RangeValue(low, high);

    /// <summary>A Gaussian draw, cut off at four deviations.</summary>
    public static Value Normal(Value mean, Value deviation) => new NormalValue(mean, deviation);

    /// <summary>Whether two values are one and the same, equal constants, or written alike.</summary>
    internal static bool AreAlike(Value? one, Value? other) =>
        one == other || (one is { IsConstant: true } && other is { IsConstant: true } && one.Low == other.Low)
        || (one?.Digest is { } digest && digest == other?.Digest);

    /// <summary>The same form, with its parts linked.</summary>
    internal virtual Value Relink(ILinker linker) => this;

    /// <summary>Draws the value. Its random numbers depend on the key and the grain's number alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double At(in Moment moment, ulong key) => IsConstant ? Low : Draw(moment, key);

    private protected abstract double Draw(in Moment moment, ulong key);

    /// <summary>Draws a part of another value, under a key of its own that follows from its place there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AsPart(int place, in Moment moment, ulong key) =>
        IsConstant ? Low : Draw(moment, Hash.Combine(Hash.Mix(~key), (ulong)place));

    private static T[] Copy<T>(IReadOnlyList<T> items, string form) =>
        items.Count > 0 ? [.. items] : throw new GrainerException($"{form} needs at least one item");
}
