using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Jobs;

/// <summary>
/// Voices that one thread renders into pages of their own, to be added to the piece in their turn. They come in
/// batches, each of one block's voices. Neighbouring blocks share a job, as their pages are mostly the same ones.
/// </summary>
internal sealed class Job(Pages pages)
{
    // Enough work to make adding up its pages cheap, and little enough to share a dense block among threads.
    private const int MaxFrames = 400_000;
    private const int MaxParts = 1024;

    private readonly List<(long Block, int End)> batches = [];
    private VoicePart[] parts = [];
    private int count, frames, countBefore, framesBefore;

    public ReadOnlySpan<VoicePart> Parts => parts.AsSpan(0, count);

    public int Batches => batches.Count;

    public Pages Pages { get; set; } = pages;

    /// <summary>
    /// Whether it was cut short, so that the next job goes on with its pages from <see cref="OpenBlock"/> on. Every
    /// sum then has the order that it has in a whole job.
    /// </summary>
    public bool IsUnfinished { get; set; }

    /// <summary>Neither the batch in hand nor a later one sounds before this block.</summary>
    public long Block { get; private set; }

    /// <summary>No later job sounds before this block.</summary>
    public long OpenBlock { get; set; }

    /// <summary>The grains whose onsets were reached while it was filled.</summary>
    public int Grains { get; set; }

    /// <summary>A bit for each wall that one of its grains lay beyond.</summary>
    public int SidesPassed { get; set; }

    /// <summary>Whether one of its grains flew too fast for all of its Doppler shift.</summary>
    public bool LostDoppler { get; set; }

    /// <summary>Those of all its parts together.</summary>
    public int Frames => frames;

    /// <summary>About the most that its pages will take.</summary>
    public long Bytes { get; set; }

    public bool IsDone { get; set; }

    /// <summary>Whether the batch being filled is.</summary>
    public bool IsFull => frames - framesBefore >= MaxFrames || count - countBefore >= MaxParts;

    public void Reset(long block)
    {
        Block = OpenBlock = block;
        count = frames = countBefore = framesBefore = Grains = SidesPassed = 0;
        IsDone = IsUnfinished = LostDoppler = false;
        batches.Clear();
    }

    /// <summary>Ends a batch, and returns its share of a full one.</summary>
    public double EndBatch(long block)
    {
        double share = Math.Max((double)(frames - framesBefore) / MaxFrames, (double)(count - countBefore) / MaxParts);
        batches.Add((block, count));
        (countBefore, framesBefore) = (count, frames);
        return share;
    }

    /// <summary>Takes a batch in hand.</summary>
    public ReadOnlySpan<VoicePart> Begin(int batch)
    {
        (Block, int end) = batches[batch];
        return Parts[(batch == 0 ? 0 : batches[batch - 1].End)..end];
    }

    [MethodImpl(Lanes.Inline)]
    public void Add(in VoicePart part)
    {
        if (count == parts.Length)
        {
            Array.Resize(ref parts, Math.Max(16, 2 * count));
        }

        parts[count++] = part;
        frames += part.Length;
    }
}
