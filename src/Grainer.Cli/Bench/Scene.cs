using Grainer.Dsp;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Cli.Bench;

/// <summary>A standard job, by which speed is measured. The others add to the work of the cloud.</summary>
internal sealed record Scene(string Name, string Description, bool HasRoom, bool HasBins, bool Moves = false)
{
    public const int Rate = 48000, FirstBin = 4, BinCount = 128;

    /// <summary>In seconds.</summary>
    public const double GrainDuration = 0.05, Decay = 1.5;

    /// <summary>The metres by which a grain that moves recedes.</summary>
    public const double Retreat = 0.5;

    public static Scene Cloud { get; } = new("cloud", "direct sound", false, false);

    public static Scene Room { get; } = new("room", "plus 24 filtered echoes and reverb", true, false);

    public static Scene Spectral { get; } =
        new("spectral", $"the room, with {BinCount} resynthesised bins", true, true);

    public static Scene Flight { get; } = new("flight", "the room, with every grain in motion", true, false, true);

    public static IReadOnlyList<Scene> All { get; } = [Cloud, Room, Spectral, Flight];

    /// <summary>Four seconds of white noise.</summary>
    public static SampledSource Noise => field ??= new(
        [.. Enumerable.Range(0, 4 * Rate).Select(n => (float)(Hash.Unit(Hash.Combine(1, (ulong)n)) - 0.5))],
        Rate,
        loop: false);

    public static WallFilter Filter { get; } = new() { Type = WallFilterType.HighShelf, Frequency = 4000, Gain = 0.5 };

    /// <param name="density">Grains a second.</param>
    /// <param name="seconds">For how long grains start.</param>
    /// <param name="order">The order of the output.</param>
    public Score ToScore(double density, double seconds = Limits.MaxTime, int order = 3)
    {
        // Many cores together can outrun the densest stream that a score allows.
        int streams = (int)Math.Ceiling(density / Limits.MaxDensity);
        var stream = new GrainStream
        {
            Length = seconds,
            Density = density / streams,
            Duration = GrainDuration,
            Gain = 0.01,
            Position = Value.Range(0, 3.5),
            Transpose = Value.Range(-7, 7),
            Azimuth = Value.Range(-180, 180),
            Elevation = Value.Range(-20, 20),
            Distance = Value.Range(1, 5),
            Bins = HasBins ? new Bins { First = FirstBin, Count = BinCount } : null,
            Move = Moves ? new Move { Distance = Retreat } : null,
        };
        IEnumerable<Wall> walls = Scores.Room.Box(30, 24, 5).Walls
            .Select(wall => wall with { Jitter = 0.1, Filter = Filter });
        return new Score
        {
            Rate = Rate,
            Output = new OutputSettings { Order = order },
            Sources = new Dictionary<string, Source> { ["noise"] = Noise },
            Streams = [.. Enumerable.Repeat(stream, streams)],
            Room = HasRoom ? new Room { Walls = [.. walls] } : null,
            Reverb = HasRoom ? new ReverbSettings { Decay = Decay } : null,
        };
    }
}
