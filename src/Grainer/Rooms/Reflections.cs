using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Rooms;

/// <summary>
/// The echoes that a set of walls gives any grain, after Allen and Berkley, "Image method for efficiently simulating
/// small-room acoustics".
/// </summary>
internal sealed class Reflections
{
    /// <summary>Metres a second.</summary>
    public const double SpeedOfSound = 340;

    private readonly double[] limits = new double[6];

    public Reflections(IReadOnlyList<Wall> walls, int depth, int rate)
    {
        Array.Fill(limits, double.PositiveInfinity);
        List<WallFilter> filters = [];
        foreach (Wall wall in walls)
        {
            limits[(int)wall.Side] = wall.Distance;
            if (wall.Filter is { } filter && !filters.Contains(filter))
            {
                filters.Add(filter);
            }
        }

        List<ImageSource> images = [];
        List<FilterBus> buses = [new(-1, default)];
        Dictionary<long, int> busOfCounts = new() { [0] = 0 };
        Mirror(-1, null, 0, 0, 0, 0, 0);
        Images = [.. images];
        Buses = [.. buses];

        // `along` and `across` give the longest way to the listener's own image: on this axis, and squared on the rest.
        void Mirror(int parent, Wall? last, int met, long counts, double along, double across, double ring)
        {
            foreach (Wall wall in met < depth ? walls : [])
            {
                // Reflections on different axes commute, so one order of the axes finds each image once.
                int axis = Axis(wall.Side), lastAxis = last is null ? axis : Axis(last.Side);
                if (wall.Side == last?.Side || axis > lastAxis || wall.Reflection == 0)
                {
                    continue;
                }

                long withFilter = counts + (wall.Filter is null ? 0 : 1L << (8 * filters.IndexOf(wall.Filter)));
                double reach = (axis == lastAxis ? along : 0) + (2 * wall.Distance * (1 + wall.Jitter));
                double rest = across + (axis == lastAxis ? 0 : along * along);
                double rings = ring + (wall.Filter?.At(rate).RingFrames ?? 0);
                LongestDelay = Math.Max(LongestDelay, Frames(Math.Sqrt((reach * reach) + rest), rate) + 1);
                RingFrames = Math.Max(RingFrames, (int)Math.Min(rings, 60.0 * rate));
                int bus = Bus(withFilter);
                buses[bus].Images.Add(images.Count);
                images.Add(new ImageSource(
                    parent, axis, Sign(wall.Side) * wall.Distance, wall.Jitter,
                    wall.Reflection * (parent < 0 ? 1 : images[parent].Reflection),
                    (1 << (int)wall.Side) | (parent < 0 ? 0 : images[parent].Sides),
                    Flipped(parent < 0 ? new Point(1, 1, 1) : images[parent].Flips, axis)));
                Mirror(images.Count - 1, wall, met + 1, withFilter, reach, rest, rings);
            }
        }

        // Byte i of `counts` is the number of times that filter i applies.
        int Bus(long counts)
        {
            if (!busOfCounts.TryGetValue(counts, out int bus))
            {
                // Opposite walls take turns, so what is left of the commonest filter has echoes and a bus already.
                int filter = 0;
                for (int other = 1; other < filters.Count; other++)
                {
                    filter = (byte)(counts >> (8 * other)) > (byte)(counts >> (8 * filter)) ? other : filter;
                }

                buses.Add(new FilterBus(Bus(counts - (1L << (8 * filter))), filters[filter].At(rate)));
                busOfCounts[counts] = bus = buses.Count - 1;
            }

            return bus;
        }
    }

    /// <summary>Parents come before their images.</summary>
    public ImageSource[] Images { get; }

    /// <summary>Parents come before the buses that feed them.</summary>
    public FilterBus[] Buses { get; }

    /// <summary>No echo follows its direct sound by more frames than this, wherever the grain is.</summary>
    public int LongestDelay { get; private set; }

    /// <summary>The frames for which the filters ring after an echo.</summary>
    public int RingFrames { get; private set; }

    /// <summary>The whole frames that sound takes for a distance.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int Frames(double metres, int rate) =>
        double.ConvertToIntegerNative<int>(Math.Floor((metres * rate / SpeedOfSound) + 0.5));

    /// <summary>A bit for each wall that a point lies beyond.</summary>
    [MethodImpl(Lanes.Inline)]
    public int SidesPassed(double x, double y, double z)
    {
        // A grain placed on a wall by its angles misses it by a rounding error.
        const double Inward = 1 - 1e-12;
        double[] limit = limits;
        (x, y, z) = (x * Inward, y * Inward, z * Inward);
        return (x > limit[0] ? 1 : 0) | (-x > limit[1] ? 2 : 0) | (y > limit[2] ? 4 : 0) | (-y > limit[3] ? 8 : 0)
            | (z > limit[4] ? 16 : 0) | (-z > limit[5] ? 32 : 0);
    }

    private static Point Flipped(Point point, int axis) =>
        new(axis == 0 ? -point.X : point.X, axis == 1 ? -point.Y : point.Y, axis == 2 ? -point.Z : point.Z);

    private static int Axis(WallSide side) => (int)side / 2;

    private static int Sign(WallSide side) => (int)side % 2 == 0 ? 1 : -1;
}
