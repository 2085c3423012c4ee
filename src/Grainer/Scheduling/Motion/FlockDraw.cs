using Grainer.Ambisonics;
using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>
/// Gives a stream's flock its size and its pace. The birds fly in a ball of radius 1 at speed 1, so their clock runs
/// at the speed over the radius.
/// </summary>
internal sealed class FlockDraw(GrainStream stream, DrawKey key)
{
    // A radius and a speed that change are drawn so often in a second, and joined by straight lines.
    private const double KnotRate = 20;

    // Each note joins the flight at a time of its own within so much of the birds' clock, and with a bird of its own.
    private const double NoteSpread = 16;

    private readonly Parameter radius = new(stream.Flock!.Radius, key["radius"]);
    private readonly Parameter speed = new(stream.Flock.Speed, key["speed"]);
    private readonly FlockFlight flight = FlockFlight.Of(stream.Flock.Birds, key.Bits);

    // The birds' clock at each knot that has been reached.
    private readonly List<double> clocks = [0];
    private double lead;

    /// <summary>The offset in metres of the bird that has a moment's grain.</summary>
    public Point OffsetAt(in Moment moment)
    {
        (double metres, double clock) = At(moment.Seconds);
        uint salt = moment.Stroke.Salt;
        clock += NoteSpread * salt / uint.MaxValue;
        return flight.At((int)((moment.Number + salt) % flight.Birds), Math.Max(0, clock + lead)) * metres;
    }

    /// <summary>Works out the birds' clock up to some seconds into the stream, ahead of its first use.</summary>
    public void Reach(double seconds) => At(seconds);

    /// <summary>Goes on from where another pace has brought the birds, some seconds into the stream.</summary>
    public void TakeOver(FlockDraw before, double seconds) =>
        lead = before.At(seconds).Clock + before.lead - At(seconds).Clock;

    private (double Radius, double Clock) At(double seconds)
    {
        if (radius.IsConstant && speed.IsConstant)
        {
            (double metres, double pace) = Knot(0);
            return (metres, pace * seconds);
        }

        int knot = (int)(seconds * KnotRate);
        double share = (seconds * KnotRate) - knot;
        ((double Radius, double Pace) last, (double Radius, double Pace) next) = (Knot(knot), Knot(knot + 1));
        double passed = (last.Pace + ((next.Pace - last.Pace) * share / 2)) * share / KnotRate;
        return (last.Radius + ((next.Radius - last.Radius) * share), ClockAt(knot) + passed);
    }

    private double ClockAt(int knot)
    {
        lock (clocks)
        {
            for (int k = clocks.Count; k <= knot; k++)
            {
                clocks.Add(clocks[^1] + ((Knot(k - 1).Pace + Knot(k).Pace) / 2 / KnotRate));
            }

            return clocks[knot];
        }
    }

    private (double Radius, double Pace) Knot(int knot)
    {
        Moment moment = stream.MomentAt(Math.Min(knot / KnotRate / stream.Length, Moment.LastProgress), knot);
        double metres = Math.Abs(radius.At(moment));
        return (metres, metres > 0 ? Math.Min(Math.Abs(speed.At(moment)) / metres, Limits.MaxFlockPace) : 0);
    }
}
