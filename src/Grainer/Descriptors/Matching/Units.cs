using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Grainer.Descriptors.Matching;

/// <summary>
/// The pieces of a sound that grains choose among, with a descriptor of each kind for each: its rows, or its segments.
/// The word is Diemo Schwarz's, from "Corpus-Based Concatenative Synthesis".
/// </summary>
internal abstract class Units(Description description)
{
    public const float Silence = -120;

    /// <summary>The fundamental in Hz of a sound that has no pitch anywhere.</summary>
    public const float NoPitch = 100;

    // A time that rounding has put just before an edge counts as on it.
    protected const double Slack = 1e-7;

    private static readonly ConditionalWeakTable<Description, Rows> KnownRows = [];

    private readonly Tuple<double, double>?[] ranges = new Tuple<double, double>?[(int)Descriptor.Segment + 1];

    public Description Description => description;

    public abstract int Count { get; }

    public abstract float[] Loudness { get; }

    public abstract float[] Brightness { get; }

    /// <summary>NaN where there is no pitch.</summary>
    public abstract float[] Fundamental { get; }

    /// <summary>The same, with the nearest pitch in the place of each NaN.</summary>
    public abstract float[] NearestFundamental { get; }

    public abstract float[] Noisiness { get; }

    public abstract float[] Timbre { get; }

    public abstract Segments AsSegments { get; }

    public static Rows RowsOf(Description description) => KnownRows.GetValue(description, each => new Rows(each));

    /// <summary>The analyses that a descriptor takes.</summary>
    public static Analyses Needs(Descriptor descriptor) => descriptor switch
    {
        Descriptor.Loudness or Descriptor.Brightness => Analyses.Levels,
        Descriptor.Segment => Analyses.Onsets,
        _ => Analyses.Pitch,
    };

    public abstract double TimeOf(int unit);

    /// <summary>The unit at a time, or else the first or the last.</summary>
    public abstract int IndexAt(double seconds);

    public float[] this[Descriptor descriptor] => descriptor switch
    {
        Descriptor.Loudness => Loudness,
        Descriptor.Brightness => Brightness,
        Descriptor.Noisiness => Noisiness,
        _ => NearestFundamental,
    };

    public bool HasPitchAt(double seconds) => !float.IsNaN(Fundamental[IndexAt(seconds)]);

    public double At(Descriptor descriptor, double seconds) => descriptor switch
    {
        Descriptor.Segment => AsSegments.LengthOf(AsSegments.IndexAt(seconds)),
        Descriptor.Fundamental => FundamentalAt(seconds),
        Descriptor.Period => 1 / FundamentalAt(seconds),
        Descriptor.Loudness when seconds < -Description.Hop || seconds > description.Duration + Description.Hop =>
            Silence,
        _ => this[descriptor][IndexAt(seconds)],
    };

    /// <summary>The least and the most that <see cref="At"/> gives.</summary>
    public (double Low, double High) RangeOf(Descriptor descriptor) =>
        (ranges[(int)descriptor] ??= Measure(descriptor).ToTuple()).ToValueTuple();

    protected virtual double FundamentalAt(double seconds) => NearestFundamental[IndexAt(seconds)];

    private (double, double) Measure(Descriptor descriptor)
    {
        if (descriptor == Descriptor.Segment)
        {
            double[] lengths = [.. Enumerable.Range(0, AsSegments.Count).Select(AsSegments.LengthOf)];
            return (lengths.Min(), lengths.Max());
        }

        double low = TensorPrimitives.Min<float>(this[descriptor]);
        double high = TensorPrimitives.Max<float>(this[descriptor]);
        return descriptor switch
        {
            Descriptor.Loudness => (Silence, high),
            Descriptor.Period => (1 / high, 1 / low),
            _ => (low, high),
        };
    }
}
