using Grainer.Ambisonics;
using Grainer.Scores;

namespace Grainer.Studio.Views;

/// <summary>What stands still in the room. Points are metres to the front, to the left and up.</summary>
internal sealed record Scene(
    IReadOnlyDictionary<string, double> Walls, IReadOnlyList<Scene.Speaker> Speakers, IReadOnlyList<Scene.Home> Streams,
    bool HasSingles)
{
    public static Scene Of(Score written, Score linked) => new(
        (linked.Room?.Walls ?? []).ToDictionary(wall => wall.Side.ToString().ToLowerInvariant(), wall => wall.Distance),
        [
            .. (linked.Output.Layout?.Loudspeakers ?? []).Where(speaker => speaker.IsReal)
                .Select(speaker => new Speaker(speaker.Channel!.Value, Numbers(speaker.Direction * speaker.Distance))),
        ],
        [.. linked.Streams.Select((stream, i) => HomeOf(written.Streams[i], stream, DrawKey.Of(linked, i)))],
        linked.Grains.Count > 0);

    private static Home HomeOf(GrainStream written, GrainStream stream, DrawKey key)
    {
        double Mean(Value? value, string name) => Spread.Of(stream, value, key[name]).Mean;
        double azimuth = Mean(stream.Azimuth, "azimuth"), elevation = Mean(stream.Elevation, "elevation");
        double distance = Spread.Of(stream, stream.Distance, key["distance"], Math.Abs).Mean;
        var offset = new Point(Mean(stream.X, "x"), Mean(stream.Y, "y"), Mean(stream.Z, "z"));
        return new Home(
            Numbers((Point.Towards(azimuth, elevation) * distance) + offset), azimuth, elevation, distance,
            (stream.X ?? stream.Y ?? stream.Z) is not null || distance == 0, written.Distance.IsConstant,
            stream.Notes is not null, stream.End);
    }

    private static double[] Numbers(Point point) => [point.X, point.Y, point.Z];

    internal sealed record Question;

    internal sealed record Speaker(int Channel, double[] Point);

    /// <summary>The mean place of a stream, and the keys by which it is moved.</summary>
    internal sealed record Home(
        double[] Point, double Azimuth, double Elevation, double Distance, bool IsCartesian, bool HasPlainDistance,
        bool HasNotes, double End);
}
