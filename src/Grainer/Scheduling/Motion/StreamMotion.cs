using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>
/// The motion of a stream's grains. A grain that rides the stream draws its keys again at later moments. Its number
/// stays, and with it its random draws.
/// </summary>
internal sealed class StreamMotion(GrainStream stream, DrawKey key) : MotionDraw
{
    private readonly PlaceDraw place = new(
        key, stream.Azimuth, stream.Elevation, stream.Distance, stream.X, stream.Y, stream.Z);

    private readonly PlaceDraw change = stream.Move is { } move
        ? new(key["move"], move.Azimuth, move.Elevation, move.Distance, move.X, move.Y, move.Z)
        : new(key, null, null, null, null, null, null);

    private readonly Scatter cap = new(key);
    private readonly Parameter scatter = new(stream.Scatter, key["scatter"]);
    private readonly Parameter doppler = new(stream.Doppler, key["doppler"]);
    private readonly Parameter moveCycles = new(stream.Move?.Cycles ?? 1, key["move"]["cycles"]);
    private readonly Parameter pitch = new(stream.Pitch, key["pitch"]);
    private readonly Parameter transpose = new(stream.Transpose, key["transpose"]);
    private readonly Parameter tune = new(stream.Tune ?? 0, key["tune"]);
    private readonly Parameter glide = new(stream.Glide?.By ?? 0, key["glide"]["by"]);
    private readonly Parameter glideCycles = new(stream.Glide?.Cycles ?? 1, key["glide"]["cycles"]);
    private readonly Parameter frequency = new(stream.Filter?.Frequency ?? 0, key["filter"]["frequency"]);
    private readonly Parameter q = new(stream.Filter?.Q ?? 0, key["filter"]["q"]);

    // With nothing to follow, a grain that rides the stream is a still one.
    private readonly bool ridesPlace = stream.Move is { RidesStream: true } && (stream.Flock is not null
        || Passes(stream.Azimuth, stream.Elevation, stream.Scatter, stream.Distance, stream.X, stream.Y, stream.Z));

    private readonly bool ridesPitch =
        stream.Glide is { RidesStream: true } && Passes(stream.Pitch, stream.Transpose, stream.Tune);

    public FlockDraw? Flock { get; } = stream.Flock is null ? null : new(stream, key["flock"]);

    /// <summary>The magnitude of the ratio is never above this, but for a glide along a curve.</summary>
    public double HighestPitch { get; } = stream.Pitch.Magnitude * stream.HighestTuning
        * PortableMath.Exp2((stream.Transpose.High + stream.HighestInterval) / 12);

    public override Trajectory PathOf(in ScheduledGrain grain)
    {
        Moment moment = grain.MomentIn(stream);
        return PathOf(grain, moment, PlaceAt(moment));
    }

    public override Bend BendOf(in ScheduledGrain grain)
    {
        Moment moment = grain.MomentIn(stream);
        var sweep = new Sweep(stream.Glide?.Curve ?? Curve.Ramp, glideCycles.At(moment), grain.Duration);
        return new Bend(grain.Pitch, glide.At(moment), sweep) { Ridden = ridesPitch ? this : null, Onset = moment };
    }

    public override (GrainFilterType Type, double Frequency, double Q)? FilterOf(in ScheduledGrain grain)
    {
        Moment moment = grain.MomentIn(stream);
        return stream.Filter is { } filter
            ? (filter.Type, Math.Max(frequency.At(moment), 1), Math.Max(q.At(moment), Limits.MinQ))
            : null;
    }

    /// <summary>As <see cref="MotionDraw.Placed(in ScheduledGrain)"/>, for one that has its polar place.</summary>
    public ScheduledGrain Placed(in ScheduledGrain grain, in Moment moment) => Placed(
        grain, PathOf(grain, moment, new Place(grain.Azimuth, grain.Elevation, grain.Distance, OffsetAt(moment))));

    /// <summary>A moment some seconds on. Past the stream's end it holds.</summary>
    public Moment Later(in Moment moment, double seconds)
    {
        seconds = Math.Clamp((Moment.LastProgress * stream.Length) - moment.Seconds, 0, seconds);
        return moment with
        {
            Progress = moment.Progress + (seconds / stream.Length),
            Seconds = moment.Seconds + seconds,
            Time = moment.Time + seconds,
            Age = (seconds, seconds / stream.Length),
        };
    }

    public Place PlaceAt(in Moment moment)
    {
        (double azimuth, double elevation) = cap.Around(
            place.Azimuth.At(moment), place.Elevation.At(moment), scatter.At(moment), moment);
        return new Place(azimuth, elevation, Math.Abs(place.Distance.At(moment)), OffsetAt(moment));
    }

    public double PitchAt(in Moment moment) => pitch.At(moment) * PortableMath.Exp2(transpose.At(moment) / 12)
        * (stream.Tune is null ? stream.RatioOf(moment.Stroke) : stream.Spots!.Tuning(tune.At(moment), moment));

    private static bool Passes(params Value?[] values) => Array.Exists(values, value => value is { IsTimed: true });

    private Point OffsetAt(in Moment moment) =>
        Flock is null ? place.OffsetAt(moment) : place.OffsetAt(moment) + Flock.OffsetAt(moment);

    private Trajectory PathOf(in ScheduledGrain grain, in Moment moment, in Place start) => new(
        start,
        new Place(
            change.Azimuth.At(moment), change.Elevation.At(moment), change.Distance.At(moment),
            change.OffsetAt(moment)),
        new Sweep(stream.Move?.Curve ?? Curve.Ramp, moveCycles.At(moment), grain.Duration),
        Math.Clamp(doppler.At(moment), 0, 1))
    {
        Ridden = ridesPlace ? this : null,
        Onset = moment,
    };

    private readonly struct PlaceDraw(
        DrawKey key, Value? azimuth, Value? elevation, Value? distance, Value? x, Value? y, Value? z)
    {
        public readonly Parameter Azimuth = new(azimuth ?? 0, key["azimuth"]);
        public readonly Parameter Elevation = new(elevation ?? 0, key["elevation"]);
        public readonly Parameter Distance = new(distance ?? 0, key["distance"]);
        private readonly Parameter x = new(x ?? 0, key["x"]), y = new(y ?? 0, key["y"]), z = new(z ?? 0, key["z"]);

        public Point OffsetAt(in Moment moment) => new(x.At(moment), y.At(moment), z.At(moment));
    }
}
