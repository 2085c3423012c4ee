namespace Grainer.SoundFiles;

/// <summary>What went into a sound file.</summary>
public sealed class SavedSound
{
    internal SavedSound(long frames, double peak, long clippedSamples)
    {
        Frames = frames;
        Peak = peak;
        ClippedSamples = clippedSamples;
    }

    /// <summary>The length, in samples of one channel.</summary>
    public long Frames { get; }

    /// <summary>The largest magnitude in any channel before clipping, with 1 as full scale.</summary>
    public double Peak { get; }

    /// <summary>How many samples lay beyond full scale. A floating-point file keeps them; the others clip.</summary>
    public long ClippedSamples { get; }

    /// <summary>
    /// The loudness reached in LUFS, which the ceiling may have kept under the one asked for. It is null if none was
    /// asked for, or if the sound has none to measure.
    /// </summary>
    public double? Loudness { get; internal init; }

    /// <summary>The true peak in dBTP, if a loudness was asked for and the sound is not silent.</summary>
    public double? TruePeak { get; internal init; }

    internal int Channels { get; init; }
}
