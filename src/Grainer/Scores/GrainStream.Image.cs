namespace Grainer.Scores;

// What its grains take of sources with an image.
public sealed partial record GrainStream
{
    /// <summary>In degrees: that of a pair of loudspeakers.</summary>
    internal const double DefaultWidth = 60;

    private static readonly Value UsualWidth = DefaultWidth;

    /// <summary>The degrees between the left and the right of a stereo source. At 0 a grain is mono.</summary>
    public Value Width { get; init; } = UsualWidth;

    /// <summary>What a grain picks out of an Ambisonic source. Without one it is the whole field.</summary>
    public Beam? Beam { get; init; }

    internal bool GivesWidth => !ReferenceEquals(Width, UsualWidth);
}
