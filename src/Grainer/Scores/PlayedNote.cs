namespace Grainer.Scores;

/// <summary>One note of a stream's <see cref="Notes"/>.</summary>
/// <param name="Time">When it begins, in seconds from the stream's start.</param>
/// <param name="Duration">The seconds for which it is held, which are infinite if it never ends.</param>
/// <param name="Key">From 0 to 127, where 60 is middle C.</param>
/// <param name="Velocity">From 1 to 127.</param>
public readonly record struct PlayedNote(double Time, double Duration, int Key, int Velocity = 127);
