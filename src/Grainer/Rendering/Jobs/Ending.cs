using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rendering.Placing;
using Grainer.Rendering.Voices;
using Grainer.Rooms;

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
