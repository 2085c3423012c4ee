namespace Grainer.Sources.Live;

/// <summary>
/// The recording of one channel of an input. Where a freeze begins, the input fades out over one more cell, and what
/// is recorded next fades in over that.
/// </summary>
internal abstract class Tape(FreezeLog log)
{
    public FreezeLog Log => log;

    public int Rate => log.Rate;

    /// <summary>The samples from an index on. Those not recorded by now, in the input's seconds, are 0.</summary>
    public abstract void CopyTo(long start, Span<float> target, double now);

    /// <summary>The gain at a frame of a cell that fades in: a smoothstep, so that two fades add up to 1.</summary>
    public float FadeIn(long frame)
    {
        float x = (frame + 0.5f) / log.Cell;
        return x * x * (3 - (2 * x));
    }
}
