using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>What the tests of moving grains share.</summary>
internal static class Flying
{
    public const double Onset = 0.01237, Position = 0.1;

    private static readonly WallFilter Dull = new() { Type = WallFilterType.HighShelf, Frequency = 2500, Gain = 0.4 };

    /// <summary>Unrelated frequencies up to 10 kHz.</summary>
    public static Chord Sound { get; } = new(211, 1370, 3119, 5303, 7457, 8971, 9973);

    public static Score Silence { get; } = Render.Over(Sound.Sample(2));

    public static Room Hall { get; } = new()
    {
        Walls =
        [
            new() { Side = WallSide.Front, Distance = 6.1, Reflection = -0.9, Filter = Dull },
            new() { Side = WallSide.Back, Distance = 4.3 },
            new() { Side = WallSide.Left, Distance = 5.2 },
            new() { Side = WallSide.Ceiling, Distance = 3, Reflection = 0.5, Filter = Dull },
            new() { Side = WallSide.Floor, Distance = 1.7 },
        ],
    };

    /// <summary>A stream that plays one grain.</summary>
    public static GrainStream One(double duration, Move move) =>
        new() { Start = Onset, Length = 0.001, Gap = 1, Duration = duration, Position = Position, Move = move };

    /// <summary>One grain that flies straight from a point by some metres.</summary>
    public static GrainStream Line(double duration, double[] from, double[] by) =>
        One(duration, new() { X = by[0], Y = by[1], Z = by[2] }) with
        {
            Distance = 0,
            X = from[0],
            Y = from[1],
            Z = from[2],
        };

    public static double[] Polar(double azimuth, double elevation, double distance)
    {
        (double left, double front) = double.SinCosPi(azimuth / 180);
        (double up, double flat) = double.SinCosPi(elevation / 180);
        return [distance * flat * front, distance * flat * left, distance * up];
    }
}
