namespace Grainer.Scores.Spots;

/// <summary>The point of a source that lies under a grain's centre of energy, or at its onset if so aligned.</summary>
/// <param name="Source">The index in <see cref="SpotFinder.Sources"/>.</param>
/// <param name="Time">Seconds into it, which may lie beyond its ends.</param>
/// <param name="Gain">The factor that brings it to the loudness which it imitates.</param>
internal readonly record struct Spot(int Source, double Time, double Gain = 1);
