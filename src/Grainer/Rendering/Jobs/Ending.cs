using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Placing;
using Grainer.Rendering.Placing.Flights;
using Grainer.Rendering.Voices;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Jobs;

/// <summary>Finds the frame at which the last tail of some voices ends.</summary>
internal sealed class Ending
{
    private long lastArrival = long.MinValue, lastDeparture = long.MinValue;
    private int farthest;

    [MethodImpl(Lanes.Inline)]
    public void Include(in Voice voice)
    {
        lastArrival = Math.Max(lastArrival, voice.End);
        lastDeparture = Math.Max(lastDeparture, voice.End - voice.Travel);
        farthest = Math.Max(farthest, voice.Travel);
    }

    /// <summary>Allows for the flight of a voice that it has included, and returns whether there is one.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool IncludeFlight(in Voice voice, in ScheduledGrain grain, in Trajectory trajectory, int rate)
    {
        if (!trajectory.Moves)
        {
            return false;
        }

        // An echo follows the direct sound no later than it would at one of the flight's ends.
        double distance = trajectory.At(grain.Duration).Length;
        double growth = trajectory.Doppler * (distance - grain.Distance);
        double delay = Math.Clamp(growth, 0, TopSpeeds.Limit * grain.Duration);
        lastArrival = Math.Max(lastArrival, voice.End + Reflections.Frames(delay, rate) + 1);
        farthest = Math.Max(farthest, Reflections.Frames(distance, rate));
        return true;
    }

    /// <summary>The length of the output. It is 0 without voices.</summary>
    public long Frames(Setup setup, Mixdown mixdown)
    {
        if (lastArrival == long.MinValue)
        {
            return 0;
        }

        long echoes = lastArrival + setup.Room.LongestDelay + setup.Room.RingFrames;
        double longestPath = (farthest + setup.Room.LongestDelay + 1) * Reflections.SpeedOfSound / setup.Rate;
        echoes += setup.Air is null ? 0 : Air.Reach(longestPath, setup.Rate);
        long reverb = mixdown.ResponseLength > 0 ? lastDeparture + setup.SendDelay + mixdown.ResponseLength - 1 : 0;
        return Math.Max(echoes, reverb) + mixdown.Tail;
    }
}
