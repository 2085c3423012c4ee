using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format.Tables;

/// <summary>
/// The keys of a single grain, which are the columns of a grain list. They take all that a stream can draw, such as no
/// duration or a position before the source's start, so that every list reads back.
/// </summary>
internal static class GrainKeys
{
    private static readonly GrainMotion Still = new();

    /// <summary>The keys that a list has only if its score uses them, in the order of its columns.</summary>
    public static MotionKey[] Motion { get; } =
    [
        new("x", Quantities.Metres, "metres to the front", m => m.X, (m, v) => m with { X = v }),
        new("y", Quantities.Metres, "metres to the left", m => m.Y, (m, v) => m with { Y = v }),
        new("z", Quantities.Metres, "metres upwards", m => m.Z, (m, v) => m with { Z = v }),
        new("glide", Quantities.Transpose, "semitones that it rises", m => m.Glide, (m, v) => m with { Glide = v }),
        new(
            "move-azimuth", Quantities.Angle, "degrees that it moves to the left",
            m => m.MoveAzimuth, (m, v) => m with { MoveAzimuth = v }),
        new(
            "move-elevation", Quantities.Angle, "degrees that it moves upwards",
            m => m.MoveElevation, (m, v) => m with { MoveElevation = v }),
        new(
            "move-distance", Quantities.Metres, "metres that it moves outwards",
            m => m.MoveDistance, (m, v) => m with { MoveDistance = v }),
        new("move-x", Quantities.Metres, "metres that it moves ahead", m => m.MoveX, (m, v) => m with { MoveX = v }),
        new("move-y", Quantities.Metres, "metres that it moves left", m => m.MoveY, (m, v) => m with { MoveY = v }),
        new("move-z", Quantities.Metres, "metres that it moves up", m => m.MoveZ, (m, v) => m with { MoveZ = v }),
        new(
            "doppler", Quantities.Doppler, "the share of its move that shifts its pitch",
            m => m.Doppler, (m, v) => m with { Doppler = v }),
    ];

    public static Section<Grain> Table { get; } = ImageKeys.AddTo(WithMotion(Usual()));

    private static Section<Grain> WithMotion(Section<Grain> table)
    {
        foreach (MotionKey key in Motion)
        {
            table.Add(
                key.Name, key.Kind, key.Description,
                g => g.Motion is null ? null : key.Get(g.Motion),
                (g, v) => g with { Motion = key.Set(g.Motion ?? Still, v) });
        }

        return table;
    }

    // As in a stream, a place that is given by x, y or z alone has no distance.
    private static Grain Complete(Grain grain, Review review) =>
        grain.Motion is not null && Array.Exists(["x", "y", "z"], review.Gives)
            && !Array.Exists(["azimuth", "elevation", "distance"], review.Gives)
            ? grain with { Distance = 0 }
            : grain;

    private static Section<Grain> Usual() => new(_ => new Grain(), Rules, complete: Complete)
    {
        { "stream", NameKind.Label, "a label", g => g.Stream, (g, v) => g with { Stream = v } },
        {
            "time", new NumberKind(Unit.Seconds, 0, 2 * Limits.MaxTime), "the onset in seconds",
            g => g.Time, (g, v) => g with { Time = v }, true
        },
        {
            "duration", new NumberKind(Unit.Seconds, 0, Limits.MaxDuration), "the length in seconds",
            g => g.Duration, (g, v) => g with { Duration = v }
        },
        { "source", NameKind.Source, "the sound that it reads", g => g.Source, (g, v) => g with { Source = v } },
        {
            "position", NumberKind.Within(Unit.Seconds, Limits.MaxNumber), "where it starts to read, in seconds",
            g => g.Position, (g, v) => g with { Position = v }
        },
        { "pitch", Quantities.Pitch, "the frequency ratio", g => g.Pitch, (g, v) => g with { Pitch = v } },
        { "gain", Quantities.Gain, "the factor on its amplitude", g => g.Gain, (g, v) => g with { Gain = v } },
        {
            "envelope", NameKind.Curve, "the curve that shapes it",
            g => g.Envelope ?? "", (g, v) => g with { Envelope = v }
        },
        { "azimuth", Quantities.Angle, "degrees to the left", g => g.Azimuth, (g, v) => g with { Azimuth = v } },
        { "elevation", Quantities.Angle, "degrees upwards", g => g.Elevation, (g, v) => g with { Elevation = v } },
        { "distance", Quantities.Distance, "metres away", g => g.Distance, (g, v) => g with { Distance = v } },
        { "send", Quantities.Send, "the factor on the reverb's send", g => g.Send, (g, v) => g with { Send = v } },
        {
            "first", new WholeKind(Quantities.FirstBin) { Floors = true }, "the lowest bin, counted from 0",
            g => g.Bins?.First, (g, v) => g with { Bins = (g.Bins ?? new()) with { First = v } }
        },
        {
            "step", new WholeKind(Quantities.BinStep) { Floors = true }, "the distance from each bin to the next",
            g => g.Bins?.Step, (g, v) => g with { Bins = (g.Bins ?? new()) with { Step = v } }
        },
        {
            "count", new WholeKind(Quantities.BinCount) { Floors = true }, "how many bins, or all",
            g => g.Bins?.Count, (g, v) => g with { Bins = (g.Bins ?? new()) with { Count = v } }
        },
    };

    private static void Rules(Grain grain, Review review)
    {
        if (grain.Source is null)
        {
            StreamKeys.NeedSource(review);
        }

        ImageKeys.Rules(grain, review);
        if (grain.Motion is { } motion)
        {
            MotionKeys.CheckReach(grain.Reach, review, "distance");
            MotionKeys.CheckGlide(Math.Abs(grain.Pitch), Math.Max(0, motion.Glide), review);
        }
    }

    internal sealed record MotionKey(
        string Name, NumberKind Kind, string Description,
        Func<GrainMotion, double> Get, Func<GrainMotion, double, GrainMotion> Set);
}
