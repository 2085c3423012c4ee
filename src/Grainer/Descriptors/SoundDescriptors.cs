namespace Grainer.Descriptors;

/// <summary>
/// How a source sounds, in a row for every 10 ms from time 0. Each list is worked out when it is first read.
/// </summary>
public sealed class SoundDescriptors
{
    /// <summary>The seconds from row to row.</summary>
    public const double Hop = Description.Hop;

    private readonly Description description;

    internal SoundDescriptors(Description description) => this.description = description;

    /// <summary>Each row's RMS level in dB, at least −120.</summary>
    public IReadOnlyList<float> Loudness => field ??= Array.AsReadOnly(description.Loudness);

    /// <summary>Each row's spectral centroid in Hz, and 0 in silence.</summary>
    public IReadOnlyList<float> Brightness => field ??= Array.AsReadOnly(description.Brightness);

    /// <summary>Each row's fundamental, from 40 to 4,000 Hz, and NaN where there is no pitch.</summary>
    public IReadOnlyList<float> Fundamental => field ??= Array.AsReadOnly(description.Fundamental);

    /// <summary>Each row's noisiness: 0 for a periodic sound, and near 1 for white noise.</summary>
    public IReadOnlyList<float> Noisiness => field ??= Array.AsReadOnly(description.Noisiness);

    /// <summary>The times of the attacks in seconds, rising.</summary>
    public IReadOnlyList<double> Onsets => field ??= Array.AsReadOnly(description.Onsets);
}
