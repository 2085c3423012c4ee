namespace Grainer.Descriptors.Matching;

/// <summary>A number that a point of a sound has. The first four can be matched.</summary>
internal enum Descriptor
{
    Loudness,
    Brightness,
    Fundamental,
    Noisiness,
    Period,
    Segment,
}
