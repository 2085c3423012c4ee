using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>One way from a moving grain to the listener: the direct one, or that of an image.</summary>
/// <param name="Flips">−1 on each axis across which the image is mirrored, and 1 on the others.</param>
/// <param name="Offset">The image of the listener's own place, in metres.</param>
/// <param name="Lag">The frames by which it follows the direct sound at the grain's start.</param>
/// <param name="Gain">The score's level times the reflections of its walls.</param>
/// <param name="Bus">The bus that it arrives on.</param>
/// <param name="Order">The order at which it is placed.</param>
internal readonly record struct SoundPath(Point Flips, Point Offset, int Lag, double Gain, int Bus, int Order)
{
    /// <summary>Where a grain at a point is heard from.</summary>
    [MethodImpl(Lanes.Inline)]
    public Point ImageOf(in Point point) =>
        new(Offset.X + (Flips.X * point.X), Offset.Y + (Flips.Y * point.Y), Offset.Z + (Flips.Z * point.Z));
}
