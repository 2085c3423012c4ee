using Grainer.Ambisonics;
using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>Where one grain is at each age. It has no state, so any thread may ask.</summary>
/// <param name="Start">Its place as drawn.</param>
/// <param name="Change">What is added to that where the sweep is 1.</param>
/// <param name="Sweep">The shape of the change.</param>
/// <param name="Doppler">The share of a change in distance that becomes a change in delay.</param>
internal readonly record struct Trajectory(Place Start, Place Change, Sweep Sweep, double Doppler)
{
    /// <summary>The draws that it goes on following in place of a sweep, if any.</summary>
    public StreamMotion? Ridden { get; init; }

    /// <summary>The moment from which it follows them.</summary>
    public Moment Onset { get; init; }

    /// <summary>The degrees by which the places that it follows are turned to the left about the listener.</summary>
    private double RiddenTurn { get; init; }

    public bool RidesStream => Ridden is not null;

    public bool Moves => RidesStream || (Change != default && Sweep.Cycles != 0 && Sweep.Curve.Low < Sweep.Curve.High);

    /// <summary>The place at age 0, which a curve that starts elsewhere than at 0 has moved.</summary>
    public Place First => Change == default ? Start : Start.Plus(Change, Sweep.At(0));

    /// <summary>The point at an age in seconds. Beyond the grain it holds the first and the last.</summary>
    public Point At(double age) => PlaceAt(age).Point;

    /// <summary>The same as two angles and a distance, by which a field is turned.</summary>
    public Place PoseAt(double age) => PlaceAt(age).Polar;

    /// <summary>The whole way, turned to the left about the listener.</summary>
    public Trajectory Turned(double degrees) => this with
    {
        Start = Start.Turned(degrees),
        Change = Change.Turned(degrees) with { Azimuth = Change.Azimuth },
        RiddenTurn = RiddenTurn + degrees,
    };

    private Place PlaceAt(double age)
    {
        if (Ridden is null)
        {
            return Start.Plus(Change, Sweep.At(age));
        }

        Place place = Ridden.PlaceAt(Ridden.Later(Onset, Math.Clamp(age, 0, Sweep.Duration)));
        return RiddenTurn == 0 ? place : place.Turned(RiddenTurn);
    }
}
