using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>A note that is played while a score plays.</summary>
/// <param name="Start">When its key was struck, in seconds.</param>
/// <param name="Held">The seconds until the key was let go, which are infinite while it is down.</param>
/// <param name="Stroke">It tells the note from all others.</param>
internal readonly record struct LiveNote(double Start, double Held, Stroke Stroke);
