using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>Steps through the onsets of one stream, starting at the first.</summary>
internal abstract class Onsets(GrainStream stream)
{
    // An onset that only rounding puts before the end, as it does 3 × 0.3 before 0.9, is at the end.
    private readonly double end = Math.Max(stream.Length - 1e-9, stream.Length / 2);

    /// <summary>The number of the grain, counted from 0.</summary>
    public long Number { get; protected set; }

    /// <summary>Its onset in seconds after the stream's start.</summary>
    public double Offset { get; protected set; }

    public bool Ended => !(Offset < end);

    public Moment Moment => Moment.Of(Offset / Length, Length, Stream.Start + Offset, Number);

    protected GrainStream Stream { get; } = stream;

    protected double Length { get; } = stream.Length;

    public static Onsets Of(GrainStream stream, DrawKey key)
    {
        Value pace = stream.Pace;
        if (stream.Density is not null && (!pace.IsConstant || pace.Low == 0))
        {
            return new DensityOnsets(stream, key, PoissonKey(stream, key));
        }

        if (!stream.IsEven)
        {
            return ByGaps(stream, key);
        }

        if (stream.Density is not null)
        {
            return new EvenOnsets(stream, 1, pace.Low);
        }

        // 3 ÷ 10 is the double nearest to 0.3, and 3 × 0.1 is not.
        double perSecond = Math.Round(1 / pace.Low);
        return 1 / perSecond == pace.Low
            ? new EvenOnsets(stream, 1, perSecond)
            : new EvenOnsets(stream, pace.Low, 1);
    }

    /// <summary>The onsets of a stream with a gap, or with a constant density above zero.</summary>
    public static GapOnsets ByGaps(GrainStream stream, DrawKey key)
    {
        // The smallest densities have no finite inverse.
        Value gap = stream.Density is null ? stream.Pace : Math.Min(1 / stream.Density.Low, double.MaxValue);
        return new GapOnsets(stream, gap, key, PoissonKey(stream, key));
    }

    /// <summary>Onsets that go on from a grain which was placed under another pace. They start at that grain.</summary>
    public static Onsets After(GrainStream stream, DrawKey key, double offset, long number)
    {
        Onsets onsets = stream.Density is { IsConstant: false } or { Low: 0 }
            ? new DensityOnsets(stream, key, PoissonKey(stream, key), findsFirst: false)
            : ByGaps(stream, key);
        onsets.MoveTo(offset);
        onsets.Number = number;
        return onsets;
    }

    public abstract void Advance();

    /// <summary>Puts the present onset at another offset.</summary>
    public virtual void MoveTo(double offset) => Offset = offset;

    /// <summary>Moves to some onset no later than the first at this offset, where that takes no stepping.</summary>
    public virtual void Approach(double offset)
    {
    }

    private static DrawKey? PoissonKey(GrainStream stream, DrawKey key) =>
        stream.Timing == Timing.Poisson ? key["timing"] : null;
}
