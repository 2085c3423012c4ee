using Grainer.Ambisonics;
using Grainer.Cli.Bench;
using Grainer.Reverb;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Benchmarks.Peers;

/// <summary>Spells the score of a <see cref="Scene"/> for each program, so that both get the same piece.</summary>
internal static class SceneFiles
{
    private const string SourceFile = "noise.wav", ResponseFile = "response.wav";

    public static void WriteSounds(Workbench bench)
    {
        float[][] response = DiffuseResponse.Create(Scene.Decay, order: 1, Scene.Rate, seed: 1);
        var fuma = ChannelSet.Full(Convention.FuMa, 1);
        Write(SourceFile, [Scene.Noise.Samples]);
        Write(ResponseFile, [.. Enumerable.Range(0, fuma.Count).Select(channel =>
            Array.ConvertAll(response[fuma.Component(channel)], sample => sample * fuma.Weight(channel)))]);

        void Write(string name, float[][] channels) =>
            SoundFile.Write(new SoundProvider(new Sound(Scene.Rate, channels)), new SoundTarget(bench.PathOf(name)));
    }

    public static IEnumerable<string> ForGrainer(Score score)
    {
        GrainStream stream = score.Streams.Single();
        yield return $"sources: {{ noise: {SourceFile} }}";
        yield return $"streams:\n  - length: {stream.Length}";
        (string, Value)[] values =
        [
            ("density", stream.Density!), ("duration", stream.Duration), ("gain", stream.Gain),
            ("position", stream.Position!), ("transpose", stream.Transpose), ("azimuth", stream.Azimuth),
            ("elevation", stream.Elevation), ("distance", stream.Distance),
        ];
        foreach ((string key, Value value) in values)
        {
            yield return $"    {key}: " + (value.IsConstant ? value.Low : $"{{ range: [{value.Low}, {value.High}] }}");
        }

        if (stream.HasBins)
        {
            yield return $"    bins: {{ first: {Scene.FirstBin}, count: {Scene.BinCount} }}";
        }

        if (stream.Move is not null)
        {
            yield return $"    move: {{ distance: {Scene.Retreat} }}";
        }

        if (score is { Room: { } room, Reverb: { } reverb })
        {
            yield return $"reverb: {{ response: {ResponseFile}, format: fuma, send: {reverb.Send} }}";
            yield return $"room:\n  depth: {room.Depth}";
            yield return
                $"  filter: {{ type: high-shelf, frequency: {Scene.Filter.Frequency}, gain: {Scene.Filter.Gain} }}";
            yield return "  walls:";
            foreach (Wall wall in room.Walls)
            {
                yield return $"    {wall.Side.ToString().ToLowerInvariant()}: " +
                    $"{{ distance: {wall.Distance}, reflection: {wall.Reflection}, jitter: {wall.Jitter} }}";
            }
        }
    }

    public static IEnumerable<string> ForCsound(Score score)
    {
        double echoes = 0;
        if (score is { Room: { } room, Reverb: { } reverb })
        {
            // The table's order of walls. Csound inverts each reflection, and calls a high shelf mode 2.
            WallSide[] sides =
                [WallSide.Ceiling, WallSide.Floor, WallSide.Front, WallSide.Back, WallSide.Right, WallSide.Left];
            IEnumerable<string> walls = sides.Select(side => room.Walls.Single(wall => wall.Side == side))
                .Select(wall => $"1 {wall.Distance} {wall.Jitter} {-wall.Reflection} " +
                    $"{Scene.Filter.Frequency} {Scene.Filter.Gain} {Scene.Filter.Q} 2");
            yield return $"f 2 0 64 -2 {room.Depth} 0 -1 -1 -1 1 {string.Join(' ', walls)}";
            yield return $"i \"Reverb\" 0 {score.Streams[0].Length} \"{ResponseFile}\" {reverb.Send}";

            // A note ends with its last echo, as every block after that would be wasted.
            echoes = 2 * room.Depth * room.Walls.Max(wall => wall.Distance * (1 + wall.Jitter));
        }

        double retreat = score.Streams[0].Move is null ? 0 : Scene.Retreat;
        string instrument = retreat > 0 ? "Flight" : echoes > 0 ? "Room" : "Cloud";
        foreach (Grain grain in score.ListGrains())
        {
            double tail = echoes > 0 ? (echoes + grain.Distance + retreat) / Reflections.SpeedOfSound : 0;
            yield return $"i \"{instrument}\" {grain.Time:F6} {grain.Duration + tail:F4} " +
                $"{grain.Duration} {grain.Gain} {grain.Position:F5} {grain.Pitch:F5} " +
                $"{grain.Azimuth:F2} {grain.Elevation:F2} {grain.Distance:F3} " +
                (grain.Bins is { } bins ? $"{bins.First} {bins.Count}" : "0 0") + $" {retreat}";
        }
    }
}
