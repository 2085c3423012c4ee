using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>So many grains in so many seconds. Each onset is computed afresh, so none drifts.</summary>
internal sealed class EvenOnsets(GrainStream stream, Pass pass, double seconds, double grains) : Onsets(stream, pass)
{
    public override void Advance() => Count(Number + 1);

    public override void Approach(double offset) =>
        Count(Math.Max(Number, (long)(Math.Clamp(offset, 0, Length) * grains / seconds) - 1));

    private void Count(long number) => (Number, Offset) = (number, number * seconds / grains);
}
