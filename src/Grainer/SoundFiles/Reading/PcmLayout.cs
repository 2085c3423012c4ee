using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading;

/// <summary>What the header of an uncompressed file says of its samples.</summary>
internal sealed record PcmLayout(string Container, int Rate, int Channels, SampleEncoding Encoding, bool IsBigEndian)
{
    /// <summary>The place of the first sample.</summary>
    public long Start { get; init; }

    /// <summary>The size that is claimed for the samples; null if they run to the end of the file.</summary>
    public long? Bytes { get; init; }

    /// <summary>The size of a sample, which may be less than that of its word.</summary>
    public int Bits { get; init; }

    public Convention? Convention { get; init; }

    public ChannelMap Speakers { get; init; } = ChannelMap.Unnamed;

    /// <summary>What makes B-format of the stored channels, if the file is extended AmbiX.</summary>
    public AdaptorMatrix? Adaptor { get; init; }

    /// <summary>A rate to the nearest hertz. Old Macintosh rates have fractions.</summary>
    public static int WholeRate(double rate) => double.IsNaN(rate) ? 0 : (int)Math.Clamp(rate + 0.5, 0, int.MaxValue);
}
