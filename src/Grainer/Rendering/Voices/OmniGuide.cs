using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Spectral;

namespace Grainer.Rendering.Voices;

/// <summary>
/// Keeps a field's directions through the vocoder. Only W is transposed and goes through the steps. In each bin and
/// frame another channel keeps the ratio of amplitude and the difference of phase that it had to W.
/// </summary>
internal static unsafe class OmniGuide
{
    // A smaller amplitude is silence, and must not be divided by.
    private const float Least = 1e-30f;

    // A ratio is vast where W cancels by chance, so what a step adds to W is multiplied by no more than this.
    private const float HighestRatio = 4;

    /// <summary>Makes a channel's phases differences, and keeps W's amplitudes as its frequencies.</summary>
    /// <param name="omni">As it was analysed.</param>
    /// <param name="channel">Likewise.</param>
    /// <param name="silent">Whether the first and the last frame lie outside the grain, and so have no phase.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Relate<T>(in Spectra omni, in Spectra channel, (bool First, bool Last) silent)
        where T : unmanaged, ILanes<T>
    {
        int stride = omni.Stride, last = (omni.Frames - 1) * stride;
        for (int column = 0; column < omni.Count; column += T.Count)
        {
            for (int at = column; at <= last + column; at += stride)
            {
                T.Store(channel.Phases + at, T.Load(channel.Phases + at) - T.Load(omni.Phases + at));
                T.Store(channel.Frequencies + at, T.Load(omni.Amplitudes + at));
            }

            float* phases = channel.Phases + column;
            T.Store(phases, T.Load(phases + (silent.First ? stride : 0)));
            T.Store(phases + last, T.Load(phases + last - (silent.Last ? stride : 0)));
        }
    }

    /// <summary>Gives a related channel its oscillators, from those that W has by now. The hop is in frames.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Follow<T>(in Spectra omni, in Spectra channel, int hop) where T : unmanaged, ILanes<T>
    {
        int stride = omni.Stride, last = (omni.Frames - 1) * stride;
        for (int column = 0; column < omni.Count; column += T.Count)
        {
            for (int at = column; at <= last + column; at += stride)
            {
                T own = T.Load(channel.Amplitudes + at), before = T.Load(channel.Frequencies + at);
                T change = T.Load(omni.Amplitudes + at) - before, ratio = own / T.Max(before, T.Of(Least));
                ratio = T.Select(T.LessThan(default, change), T.Min(ratio, T.Of(HighestRatio)), ratio);
                T.Store(channel.Amplitudes + at, T.Max(T.MultiplyAdd(change, ratio, own), default));

                T lead = T.Load(channel.Phases + at);
                T gained = at < last ? LaneMath.Wrap(T.Load(channel.Phases + at + stride) - lead) : default;
                T frequency = T.MultiplyAdd(gained, T.Of(1f / hop), T.Load(omni.Frequencies + at));
                T.Store(channel.Frequencies + at, frequency);
                T.Store(channel.Phases + at, LaneMath.Wrap(T.Load(omni.Phases + at) + lead));
            }
        }
    }
}
