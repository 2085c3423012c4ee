using Grainer.Dsp;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of a stream that place its grains freely, and that change them while they sound.</summary>
internal static class MotionKeys
{
    private static readonly ValueKind Metres = new(Quantities.Metres), Angle = new(Quantities.Angle);
    private static readonly ValueKind Cycles = new(NumberKind.Within(Unit.Share, Limits.MaxCycles));
    private static readonly CurveKind Shape = new(Unit.Share);

    private static readonly Section<Glide> GlideKeys = new(_ => new Glide())
    {
        {
            "by", new ValueKind(Quantities.Transpose), "the semitones that are added where the curve is 1",
            g => g.By, (g, v) => g with { By = v }
        },
        { "curve", Shape, "the shape over the grain", g => g.Curve, (g, v) => g with { Curve = v } },
        { "cycles", Cycles, "passes through the curve", g => g.Cycles, (g, v) => g with { Cycles = v } },
    };

    private static readonly Section<Move> MoveKeys = new(_ => new Move())
    {
        { "azimuth", Angle, "degrees to the left", m => m.Azimuth, (m, v) => m with { Azimuth = v } },
        { "elevation", Angle, "degrees upwards", m => m.Elevation, (m, v) => m with { Elevation = v } },
        { "distance", Metres, "metres outwards", m => m.Distance, (m, v) => m with { Distance = v } },
        { "x", Metres, "metres to the front", m => m.X, (m, v) => m with { X = v } },
        { "y", Metres, "metres to the left", m => m.Y, (m, v) => m with { Y = v } },
        { "z", Metres, "metres upwards", m => m.Z, (m, v) => m with { Z = v } },
        { "curve", Shape, "the shape over the grain", m => m.Curve, (m, v) => m with { Curve = v } },
        { "cycles", Cycles, "passes through the curve", m => m.Cycles, (m, v) => m with { Cycles = v } },
    };

    private static readonly Section<GrainFilter> FilterKeys = new(
        _ => new GrainFilter { Type = GrainFilterType.LowPass, Frequency = Limits.MaxFrequency })
    {
        {
            "type", new WordKind<GrainFilterType>(
                ["low-pass", "high-pass", "band-pass"],
                [GrainFilterType.LowPass, GrainFilterType.HighPass, GrainFilterType.BandPass]),
            "low-pass, high-pass or band-pass", f => f.Type, (f, v) => f with { Type = v }, true
        },
        {
            "frequency", new ValueKind(new NumberKind(Unit.Hertz, 1, Limits.MaxFrequency), Overrun.Raised),
            "the corner or the centre in Hz", f => f.Frequency, (f, v) => f with { Frequency = v }, true
        },
        {
            "q", new ValueKind(new NumberKind(Unit.None, Limits.MinQ, Limits.MaxGrainQ), Overrun.Raised),
            "how sharp it is", f => f.Q, (f, v) => f with { Q = v }
        },
    };

    private static readonly Section<Flock> FlockKeys = new(_ => new Flock())
    {
        { "birds", new WholeKind(1, Limits.MaxBirds), "how many", f => f.Birds, (f, v) => f with { Birds = v } },
        {
            "radius", OfFlock(Unit.Metres, Limits.MaxDistance), "about how far they stray, in metres",
            f => f.Radius, (f, v) => f with { Radius = v }
        },
        {
            "speed", OfFlock(Unit.Speed, Limits.MaxDistance), "about how fast they fly, in metres a second",
            f => f.Speed, (f, v) => f with { Speed = v }
        },
    };

    public static Section<GrainStream> AddTo(Section<GrainStream> table)
    {
        table.Add("x", Metres, "metres to the front, added to the place", s => s.X, (s, v) => s with { X = v });
        table.Add("y", Metres, "metres to the left, added to the place", s => s.Y, (s, v) => s with { Y = v });
        table.Add("z", Metres, "metres upwards, added to the place", s => s.Z, (s, v) => s with { Z = v });
        table.Add("flock", FlockKeys, "birds that carry the grains", s => s.Flock, (s, v) => s with { Flock = v });
        table.Add(
            "move", new RidingKind<Move>(MoveKeys, Move.Stream), "how a grain's place changes while it sounds",
            s => s.Move, (s, v) => s with { Move = v });
        table.Add(
            "doppler", new ValueKind(Quantities.Doppler, Overrun.Harmless), "the share of a move that shifts the pitch",
            s => s.Doppler, (s, v) => s with { Doppler = v });
        table.Add(
            "glide", new RidingKind<Glide>(GlideKeys, Glide.Stream, "by"), "semitones that a grain rises as it sounds",
            s => s.Glide, (s, v) => s with { Glide = v });
        table.Add("filter", FilterKeys, "a filter on each grain", s => s.Filter, (s, v) => s with { Filter = v });
        return table;
    }

    /// <summary>The rules on a linked stream.</summary>
    public static void Rules(GrainStream stream, Review review)
    {
        string[] places = ["move", "flock", "x", "y", "z"];
        if (review.Trusts(places))
        {
            CheckReach(stream.HasPath ? stream.Reach : 0, review, Array.Find(places, review.Gives) ?? "distance");
        }

        if (review.Trusts("pitch", "transpose", "glide") && stream.HighestGlide > 0)
        {
            double semitones = stream.Transpose.High + stream.HighestGlide + stream.HighestInterval;
            CheckGlide(stream.Pitch.Magnitude, semitones, review);
        }

        if (stream.Move is null && review.Gives("doppler") && review.Trusts("move"))
        {
            review.Warn("doppler", "doppler does nothing here, as the grains stand still; add move: stream");
        }
    }

    public static void CheckReach(double metres, Review review, string key)
    {
        if (metres > Limits.MaxDistance)
        {
            review.Report(key, $"it can take a grain {Wording.Show(Math.Round(metres))} m away; "
                + $"the most is {Wording.Show(Limits.MaxDistance)} m");
        }
    }

    public static void CheckGlide(double pitch, double semitones, Review review)
    {
        if (pitch * PortableMath.Exp2(semitones / 12) is > Limits.MaxPitch and var ratio)
        {
            review.Report("glide", $"it can take the pitch to a ratio of {Wording.Show(ratio)}; "
                + $"the most is {Wording.Show(Limits.MaxPitch)}");
        }
    }

    private static ValueKind OfFlock(Unit unit, double max) =>
        new(new NumberKind(unit, 0, max), Overrun.Mirrored) { WhyOnlyShared = "a flock flies on its own, so it" };
}
