using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>Onsets where each grain draws the gap to the next.</summary>
internal sealed class GapOnsets : Onsets
{
    // A few gaps of nothing make a chord, but a gap that stays at nothing would never let the stream end.
    private const int LargestChord = 32;

    private readonly Parameter gap;
    private readonly DrawKey? poisson;
    private int stalls;
    private double excess;

    public GapOnsets(GrainStream stream, Pass pass, Value gap, DrawKey key, DrawKey? poisson) : base(stream, pass)
    {
        this.gap = new Parameter(gap, key["gap"]);
        this.poisson = poisson;
        Offset = poisson is { } timing ? Math.Abs(this.gap.At(Moment)) * timing.Exponential(0) : 0;
    }

    /// <summary>Goes on after an earlier onset, but from no earlier than now. Both are offsets in the stream.</summary>
    public void Resume(double last, double now, long number)
    {
        double seconds = Math.Abs(gap.At(Moment));
        Number = number + 1;
        Offset = poisson is { } timing ? now + (seconds * timing.Exponential(Number)) : Math.Max(now, last + seconds);
    }

    public override void Advance()
    {
        double seconds = Math.Abs(gap.At(Moment));
        stalls = seconds < Limits.MinGap ? Math.Min(stalls + 1, LargestChord) : 0;
        seconds = stalls == LargestChord ? GrainStream.EscapeGap : seconds;
        Number++;
        seconds *= poisson?.Exponential(Number) ?? 1;
        if (seconds > excess && seconds > 0)
        {
            // Kahan's compensated sum: a million gaps add up with the error of one.
            double step = seconds - excess, next = Offset + step;
            (excess, Offset) = (next - Offset - step, next);
        }
    }
}
