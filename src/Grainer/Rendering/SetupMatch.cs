using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Rendering;

/// <summary>
/// Tells whether what a renderer builds once serves another score: its <see cref="Setup"/>, its mixdown, its palette
/// and its spectrum steps. All else in a score is drawn grain by grain.
/// </summary>
internal static class SetupMatch
{
    /// <summary>Both scores must be valid. In doubt, the answer is no.</summary>
    public static bool Serves(Score one, Score other) =>
        (one.Rate, one.Seed, one.Level, one.Air, one.Quality)
            == (other.Rate, other.Seed, other.Level, other.Air, other.Quality)
        && (one.Output, one.Analysis, one.Reverb) == (other.Output, other.Analysis, other.Reverb)
        && (one.Room?.Depth, one.Room?.Order) == (other.Room?.Depth, other.Room?.Order)
        && AreEqual(one.Room?.Walls, other.Room?.Walls)
        && AreAlike(one.Sources, other.Sources, AreAlike)
        && AreAlike(one.SourceGroups, other.SourceGroups, AreEqual)
        && AreAlike(one.Filters, other.Filters, AreEqual)
        && AreEqual(one.Grains, other.Grains)
        && (one.Grains.Count == 0 || AreAlike(one.Curves, other.Curves, Curve.AreAlike))
        && one.Streams.Count == other.Streams.Count
        && one.Streams.Zip(other.Streams).All(pair => AreAlike(pair.First, pair.Second)
            && pair.First.Envelope.Names.All(name => Curve.AreAlike(one.FindCurve(name)!, other.FindCurve(name)!)));

    private static bool AreAlike(GrainStream one, GrainStream other) =>
        AreEqual(one.Source?.Names, other.Source?.Names) && AreEqual(one.Envelope.Names, other.Envelope.Names)
        && (one.HasBins, one.Analysis) == (other.HasBins, other.Analysis)
        && (one.Move is null, one.Notes?.IsLive) == (other.Move is null, other.Notes?.IsLive)
        && one.Spectrum.Count == other.Spectrum.Count
        && one.Spectrum.Zip(other.Spectrum).All(pair => AreAlike(pair.First, pair.Second));

    private static bool AreAlike(SpectrumStep one, SpectrumStep other) => (one, other) switch
    {
        (Threshold a, Threshold b) => AreEqual(a.Contour, b.Contour),
        (Filter a, Filter b) => (a.Shape, a.Morph) == (b.Shape, b.Morph)
            && AreEqual(a.Points, b.Points) && AreEqual(a.Presets, b.Presets),
        (Cross a, Cross b) => a.Source == b.Source,
        (Warp a, Warp b) => AreEqual(a.Map, b.Map),
        _ => false,
    };

    private static bool AreAlike(Source one, Source other) =>
        one == other || (one is LiveInput a && other is LiveInput b
        && (a.Channel, a.Memory, a.StandIn) == (b.Channel, b.Memory, b.StandIn) && Value.AreAlike(a.Freeze, b.Freeze));

    private static bool AreAlike<T>(
        IReadOnlyDictionary<string, T> one, IReadOnlyDictionary<string, T> other, Func<T, T, bool> areAlike) =>
        one.Count == other.Count
        && one.All(entry => other.TryGetValue(entry.Key, out T? value) && areAlike(entry.Value, value));

    private static bool AreEqual<T>(IReadOnlyList<T>? one, IReadOnlyList<T>? other) =>
        one == other || (one is not null && one.Count == other?.Count && one.SequenceEqual(other));
}
