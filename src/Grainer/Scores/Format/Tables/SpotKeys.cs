using Grainer.Dsp;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of a stream by which its grains go by the sound of their source.</summary>
internal static class SpotKeys
{
    private static readonly ValueKind Frequency = new(
        new NumberKind(Unit.Hertz, 1, Limits.MaxFrequency), Overrun.Raised);

    public static NameKind OneSource { get; } = new("the name of a source", NameKind.Source.Names)
    {
        Rule = (name, score) => score.Sources.ContainsKey(name)
            ? null
            : $"'{name}' is a folder; name one sound, such as '{score.SourceGroups[name][0]}'",
    };

    public static Section<SpotMatch> MatchKeys { get; } = new(_ => new SpotMatch(), MatchRules)
    {
        {
            "loudness", new ValueKind(NumberKind.Within(Unit.Decibels, Limits.MaxNumber)),
            "the level to look for, in dB",
            m => m.Loudness, (m, v) => m with { Loudness = v }
        },
        {
            "brightness", Frequency, "the spectrum's centroid to look for, in Hz",
            m => m.Brightness, (m, v) => m with { Brightness = v }
        },
        {
            "fundamental", Frequency, "the pitch to look for, in Hz or as a note",
            m => m.Fundamental, (m, v) => m with { Fundamental = v }
        },
        {
            "noisiness", new ValueKind(new NumberKind(Unit.Share, 0, 1), Overrun.Harmless),
            "from 0 for a periodic sound to 1 for noise", m => m.Noisiness, (m, v) => m with { Noisiness = v }
        },
        {
            "like", OneSource, "a source whose timbre and loudness to imitate",
            m => m.Like, (m, v) => m with { Like = v }
        },
        {
            "among", new ValueKind(new NumberKind(Unit.None, 1, Limits.MaxAmong), Overrun.Raised),
            "how many of the nearest spots a grain draws from", m => m.Among, (m, v) => m with { Among = v }
        },
    };

    public static Section<GrainStream> AddTo(Section<GrainStream> table)
    {
        table.Add("match", MatchKeys, "how the spots should sound", s => s.Match, (s, v) => s with { Match = v });
        table.Add(
            "tune", Frequency, "the frequency or note at which each spot's fundamental sounds",
            s => s.Tune, (s, v) => s with { Tune = v });
        table.Add(
            "align",
            new WordKind<GrainAlignment>(
                ["none", "onsets", "periods"], [GrainAlignment.None, GrainAlignment.Onsets, GrainAlignment.Periods]),
            "what in the source a grain is moved to", s => s.Align, (s, v) => s with { Align = v });
        return table;
    }

    /// <summary>Finds a linked stream's spots, and holds it to the rules on them.</summary>
    public static void Rules(GrainStream stream, SpotLinker spots, Review review)
    {
        string key = stream.Match is not null ? "match" : stream.Tune is not null ? "tune" : "align";
        if (!stream.HasSpotKeys || review.Scope.Faults > 0)
        {
            return;
        }

        review.Try(key, review.PlaceOf(key), () => spots.Link());
        if (stream.Tune is null || spots.Finder is not { } finder)
        {
            return;
        }

        spots.NeedPitch(finder.Sources, review.PlaceOf("tune"), "tune does nothing");
        double ratio = stream.Pitch.Magnitude * PortableMath.Exp2((stream.Transpose.High + stream.HighestGlide) / 12)
            * (stream with { Spots = finder }).HighestTuning;
        if (ratio > Limits.MaxPitch)
        {
            review.Report("tune", $"it can take the pitch to a ratio of {Wording.Show(Math.Round(ratio))}; "
                + $"the most is {Wording.Show(Limits.MaxPitch)}");
        }
    }

    private static void MatchRules(SpotMatch match, Review review)
    {
        if (review.Trusts(MatchKeys.Names)
            && match is { Loudness: null, Brightness: null, Fundamental: null, Noisiness: null, Like: null })
        {
            throw new GrainerException("say what to look for: loudness, brightness, fundamental, noisiness or like");
        }
    }
}
