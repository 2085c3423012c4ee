using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// The one spectrum on which steps work for a group of channels. Each channel then takes the guide's gain and turn of
/// phase in each bin, so the ratios between the channels, which are the image, stay. No channels are added together
/// for it, so nothing cancels.
/// </summary>
internal sealed unsafe class Guide<T> where T : unmanaged, ILanes<T>
{
    // A smaller amplitude is silence, and must not be divided by.
    private const float Least = 1e-30f;

    private readonly int bins;
    private readonly AlignedBuffer memory, levels;

    // For a field, each channel's weight in the power. A plane wave has the power of its W in every SN3D degree.
    private readonly float[]? weights;

    public Guide(ChannelGroup group, int bins)
    {
        this.bins = bins;
        memory = new AlignedBuffer(Spectra.Length(T.Count + 1, bins));
        levels = new AlignedBuffer(memory.Length);
        if (group.Field is { } set)
        {
            weights = [.. Enumerable.Range(0, set.Count).Select(set.Weight).Select(w => 1 / (w * w * (set.Order + 1)))];
        }
    }

    /// <summary>
    /// A bin has the frequency of its loudest channel, and that one's amplitude or, in a field, that of a plane wave
    /// of the same power. Its phase is 0.
    /// </summary>
    /// <param name="channels">Their amplitudes from row 1 on, and the deviations over the hops up to those.</param>
    [MethodImpl(Lanes.Kernel)]
    public Spectra Merge(ReadOnlySpan<Spectra> channels)
    {
        var guide = new Spectra(memory.Pointer, channels[0].Frames, 0, bins);
        for (nint stride = guide.Stride, row = stride; row < guide.Frames * stride; row += stride)
        {
            for (nint at = row; at < row + bins; at += T.Count)
            {
                T loudest = default, power = default, deviation = default;
                for (int c = 0; c < channels.Length; c++)
                {
                    T amplitude = T.Load(channels[c].Amplitudes + at);
                    T own = T.Load(channels[c].Frequencies + at - stride);
                    deviation = T.Select(T.LessThan(loudest, amplitude), own, deviation);
                    loudest = T.Max(loudest, amplitude);
                    power = weights is null ? power : T.MultiplyAdd(amplitude * T.Of(weights[c]), amplitude, power);
                }

                T level = weights is null ? loudest : T.Sqrt(power);
                T.Store(levels.Pointer + at, level);
                T.Store(guide.Amplitudes + at, level);
                T.Store(guide.Phases + at, default);
                T.Store(guide.Frequencies + at - stride, deviation);
            }
        }

        return guide;
    }

    /// <summary>Does to each channel what has been done to the guide since it was merged.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Impose(in Spectra guide, ReadOnlySpan<Spectra> channels)
    {
        for (nint stride = guide.Stride, row = stride; row < guide.Frames * stride; row += stride)
        {
            for (nint at = row; at < row + bins; at += T.Count)
            {
                T gain = T.Load(guide.Amplitudes + at) / T.Max(T.Load(levels.Pointer + at), T.Of(Least));
                T turn = T.Load(guide.Phases + at);
                foreach (ref readonly Spectra channel in channels)
                {
                    T.Store(channel.Amplitudes + at, T.Load(channel.Amplitudes + at) * gain);
                    T.Store(channel.Phases + at, T.Load(channel.Phases + at) + turn);
                }
            }
        }
    }
}
