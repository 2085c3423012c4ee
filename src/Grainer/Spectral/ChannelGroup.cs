using Grainer.Ambisonics;

namespace Grainer.Spectral;

/// <summary>Neighbouring channels that hold one image, and so share their decisions and changes of phase.</summary>
/// <param name="First">Counted from 0.</param>
/// <param name="Count">How many.</param>
/// <param name="Field">What they hold if they are a field; null for a pair or other loudspeakers.</param>
internal sealed record ChannelGroup(int First, int Count, ChannelSet? Field = null)
{
    /// <summary>Unnamed channels, those after a field too, are a pair if they are two, or else unrelated.</summary>
    /// <param name="channels">All that it has.</param>
    /// <param name="field">What the first of them hold, if they are a field.</param>
    /// <param name="areLoudspeakers">Whether they all feed one set of loudspeakers.</param>
    public static ChannelGroup[] Of(int channels, ChannelSet? field = null, bool areLoudspeakers = false)
    {
        int first = field?.Count ?? 0, rest = channels - first;
        IEnumerable<ChannelGroup> others = areLoudspeakers || rest == 2
            ? [new(first, rest)]
            : Enumerable.Range(first, rest).Select(channel => new ChannelGroup(channel, 1));
        return field is null ? [.. others] : [new(0, first, field), .. others];
    }
}
