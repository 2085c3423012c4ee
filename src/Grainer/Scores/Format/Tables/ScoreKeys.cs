using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys at the top of a score. Those that others refer to come first.</summary>
internal static class ScoreKeys
{
    private static readonly WordKind<OutputFormat> Formats = new(
        ["ambix", "fuma", "uhj", "binaural", "speakers"],
        [OutputFormat.AmbiX, OutputFormat.FuMa, OutputFormat.Uhj, OutputFormat.Binaural, OutputFormat.Speakers]);

    public static Section<OutputSettings> Output { get; } = new(_ => new OutputSettings(), OutputRules)
    {
        {
            // These two come before the format, which overrules what they imply.
            "layout", new LayoutKind(), "the loudspeakers: a layout's name, or a JSON or CSV file",
            o => o.Layout, (o, v) => o with { Layout = v, Format = OutputFormat.Speakers }
        },
        {
            "hrtf", new HeadKind(), "the head for headphones: a SOFA file",
            o => o.Head, (o, v) => o with { Head = v, Format = OutputFormat.Binaural }
        },
        {
            "format", Formats, "what the sound field is turned into", o => o.Format, (o, v) => o with { Format = v }
        },
        { "order", Quantities.Order, "the Ambisonic order", o => o.Order, (o, v) => o with { Order = v } },
        {
            "bits", new WordKind<int>(["16", "24", "32"], [16, 24, 32]), "the size of a sample, where 32 is float",
            o => o.Bits, (o, v) => o with { Bits = v }
        },
        {
            "crossover", new NumberKind(Unit.Hertz, Crossover.Lowest, Crossover.Highest),
            "the frequency below which the subwoofers play", o => o.Crossover, (o, v) => o with { Crossover = v }
        },
    };

    public static Section<Score> Table { get; } = new(_ => new Score(), Rules, (score, scope) => scope.Score = score)
    {
        { "tempo", new TempoKind(), "beats a minute", s => s.Tempo, (s, v) => s with { Tempo = v } },
        { "version", new WholeKind(1, Limits.Version), "the version of the format", _ => Limits.Version, (s, _) => s },
        {
            "rate", new WholeKind(new NumberKind(Unit.Hertz, Limits.MinRate, Limits.MaxRate)),
            "the output's samples a second", s => s.Rate, (s, v) => s with { Rate = v }
        },
        { "seed", new SeedKind(), "the number that decides every draw", s => s.Seed, (s, v) => s with { Seed = v } },
        {
            "level", Quantities.Level, "the level of the whole piece in dB",
            s => s.Level, (s, v) => s with { Level = v }
        },
        {
            "quality", new WordKind<Quality>(["normal", "best"], [Quality.Normal, Quality.Best]),
            "how exactly grains read their sounds", s => s.Quality, (s, v) => s with { Quality = v }
        },
        { "output", Output, "what a render produces", s => s.Output, (s, v) => s with { Output = v } },
        { "curves", new CurvesKind(), "lists of points, by name", s => s.Curves, (s, v) => s with { Curves = v } },
        {
            "controls", new ControlsKind(), "values that all streams can follow, by name",
            s => s.Controls.Count > 0 ? s.Controls : null, (s, v) => s with { Controls = v }
        },
        {
            "sources", new SourcesKind(), "the sounds that grains read, by name",
            s => new SourcesKind.Set(s.Sources, s.SourceGroups),
            (s, v) => s with { Sources = v.Sources, SourceGroups = v.Groups }
        },
        {
            "filters", new FiltersKind(), "filter presets by name, or bank files of them",
            s => s.Filters.Count > 0 ? s.Filters : null, (s, v) => s with { Filters = v }
        },
        {
            "analysis", AnalysisKeys.Table, "the phase vocoder's settings",
            s => s.Analysis, (s, v) => s with { Analysis = v }
        },
        { "room", new RoomKind(), "the walls that give echoes", s => s.Room, (s, v) => s with { Room = v } },
        { "air", Quantities.Switch, "whether distance takes treble", s => s.Air, (s, v) => s with { Air = v } },
        { "reverb", new ReverbKind(), "the convolution reverb", s => s.Reverb, (s, v) => s with { Reverb = v } },
        {
            "listener", ListenerKeys.Table, "how the listener's head is turned",
            s => s.Listener, (s, v) => s with { Listener = v }
        },
        {
            "streams", new ListKind<GrainStream>(
                StreamKeys.Table, $"up to {Limits.MaxStreams} streams", 0, Limits.MaxStreams),
            "the streams of grains", s => s.Streams, (s, v) => s with { Streams = v }
        },
        {
            "grains", new GrainsKind(), "single grains, or the path of a CSV file of them",
            s => s.Grains.Count > 0 ? s.Grains : null, (s, v) => s with { Grains = v }
        },
    };

    // The decoder refuses these too, once flags have had their say, but knows no line.
    private static void OutputRules(OutputSettings output, Review review)
    {
        if (review.IsWritten && output is { Format: OutputFormat.FuMa, Order: > 3 })
        {
            review.Report("order", $"FuMa ends at order 3; use the format ambix for order {output.Order}");
        }

        if (review.IsWritten && output is { Format: OutputFormat.Speakers, Crossover: not null, Layout: { } layout }
            && Crossover.Misfit(layout) is { } misfit)
        {
            review.Report("crossover", misfit);
        }
    }

    private static void Rules(Score score, Review review)
    {
        if (score.Streams.Count > Limits.MaxAnalyses && CountAnalyses(score) > Limits.MaxAnalyses)
        {
            review.Report("streams", $"they may have {Limits.MaxAnalyses} different analyses; let some share one");
        }

        if (review.Trusts("sources", "controls", "streams")
            && Workload.FindIdler(score) is (int stream, string message))
        {
            review.Report("streams", stream, message);
        }
    }

    private static int CountAnalyses(Score score) => score.Streams
        .Where(stream => stream is { HasBins: true }).DistinctBy(stream => stream.Analysis ?? score.Analysis).Count();
}
