namespace Grainer.Scores;

/// <summary>One run through a stream: for a note, or the only one of a stream without notes.</summary>
/// <param name="Start">Seconds since the piece's start.</param>
/// <param name="Length">The seconds for which it starts grains. Lines span the stream's length all the same.</param>
/// <param name="Stroke">Its note's.</param>
internal readonly record struct Pass(double Start, double Length, Stroke Stroke = default)
{
    public double End => Start + Length;

    /// <summary>The moment of a grain that starts some way through the length of its stream.</summary>
    public Moment MomentAt(GrainStream stream, double progress, long number) =>
        Moment.Of(progress, stream.Length, Start + (progress * stream.Length), number, Stroke);
}
