using Grainer.Rooms;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A room. Its walls may be written as a size and shared settings, but each is read complete.</summary>
internal sealed class RoomKind : Kind<Room>
{
    private static readonly string[] SideNames = ["front", "back", "left", "right", "ceiling", "floor"];

    private static readonly WallSide[] Sides =
        [WallSide.Front, WallSide.Back, WallSide.Left, WallSide.Right, WallSide.Ceiling, WallSide.Floor];

    private static readonly Wall PlainWall = new() { Side = WallSide.Front, Distance = 1 };
    private static readonly NumberKind Reflection = NumberKind.Within(Unit.Amplitude, 1);
    private static readonly NumberKind Jitter = new(Unit.Share, 0, 1);

    private static readonly OrNone<WallFilter> Filter = new(
        new Section<WallFilter>(_ => new WallFilter { Type = WallFilterType.Peak, Frequency = 1, Gain = 1 })
        {
            {
                "type", new WordKind<WallFilterType>(
                    ["peak", "low-shelf", "high-shelf"],
                    [WallFilterType.Peak, WallFilterType.LowShelf, WallFilterType.HighShelf]),
                "peak, low-shelf or high-shelf", f => f.Type, (f, v) => f with { Type = v }, true
            },
            {
                "frequency", new NumberKind(Unit.Hertz, 1, Limits.MaxRate / 2), "the centre or the corner in Hz",
                f => f.Frequency, (f, v) => f with { Frequency = v }, true
            },
            {
                "gain", new NumberKind(Unit.Amplitude, 0, Limits.MaxFilterGain), "the factor on the peak or the shelf",
                f => f.Gain, (f, v) => f with { Gain = v }, true
            },
            {
                "q", new NumberKind(Unit.None, Limits.MinQ, Limits.MaxQ), "the sharpness of the peak or the corner",
                f => f.Q, (f, v) => f with { Q = v }
            },
        });

    private static readonly OrNone<WallPlan> OneWall = new(new Section<WallPlan>(_ => new WallPlan())
    {
        {
            "distance", new NumberKind(Unit.Metres, Limits.MinWallDistance, Limits.MaxDistance),
            "metres from the listener", w => w.Distance, (w, v) => w with { Distance = v }
        },
        {
            "reflection", Reflection, "the factor on its echoes",
            w => w.Reflection, (w, v) => w with { Reflection = v }
        },
        { "jitter", Jitter, "the share by which it moves at random", w => w.Jitter, (w, v) => w with { Jitter = v } },
        { "filter", Filter, "the colour of its echoes, or none", w => w.Filter, (w, v) => w with { Filter = v } },
    });

    private static readonly Section<Plan> Table = new(_ => new Plan(new Room(), new WallPlan(), NoWalls()), Rules)
    {
        {
            "depth", new WholeKind(0, Limits.MaxRoomDepth), "the most walls that one echo meets",
            p => p.Room.Depth, (p, v) => p with { Room = p.Room with { Depth = v } }
        },
        {
            "order", Quantities.Order, "the Ambisonic order of the echoes",
            p => p.Room.Order, (p, v) => p with { Room = p.Room with { Order = v } }
        },
        {
            "size", new ListKind<double>(
                new NumberKind(Unit.Metres, 2 * Limits.MinWallDistance, 2 * Limits.MaxDistance),
                "three numbers, [length, width, height]", 3, 3),
            "length, width and height around the listener", p => p.Size, (p, v) => p with { Size = v }
        },
        {
            "reflection", Reflection, "the factor on echoes, for walls that give none",
            p => p.Shared.Reflection ?? PlainWall.Reflection,
            (p, v) => p with { Shared = p.Shared with { Reflection = v } }
        },
        {
            "jitter", Jitter, "the random movement of walls that give none",
            p => p.Shared.Jitter ?? PlainWall.Jitter, (p, v) => p with { Shared = p.Shared with { Jitter = v } }
        },
        {
            "filter", Filter, "the colour of echoes, for walls that give none",
            p => p.Shared.Filter, (p, v) => p with { Shared = p.Shared with { Filter = v } }
        },
        { "walls", WallsBySide(), "single walls by their side", p => p.Walls, (p, v) => p with { Walls = v } },
    };

    public override bool MayBeEmpty => true;

    public override string Sample => "{size: [12, 9, 4]}";

    public override Room Read(Node node, Scope scope)
    {
        Plan plan = Table.Read(node, scope);
        List<Wall> walls = [];
        for (int i = 0; i < Sides.Length; i++)
        {
            WallPlan? own = plan.Walls[i] is { } given ? given.Value : new WallPlan();
            double? distance = own?.Distance ?? plan.Size?[i / 2] / 2;
            if (own is not null && distance is not null)
            {
                walls.Add(new Wall
                {
                    Side = Sides[i],
                    Distance = distance.Value,
                    Reflection = own.Reflection ?? plan.Shared.Reflection ?? PlainWall.Reflection,
                    Jitter = own.Jitter ?? plan.Shared.Jitter ?? PlainWall.Jitter,
                    Filter = (own.Filter ?? plan.Shared.Filter)?.Value,
                });
            }
        }

        return plan.Room with { Walls = walls };
    }

    public override Room Check(Room value, Scope scope)
    {
        Given<WallPlan>?[] walls = NoWalls();
        foreach (Wall wall in value.Walls)
        {
            int i = Array.IndexOf(Sides, wall.Side);
            if (i < 0 || walls[i] is not null)
            {
                throw new GrainerException($"each wall needs a side of its own: {Wording.Either(SideNames)}");
            }

            walls[i] = new(new WallPlan(wall.Distance, wall.Reflection, wall.Jitter, new(wall.Filter)));
        }

        Table.Check(new Plan(value, new WallPlan(), walls), scope);
        return value;
    }

    public override Schema Describe(Definitions definitions) => Table.Describe(definitions);

    private static Given<WallPlan>?[] NoWalls() => new Given<WallPlan>?[Sides.Length];

    private static Section<Given<WallPlan>?[]> WallsBySide()
    {
        var section = new Section<Given<WallPlan>?[]>(_ => NoWalls());
        for (int side = 0; side < Sides.Length; side++)
        {
            int i = side;
            section.Add(
                SideNames[i], OneWall, "the wall on that side, or none",
                walls => walls[i], (walls, wall) => [.. walls[..i], wall, .. walls[(i + 1)..]]);
        }

        return section;
    }

    private static void Rules(Plan plan, Review review)
    {
        if (plan.Size is not null || !review.Trusts("size", "walls"))
        {
            return;
        }

        for (int i = 0; i < Sides.Length; i++)
        {
            if (plan.Walls[i] is { Value.Distance: null })
            {
                review.Report("walls", $"{SideNames[i]} needs a distance, or the room a size");
            }
        }

        if (Array.TrueForAll(plan.Walls, wall => wall is null) && review.IsWritten)
        {
            review.Report("size", "a room needs a size, such as [20, 14, 5], or walls");
        }
    }

    private sealed record Plan(
        Room Room, WallPlan Shared, Given<WallPlan>?[] Walls, IReadOnlyList<double>? Size = null);

    private sealed record WallPlan(
        double? Distance = null, double? Reflection = null, double? Jitter = null, Given<WallFilter>? Filter = null);
}
