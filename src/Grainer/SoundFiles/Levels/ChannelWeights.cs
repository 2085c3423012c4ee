using Grainer.Ambisonics.Loudspeakers;

namespace Grainer.SoundFiles.Levels;

/// <summary>The factor on each channel's power in the loudness of a sound, by ITU-R BS.1770-4, annex 3.</summary>
internal static class ChannelWeights
{
    /// <summary>The sides count 1.5 dB more, and subwoofers not at all.</summary>
    public static double[] Of(LoudspeakerLayout layout)
    {
        var weights = new double[layout.Channels];
        foreach (Loudspeaker each in layout.Loudspeakers)
        {
            if (each.Channel is { } channel)
            {
                // A file that gives 60° in radians misses it by a hair.
                double azimuth = Math.Round(Math.Abs(Math.IEEERemainder(each.Azimuth, 360)), 3);
                bool isAtSide = azimuth is >= 60 and <= 120 && Math.Round(Math.Abs(each.Elevation), 3) < 30;
                weights[channel - 1] = isAtSide ? 1.41 : 1;
            }
        }

        return weights;
    }

    /// <summary>Those of the named layout that has the same loudspeakers, or else 1 for each channel.</summary>
    public static double[] Of(ChannelMap map, int channels)
    {
        double[] weights = [.. Enumerable.Repeat(1.0, channels)];
        LoudspeakerLayout? layout = map.Mask == 0
            ? null
            : StandardLayouts.Names.Select(LoudspeakerLayout.Named).FirstOrDefault(one => one.ChannelMask == map.Mask);
        foreach ((int channel, double weight) in map.MaskOrder(channels).Zip(layout is null ? [] : Of(layout)))
        {
            weights[channel] = weight;
        }

        return weights;
    }
}
