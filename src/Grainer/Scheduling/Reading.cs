using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Scores.Spots;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Has each grain of a stream read so that its spot lies under its envelope's centre of energy.</summary>
internal sealed class Reading(GrainStream stream, SpotFinder spots, DrawKey key, Palette palette)
{
    private readonly int[] sources = [.. spots.Sources.Select(source => palette.SourcesOf(source.Name)[0])];
    private readonly Parameter speed = new(stream.Speed, key["speed"]), tune = new(stream.Tune ?? 0, key["tune"]);
    private readonly StreamMotion? glides = stream.Glide is null ? null : new(stream with { Flock = null }, key);

    public ScheduledGrain AtSpot(in ScheduledGrain drawn, in Moment moment)
    {
        Spot spot = spots.At(moment);
        ScheduledGrain grain = drawn with
        {
            Source = sources[spot.Source],
            Gain = drawn.Gain * spot.Gain,
            Pitch = drawn.Pitch * (stream.Tune is null ? 1 : spots.Tuning(tune.At(moment), moment)),
        };
        double start = spot.Time - (stream.Align == GrainAlignment.Onsets ? 0 : Lead(grain, moment));
        return grain with { Position = spots.Sources[spot.Source].IsLive ? -start : start };
    }

    /// <summary>The seconds of its source that a grain reads before its centre of energy.</summary>
    private double Lead(in ScheduledGrain grain, in Moment moment)
    {
        double age = palette.Envelopes[grain.Envelope].Centre * grain.Duration, direction = grain.Pitch < 0 ? -1 : 1;
        return palette.Sources[grain.Source] is PartialSource ? direction * speed.At(moment) * age
            : stream.HasBins ? direction * age
            : glides?.BendOf(grain) is { Glides: true } bend ? Integral(bend, age)
            : grain.Pitch * age;
    }

    // The midpoint rule, with enough steps for each cycle of a vibrato.
    private static double Integral(in Bend bend, double age)
    {
        int steps = (int)Math.Min(16 * Math.Max(Math.Abs(bend.Sweep.Cycles), 1), 1024);
        double sum = 0;
        for (int i = 0; i < steps; i++)
        {
            sum += bend.PitchAt((i + 0.5) * age / steps);
        }

        return sum * age / steps;
    }
}
