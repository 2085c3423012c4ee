using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// A grain's places at six ages. Cubics are laid through the places 0, 1, 3 and 5, and tried at 2 and 4, which lie at
/// odd shares so that no periodic motion hides between them.
/// </summary>
internal struct Stretch
{
    public const int Count = 6;

    /// <summary>Ages, in frames.</summary>
    public double From, To;

    public Six<Point> Places;

    /// <summary>The metres flown.</summary>
    public double Travel;

    /// <summary>The metres by which a cubic misses the places. It is infinite across a corner of the curve.</summary>
    public double Error;

    /// <summary>The age at which it is cut in two.</summary>
    public double Cut;

    /// <summary>The index of the first of those two in its <see cref="Course"/>, or 0 until they are needed.</summary>
    public int Halves;

    public static ReadOnlySpan<double> Shares => [0, 0.25, 0.382, 0.75, 0.887, 1];

    /// <summary>Nothing finer than a frame is followed, which bounds the work that any path can cause.</summary>
    public readonly bool IsShortest => To - From <= 1;

    [MethodImpl(Lanes.Inline)]
    public readonly double Age(int i) => From + ((To - From) * Shares[i]);
}

[InlineArray(Stretch.Count)]
internal struct Six<T>
{
    private T first;
}
