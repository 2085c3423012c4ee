namespace Grainer.Rendering.Voices;

/// <summary>
/// The phases of a long voice's oscillators at the edges of its parts. The first thread to need them finds them all,
/// holding this object's lock.
/// </summary>
internal sealed class PartPhases
{
    private const long MaxLength = 1 << 25;

    private float[] phases = [];
    private int bins;

    public bool IsKnown { get; set; }

    public void Reset(int parts, int binCount)
    {
        bins = binCount;
        IsKnown = false;
        long length = (parts + 1L) * bins;
        if (length > MaxLength)
        {
            throw new GrainerException(
                "a transposed grain has too many frames and bins: use a longer hop, fewer bins or a shorter duration");
        }

        if (phases.Length < length)
        {
            phases = new float[length + (length / 2)];
        }
    }

    /// <summary>At the start of a part, in turns.</summary>
    public Span<float> At(int part) => phases.AsSpan(part * bins, bins);
}
