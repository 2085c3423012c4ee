using Grainer.Scores.Format.Kinds;
using Grainer.Sources;

namespace Grainer.Scores.Format.Tables;

/// <summary>The keys of streams and single grains that only sources with an image heed.</summary>
internal static class ImageKeys
{
    private const string Width = "degrees between the left and the right of a stereo source";
    private const string Unwritten = "by default the grain's own";

    private static readonly ValueKind Angle = new(Quantities.Angle);

    private static readonly Section<Beam> BeamKeys = new(_ => new Beam())
    {
        { "azimuth", Angle, $"degrees to the left, {Unwritten}", b => b.Azimuth, (b, v) => b with { Azimuth = v } },
        { "elevation", Angle, $"degrees upwards, {Unwritten}", b => b.Elevation, (b, v) => b with { Elevation = v } },
    };

    public static WordKind<SourceImage> Image { get; } = new(
        ["stereo", "ambix", "fuma", "n3d"], [SourceImage.Stereo, SourceImage.AmbiX, SourceImage.FuMa, SourceImage.N3D]);

    /// <summary>The keys of a single grain, in the order of a list's columns.</summary>
    public static Column[] Columns { get; } =
    [
        new("width", Width, i => i.Width, (i, v) => i with { Width = v }),
        new(
            "beam-azimuth", "degrees to the left at which a beam hears an Ambisonic source",
            i => i.BeamAzimuth, (i, v) => i with { BeamAzimuth = v }),
        new(
            "beam-elevation", "degrees upwards at which a beam hears an Ambisonic source",
            i => i.BeamElevation, (i, v) => i with { BeamElevation = v }),
    ];

    public static Section<GrainStream> AddTo(Section<GrainStream> table)
    {
        table.Add("width", Angle, Width, s => s.Width, (s, v) => s with { Width = v });
        table.Add(
            "beam", BeamKeys, "the direction that a grain picks out of an Ambisonic source",
            s => s.Beam, (s, v) => s with { Beam = v });
        return table;
    }

    public static Section<Grain> AddTo(Section<Grain> table)
    {
        foreach (Column column in Columns)
        {
            table.Add(
                column.Name, Quantities.Angle, column.Description,
                g => g.Image is null ? null : column.Get(g.Image),
                (g, v) => g with { Image = column.Set(g.Image ?? new(), v) });
        }

        return table;
    }

    public static void Rules(GrainStream stream, Review review)
    {
        if ((stream.GivesWidth || stream.Beam is not null) && review.Scope.Faults == 0)
        {
            IEnumerable<Source> sources = review.Scope.Score.SourcesOf(stream);
            Require(sources, stream.GivesWidth, stream.Beam is null ? null : "beam", review);
        }
    }

    public static void Rules(Grain grain, Review review)
    {
        if (grain.Image is { } image && review.Scope.Faults == 0)
        {
            Score score = review.Scope.Score;
            string name = grain.Source ?? score.OnlySource()!;
            IEnumerable<string> names = score.SourceGroups.GetValueOrDefault(name) ?? [name];
            string? beam = Array.Find(Columns[1..], column => column.Get(image) is not null)?.Name;
            Require(names.Select(each => score.Sources[each]), image.Width is not null, beam, review);
        }
    }

    private static void Require(IEnumerable<Source> sources, bool hasWidth, string? beamKey, Review review)
    {
        if (hasWidth && !sources.Any(source => source is SampledSource { IsStereo: true }))
        {
            review.Report("width", "needs a stereo source, such as {file: piano.wav, image: stereo}");
        }

        if (beamKey is not null && !sources.Any(source => source is SampledSource { Field: not null }))
        {
            review.Report(beamKey, "needs an Ambisonic source, such as {file: street.wav, image: ambix}");
        }
    }

    internal sealed record Column(
        string Name, string Description, Func<GrainImage, double?> Get, Func<GrainImage, double, GrainImage> Set);
}
