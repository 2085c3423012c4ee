using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>Steps through the onsets of one pass through a stream, starting at the first.</summary>
internal abstract class Onsets(GrainStream stream, Pass pass)
{
    private double end = EndOf(pass.Length);

    public Pass Pass { get; private set; } = pass;

    /// <summary>The number of the grain, counted from 0.</summary>
    public long Number { get; protected set; }

    /// <summary>Its onset in seconds after the pass's start.</summary>
    public double Offset { get; protected set; }

    public bool Ended => !(Offset < end);

    public Moment Moment => Moment.Of(Offset / Length, Length, Pass.Start + Offset, Number, Pass.Stroke);

    protected GrainStream Stream { get; } = stream;

    protected double Length { get; } = stream.Length;

    public static Onsets Of(GrainStream stream, Pass pass, DrawKey key)
    {
        Value pace = stream.Pace;
        if (stream.Density is not null && (!pace.IsConstant || pace.Low == 0))
        {
            return new DensityOnsets(stream, pass, key, PoissonKey(stream, pass, key));
        }

        if (!stream.IsEven)
        {
            return ByGaps(stream, pass, key);
        }

        if (stream.Density is not null)
        {
            return new EvenOnsets(stream, pass, 1, pace.Low);
        }

        // 3 ÷ 10 is the double nearest to 0.3, and 3 × 0.1 is not.
        double perSecond = Math.Round(1 / pace.Low);
        return 1 / perSecond == pace.Low
            ? new EvenOnsets(stream, pass, 1, perSecond)
            : new EvenOnsets(stream, pass, pace.Low, 1);
    }

    /// <summary>The onsets of a stream with a gap, or with a constant density above zero.</summary>
    public static GapOnsets ByGaps(GrainStream stream, Pass pass, DrawKey key)
    {
        // The smallest densities have no finite inverse.
        Value gap = stream.Density is null ? stream.Pace : Math.Min(1 / stream.Density.Low, double.MaxValue);
        return new GapOnsets(stream, pass, gap, key, PoissonKey(stream, pass, key));
    }

    /// <summary>Onsets that go on from a grain which was placed under another pace. They start at that grain.</summary>
    public static Onsets After(GrainStream stream, Pass pass, DrawKey key, double offset, long number)
    {
        Onsets onsets = stream.Density is { IsConstant: false } or { Low: 0 }
            ? new DensityOnsets(stream, pass, key, PoissonKey(stream, pass, key), findsFirst: false)
            : ByGaps(stream, pass, key);
        onsets.MoveTo(offset);
        onsets.Number = number;
        return onsets;
    }

    /// <summary>Whether two streams with one key are known to sound at the same onsets.</summary>
    public static bool AreAlike(GrainStream one, GrainStream other) =>
        HavePaceAlike(one, other) && (one.Start, one.Length, one.Timing) == (other.Start, other.Length, other.Timing)
        && one.Notes == other.Notes && (one.Notes is null || one.FadeOut == other.FadeOut);

    public static bool HavePaceAlike(GrainStream one, GrainStream other) => Value.AreAlike(one.Gap, other.Gap)
        && Value.AreAlike(one.Density, other.Density) && Value.AreAlike(one.Probability, other.Probability);

    public abstract void Advance();

    /// <summary>Puts the present onset at another offset.</summary>
    public virtual void MoveTo(double offset) => Offset = offset;

    /// <summary>Moves to some onset no later than the first at this offset, where that takes no stepping.</summary>
    public virtual void Approach(double offset)
    {
    }

    /// <summary>Cuts the pass short, to some seconds.</summary>
    public void EndAfter(double seconds) => (Pass, end) = (Pass with { Length = seconds }, EndOf(seconds));

    // An onset that only rounding puts before the end, as it does 3 × 0.3 before 0.9, is at the end.
    private static double EndOf(double length) => Math.Max(length - 1e-9, length / 2);

    private static DrawKey? PoissonKey(GrainStream stream, Pass pass, DrawKey key) =>
        stream.Timing == Timing.Poisson ? new DrawKey(key["timing"].Bits ^ pass.Stroke.Salt) : null;
}
