using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>Frames in which a path's delay and gains follow cubics. The cubics count frames from its start.</summary>
internal struct Leg
{
    /// <summary>The frames of arrival, counted from a block's edge.</summary>
    public int Start, End;

    /// <summary>Frame n of the leg is the sound at First + n + Shift(n).</summary>
    public int First;

    public Cubic Shift;

    /// <summary>When the sound from four places arrives.</summary>
    public Knots Arrivals;

    /// <summary>Those places, as the listener hears them.</summary>
    public Point A, B, C, D;
}
