using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Jobs;

/// <summary>Voices that one thread renders into pages of their own, to be added to the piece in their turn.</summary>
internal sealed class Job(Pages pages)
{
    // Enough work to make adding up its pages cheap, and little enough to share a dense block among threads.
    private const int MaxFrames = 400_000;
    private const int MaxParts = 1024;

    private VoicePart[] parts = [];
    private int count, frames;

    public ReadOnlySpan<VoicePart> Parts => parts.AsSpan(0, count);

    public Pages Pages { get; } = pages;

    /// <summary>Neither this job nor a later one sounds before this block.</summary>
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

    public bool IsFull => frames >= MaxFrames || count >= MaxParts;

    public void Reset(long block)
    {
        Block = OpenBlock = block;
        count = frames = Grains = SidesPassed = 0;
        IsDone = LostDoppler = false;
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
