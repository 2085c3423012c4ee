using System.Runtime.InteropServices;

namespace Grainer.SoundFiles.Levels;

/// <summary>
/// The two gates of ITU-R BS.1770, over a histogram of the blocks' powers, so that memory does not grow with the sound.
/// Blocks under the absolute gate are kept too, as a gain may lift them over it.
/// </summary>
internal sealed class LoudnessGate
{
    // In LUFS. The offset cancels the K-weighting's gain at 997 Hz.
    private const double AbsoluteGate = -70, Offset = -0.691;

    // 10 LU under the mean.
    private const double RelativeGate = 0.1;

    private const int BinsPerDecibel = 100;

    private readonly Dictionary<int, (long Count, double Sum)> bins = [];

    /// <summary>Counts a block by the weighted sum of its channels' mean squares.</summary>
    public void Add(double power)
    {
        if (power > 0 && double.IsFinite(power))
        {
            int index = (int)Math.Floor(10 * Math.Log10(power) * BinsPerDecibel);
            ref (long Count, double Sum) bin = ref CollectionsMarshal.GetValueRefOrAddDefault(bins, index, out _);
            bin = (bin.Count + 1, bin.Sum + power);
        }
    }

    /// <summary>The integrated loudness in LUFS after a gain in dB; null if no block passes the gates.</summary>
    public double? Loudness(double gain) => Above(Math.Pow(10, (AbsoluteGate - Offset - gain) / 10)) + gain;

    /// <summary>The gain in dB after which the sound has a loudness; null for silence.</summary>
    public double? GainFor(double loudness)
    {
        // Each round can only lower the gain and gate out more blocks, so it soon comes to rest.
        double? gain = loudness - Above(0);
        while (gain is { } tried && Loudness(tried) - loudness is > 1e-9 and var excess)
        {
            gain -= excess;
        }

        return gain;
    }

    private double? Above(double floor) =>
        MeanAbove(floor) is { } mean && MeanAbove(Math.Max(floor, mean * RelativeGate)) is { } gated
            ? Offset + (10 * Math.Log10(gated))
            : null;

    private double? MeanAbove(double floor)
    {
        (long blocks, double total) = (0, 0);
        foreach ((long count, double sum) in bins.Values)
        {
            if (sum > floor * count)
            {
                (blocks, total) = (blocks + count, total + sum);
            }
        }

        return blocks > 0 ? total / blocks : null;
    }
}
