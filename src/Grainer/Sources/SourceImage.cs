namespace Grainer.Sources;

/// <summary>What the channels of a source hold, where grains are to keep them apart.</summary>
public enum SourceImage
{
    /// <summary>Left and right. A grain sounds as a pair, its stream's width apart.</summary>
    Stereo,

    /// <summary>An Ambisonic field in ACN order with SN3D weights.</summary>
    AmbiX,

    /// <summary>A field in Furse-Malham order and weights.</summary>
    FuMa,

    /// <summary>A field in ACN order with N3D weights.</summary>
    N3D,
}
