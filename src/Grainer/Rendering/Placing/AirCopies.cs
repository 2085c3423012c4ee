using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;

namespace Grainer.Rendering.Placing;

/// <summary>
/// The voices of a group as they sound after paths through the air: a copy for each shell that is used.
/// </summary>
internal sealed unsafe class AirCopies<T>(Air air) where T : unmanaged, ILanes<T>
{
    private readonly Dictionary<int, int> offsets = [];
    private AlignedBuffer copies = new(0), padded = new(0);
    private int used;

    /// <summary>The buffer of all the copies. Making one may move it.</summary>
    public float* Pointer => copies.Pointer;

    public void Clear()
    {
        offsets.Clear();
        used = 0;
    }

    /// <param name="voice">Its index in the group.</param>
    /// <param name="sound">Its samples, with a tile of silence on each side.</param>
    /// <param name="length">Their number.</param>
    /// <param name="metres">The path.</param>
    /// <returns>Where the copy starts in the buffer, and the frames by which it is longer at each end.</returns>
    [MethodImpl(Lanes.Kernel)]
    public (int Offset, int Reach) Of(int voice, float* sound, int length, double metres)
    {
        const int Gap = TapMixer.TileFrames;
        int shell = Air.ShellOf(metres);
        float[] filter = air.Filter(shell);
        int reach = filter.Length - 1, count = length + (2 * reach);
        if (offsets.TryGetValue((voice << 8) + shell, out int offset))
        {
            return (offset, reach);
        }

        offsets[(voice << 8) + shell] = offset = used + Gap;
        used = offset + Lanes.Pad(count);
        if (copies.Length < used + (2 * Gap))
        {
            AlignedBuffer larger = copies.AtLeast(used + (2 * Gap));
            copies.Span.CopyTo(larger.Span);
            copies = larger;
        }

        if (2 * reach > Gap)
        {
            padded = padded.AtLeast(count + (2 * reach) + Air.Run);
            padded.Span[..(2 * reach)].Clear();
            new Span<float>(sound, length).CopyTo(padded.Span[(2 * reach)..]);
            padded.Span.Slice(count, 2 * reach).Clear();
            sound = padded.Pointer + (2 * reach);
        }

        Air.Apply<T>(filter, sound - reach, copies.Pointer + offset, count);
        copies.Span.Slice(offset - Gap, Gap).Clear();
        copies.Span.Slice(offset + count, Gap).Clear();
        return (offset, reach);
    }
}
