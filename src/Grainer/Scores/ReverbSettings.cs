using Grainer.Reverb;

namespace Grainer.Scores;

/// <summary>Convolution reverb. Give either <see cref="Response"/> or <see cref="Decay"/>.</summary>
public sealed record ReverbSettings
{
    /// <summary>The impulse response of a space.</summary>
    public ImpulseResponse? Response { get; init; }

    /// <summary>Whether <see cref="Response"/> is brought to the level of the built-in response.</summary>
    public bool Normalize { get; init; }

    /// <summary>The seconds in which the built-in diffuse response falls by 60 dB.</summary>
    public double? Decay { get; init; }

    /// <summary>The Ambisonic order of the built-in response.</summary>
    public int Order { get; init; } = 1;

    /// <summary>The share of each grain that reaches the reverb.</summary>
    public double Send { get; init; } = 0.1;

    /// <summary>Seconds by which the reverb comes late.</summary>
    public double Delay { get; init; }
}
