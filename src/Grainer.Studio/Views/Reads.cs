using System.Runtime.CompilerServices;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Studio.Views;

/// <summary>What one stream reads, and where.</summary>
/// <param name="Stream">Its index.</param>
/// <param name="Sources">Those that it may read, after one that it imitates.</param>
/// <param name="Key">"position" or "scan": the one that a drag changes.</param>
/// <param name="Span">That key's value.</param>
/// <param name="Offset">The seconds that a position adds to a scan.</param>
/// <param name="Match">The descriptors that it looks for, or null if it matches nothing.</param>
/// <param name="Like">The source that it imitates.</param>
internal sealed record Reads(
    int Stream, IReadOnlyList<Reads.Sound> Sources, string Key, Spread Span, double Offset,
    IReadOnlyDictionary<string, Reads.Target>? Match, string? Like)
{
    public static Reads? Of(Score written, Score linked, int index)
    {
        if (linked.Streams.ElementAtOrDefault(index) is not { } stream)
        {
            return null;
        }

        DrawKey key = DrawKey.Of(linked, index);
        string? like = stream.Match?.Like;
        Sound[] sounds =
        [
            .. (stream.Source?.Names ?? [linked.OnlySource()!])
                .SelectMany(name => linked.SourceGroups.GetValueOrDefault(name) ?? [name])
                .Prepend(like).OfType<string>().Distinct().Select(name => SoundOf(name, written.Sources[name])),
        ];
        bool isScan = stream.Scan is not null || (stream.Position is null && sounds[0].Kind != "live");
        Spread position = Spread.Of(stream, stream.Position, key["position"]);
        Dictionary<string, Target>? match = null;
        if ((stream.Match, written.Streams[index].Match) is ({ } wanted, { } text))
        {
            match = [];
            Add("loudness", wanted.Loudness, text.Loudness);
            Add("brightness", wanted.Brightness, text.Brightness);
            Add("fundamental", wanted.Fundamental, text.Fundamental);
            Add("noisiness", wanted.Noisiness, text.Noisiness);
        }

        return isScan
            ? new(
                index, sounds, "scan", Spread.Of(stream, stream.ScanOrDefault, key["scan"]), position.Mean, match, like)
            : new(index, sounds, "position", position, 0, match, like);

        void Add(string name, Value? value, Value? text)
        {
            if (value is not null)
            {
                match[name] = new Target(Spread.Of(stream, value, key["match"][name]), text!.IsConstant);
            }
        }
    }

    private static Sound SoundOf(string name, Source source) => new(
        name, source is LiveInput ? "live" : source is PartialSource ? "partials" : "samples", source.Duration,
        source is SampledSource { Loops: true } or PartialSource { Loops: true }, RuntimeHelpers.GetHashCode(source));

    internal sealed record Question(int Stream);

    /// <summary>A source. Its stamp changes when it is loaded anew.</summary>
    internal sealed record Sound(string Name, string Kind, double Duration, bool Loops, int Stamp);

    internal sealed record Target(Spread Span, bool IsPlain);
}
