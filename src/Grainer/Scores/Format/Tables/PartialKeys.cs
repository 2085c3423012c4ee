using Grainer.Scores.Format.Kinds;
using Grainer.Sources;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of a stream that only sources made of partials heed.</summary>
internal static class PartialKeys
{
    private static readonly string[] Names = ["speed", "sines", "noise", "noise-bands", "gate", "cross"];
    private static readonly ValueKind Gain = new(new NumberKind(Unit.Amplitude, 0, Limits.MaxGain), Overrun.Mirrored);

    private static readonly NameKind Model = new("the name of a source", NameKind.Source.Names) { Rule = ModelFault };

    private static readonly Section<PartialCross> CrossKeys = new(_ => new PartialCross { Source = "" })
    {
        { "source", Model, "the other source made of partials", c => c.Source, (c, v) => c with { Source = v }, true },
        {
            "position", Quantities.Position, "where it starts to be read, in seconds",
            c => c.Position, (c, v) => c with { Position = v }
        },
        { "own", Gain, "the factor on a partial's own amplitude", c => c.Own, (c, v) => c with { Own = v } },
        { "other", Gain, "the factor on the other's amplitude there", c => c.Other, (c, v) => c with { Other = v } },
    };

    public static Section<GrainStream> AddTo(Section<GrainStream> table, Section<Bins> range)
    {
        table.Add(
            "speed", new ValueKind(NumberKind.Within(Unit.Share, Limits.MaxPitch)),
            "how fast a grain moves through its partials", s => s.Speed, (s, v) => s with { Speed = v });
        table.Add("sines", Gain, "the gain of the partials", s => s.Sines, (s, v) => s with { Sines = v });
        table.Add("noise", Gain, "the gain of the noise bands", s => s.Noise, (s, v) => s with { Noise = v });
        table.Add(
            "noise-bands", range, "which of the 25 noise bands sound",
            s => s.NoiseBands, (s, v) => s with { NoiseBands = v });
        table.Add(
            "gate", new CurveKind(Unit.Amplitude), "a curve over amplitude that scales each partial",
            s => s.Gate, (s, v) => s with { Gate = v });
        table.Add(
            "cross", CrossKeys, "takes amplitudes from another source's partials",
            s => s.Cross, (s, v) => s with { Cross = v });
        return table;
    }

    public static void Rules(GrainStream stream, Review review)
    {
        string? key = Array.Find(Names, review.Gives);
        if (key is null || review.Scope.Faults > 0 || !review.Trusts("source"))
        {
            return;
        }

        if (!review.Scope.Score.SourcesOf(stream).Any(source => source is PartialSource))
        {
            review.Warn(key, $"{key} does nothing here, as the stream's source is not made of partials");
        }
    }

    private static string? ModelFault(string name, Score score) =>
        score.Sources.GetValueOrDefault(name) is PartialSource
            ? null
            : $"{Wording.Quote(name)} is not one source made of partials; analyze it, or use a cross step in spectrum";
}
