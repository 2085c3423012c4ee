using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>What a <see cref="Scheduler"/> has worked out, while it ran, for following an edited score.</summary>
/// <param name="Score">That score, linked.</param>
/// <param name="Draws">Those of each stream.</param>
/// <param name="Scouts">
/// For each stream with other onsets, a cursor that has found them, unless that takes too long.
/// </param>
internal sealed record ScoreEdit(Score Score, StreamDraws[] Draws, GrainCursor?[] Scouts);
