namespace Grainer.Live.Takes;

/// <summary>The seconds of a piece that repeat. With an infinite end they reach to where the streams end.</summary>
internal sealed record LoopSpan(double From, double To)
{
    /// <summary>Where a take gives way to the next pass.</summary>
    public double EndIn(Take take) => double.IsFinite(To) ? To : take.Renderer.End;

    /// <summary>Whether a pass ends in the middle of the piece, and so cannot be left to ring out.</summary>
    public bool Cuts(Take take) => To < take.Renderer.End;
}
