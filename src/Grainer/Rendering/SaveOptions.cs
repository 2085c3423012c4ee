namespace Grainer.Rendering;

/// <summary>How a render is stored.</summary>
public sealed record SaveOptions
{
    /// <summary>16 or 24 for dithered integers, 32 for floats. By default the score's, or in FLAC up to 24.</summary>
    public int? Bits { get; init; }

    /// <summary>The level in dBFS, 0 or below, that the peak is brought to. By default, none.</summary>
    public double? Normalize { get; init; }

    /// <summary>The loudness in LUFS, by ITU-R BS.1770-4, that the sound is brought to in place of a peak.</summary>
    public double? Loudness { get; init; }

    /// <summary>With a loudness, the true peak in dBTP that the gain is lowered to fit. By default, −1.</summary>
    public double? Ceiling { get; init; }
}
