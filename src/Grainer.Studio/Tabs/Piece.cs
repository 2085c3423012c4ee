using Grainer.Scores;

namespace Grainer.Studio.Tabs;

/// <summary>What every view needs to know of a score. Times are in seconds.</summary>
internal sealed record Piece(double Length, IReadOnlyList<Piece.Stream> Streams)
{
    public bool AwaitsNotes { get; init; }

    public static Piece Of(Score score) => new(
        Math.Max(score.End, score.Grains.Select(grain => grain.Time + grain.Duration).DefaultIfEmpty().Max()),
        [.. score.Streams.Select(
            (stream, i) => new Stream(score.StreamName(i), stream.Start, stream.Length, stream.Mute))])
    {
        AwaitsNotes = score.AwaitsNotes,
    };

    internal sealed record Stream(string Name, double Start, double Length, bool IsMuted);
}
