using Grainer.Scores;

namespace Grainer.Studio;

/// <summary>The bounds on what a page may ask, as docs/studio.md states them.</summary>
internal static class StudioLimits
{
    public const int MaxTabs = 16;

    /// <summary>Room for the largest score, with its escapes.</summary>
    public const int MaxMessageBytes = 2 * Limits.MaxScoreBytes;

    /// <summary>Beyond it, a tab's messages wait.</summary>
    public const int MaxMessagesPerSecond = 1000;

    public const long MaxUploadBytes = 2L << 30;
}
