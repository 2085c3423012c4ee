namespace Grainer.Scores;

/// <summary>One grain with every parameter settled: a row of a grain list.</summary>
public readonly record struct Grain
{
    /// <summary>A grain of 50 ms from the start of the only source, one metre in front.</summary>
    public Grain()
    {
    }

    /// <summary>The name of the stream that it came from. It is a label, and does not change the sound.</summary>
    public string? Stream { get; init; }

    /// <summary>The onset in seconds.</summary>
    public double Time { get; init; }

    /// <summary>The length in seconds.</summary>
    public double Duration { get; init; } = 0.05;

    /// <summary>The name of its source, which a score with only one need not give.</summary>
    public string? Source { get; init; }

    /// <summary>Where it starts to read, in seconds of the source.</summary>
    public double Position { get; init; }

    /// <summary>The frequency ratio. Below zero, the grain reads backwards.</summary>
    public double Pitch { get; init; } = 1;

    /// <summary>The factor on its amplitude.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>The name of the curve that shapes it.</summary>
    public string Envelope { get; init; } = "hann";

    /// <summary>Degrees from the front towards the left.</summary>
    public double Azimuth { get; init; }

    /// <summary>Degrees above the horizon.</summary>
    public double Elevation { get; init; }

    /// <summary>Metres from the listener.</summary>
    public double Distance { get; init; } = 1;

    /// <summary>The factor on the reverb's send.</summary>
    public double Send { get; init; } = 1;

    /// <summary>The bins that are resynthesised. Without any, the grain bypasses the phase vocoder.</summary>
    public BinRange? Bins { get; init; }

    /// <summary>What is added to its place, and how it moves and glides, if at all.</summary>
    public GrainMotion? Motion { get; init; }

    /// <summary>Its width or its beam, where its source has an image.</summary>
    public GrainImage? Image { get; init; }

    /// <summary>It is never further away than this, in metres.</summary>
    internal double Reach => Distance + (Motion?.Reach ?? 0);
}
