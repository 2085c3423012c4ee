namespace Grainer.Scores;

/// <summary>What a <see cref="Grain"/> takes of a source with an image. Either angle gives it a beam.</summary>
public sealed record GrainImage
{
    /// <summary>The degrees between the left and the right of a stereo source; by default, 60.</summary>
    public double? Width { get; init; }

    /// <summary>Degrees from the front of an Ambisonic source towards its left; by default, the grain's own.</summary>
    public double? BeamAzimuth { get; init; }

    /// <summary>Degrees above its horizon; by default, the grain's own.</summary>
    public double? BeamElevation { get; init; }
}
