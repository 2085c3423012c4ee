using Grainer.Scheduling.Motion;
using Grainer.Sources.Live;

namespace Grainer.Scheduling;

/// <summary>Keeps a grain of a live input from reading what has not been recorded yet.</summary>
internal struct LiveReading
{
    // A glide is followed in steps of about this many seconds.
    private const double GlideStep = 0.005;

    private readonly Playhead playhead;
    private readonly double onset, end;

    // In seconds: how far it has read, the most of that, and the most by which that has outrun the recording.
    private double age, travel, furthest, shortfall;

    private LiveReading(Playhead playhead, double onset) =>
        (this.playhead, this.onset, end) = (playhead, onset, playhead.EndAt(onset));

    /// <summary>The grain, moved back as far as it must be.</summary>
    public static ScheduledGrain Fit(in ScheduledGrain grain, Playhead playhead, MotionDraw? motion)
    {
        var reading = new LiveReading(playhead, grain.Time);
        if (grain.Step > 0)
        {
            // A vocoder takes all of its grain at once.
            reading.shortfall = reading.furthest = grain.Duration;
        }
        else if (motion?.BendOf(grain) is { Glides: true } bend)
        {
            int steps = (int)Math.Min(
                Math.Max(32 * Math.Max(Math.Abs(bend.Sweep.Cycles), 1), grain.Duration / GlideStep), 8192);
            for (int i = 0; i < steps; i++)
            {
                reading.Advance(bend.PitchAt((i + 0.5) * grain.Duration / steps), grain.Duration / steps);
            }
        }
        else
        {
            reading.Advance(grain.Pitch, grain.Duration);
        }

        double back = Math.Max(grain.Position, reading.shortfall);
        return grain with
        {
            Position = back,
            RecordingEnd = reading.end,
            Headroom = back < reading.furthest ? (float)(back - reading.shortfall) : null,
        };
    }

    /// <summary>Reads on at one pitch. It is furthest ahead where that ends, or where a freeze does.</summary>
    private void Advance(double pitch, double seconds)
    {
        double from = onset + age, to = from + seconds;
        for (double time = from; time < to && pitch > 0;)
        {
            time = playhead.NextThaw(time, to);
            double ahead = travel + (pitch * (time - from)) - (playhead.EndAt(time) - end);

            // Rounding alone moves no grain.
            shortfall = ahead > shortfall + 1e-9 ? ahead : shortfall;
        }

        (age, travel) = (age + seconds, travel + (pitch * seconds));
        furthest = Math.Max(furthest, travel);
    }
}
