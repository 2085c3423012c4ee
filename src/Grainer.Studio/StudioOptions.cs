using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Studio.Playing;

namespace Grainer.Studio;

/// <summary>What the command line says of a studio.</summary>
internal sealed record StudioOptions
{
    /// <summary>The folder whose scores are offered.</summary>
    public required string Folder { get; init; }

    /// <summary>The score that a page opens first, if any.</summary>
    public string? Score { get; init; }

    /// <summary>0 takes a free one.</summary>
    public int Port { get; init; }

    public PlayingOptions Playing { get; init; } = new();

    /// <summary>Changes a score as the command line asks, each time that it has been read.</summary>
    public Func<Score, LoadedFiles?, Score> Amend { get; init; } = (score, _) => score;
}
