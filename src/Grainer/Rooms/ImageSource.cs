using Grainer.Ambisonics;

namespace Grainer.Rooms;

/// <summary>One mirror image of a grain: the image of its parent in one more wall.</summary>
/// <param name="Parent">The index of the image that it mirrors, or −1 for the grain itself.</param>
/// <param name="Axis">The axis across that wall: 0 front, 1 left, 2 up.</param>
/// <param name="Offset">The wall's place on that axis, in metres.</param>
/// <param name="Jitter">The largest share by which the wall moves.</param>
/// <param name="Reflection">The product of the reflections of all the walls that it met.</param>
/// <param name="Sides">A bit for each <see cref="WallSide"/> that it met.</param>
/// <param name="Flips">−1 on each axis along which it moves against the grain, and 1 on the others.</param>
internal readonly record struct ImageSource(
    int Parent, int Axis, double Offset, double Jitter, double Reflection, int Sides, Point Flips);
