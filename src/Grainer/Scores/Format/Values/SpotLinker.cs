using Grainer.Descriptors;
using Grainer.Descriptors.Matching;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;
using Grainer.Scores.Spots;

namespace Grainer.Scores.Format.Values;

/// <summary>
/// Links what one stream knows of its sources: its spots, and the descriptors that its values follow.
/// </summary>
internal sealed class SpotLinker(Linker linker, GrainStream stream, DrawKey key)
{
    // In the order of the descriptors, with the ends between which each is mapped unless others are given.
    private static readonly (string Name, double Min, double Max)[] Table =
    [
        ("loudness", -60, 0), ("brightness", 100, 10_000), ("fundamental", 40, 4000), ("noisiness", 0, 1),
        ("period", 1.0 / 4000, 1.0 / 40), ("segment", 0, 1),
    ];

    public static string[] Names { get; } = [.. Table.Select(row => row.Name)];

    /// <summary>Null until something needs the stream's spots.</summary>
    public SpotFinder? Finder { get; private set; } = stream.Spots;

    private Score Score => linker.Scope.Score;

    /// <summary>A descriptor of the grain's spot, or of another source at the stream's position and scan.</summary>
    public Followed Follow(string name, string? source)
    {
        var descriptor = (Descriptor)Array.IndexOf(Names, name);
        (_, double min, double max) = Table[(int)descriptor];
        Value value = linker.Once(
            source is null ? name : $"{name} of {source}",
            () => source is null ? OfSpot(descriptor) : OfOther(descriptor, Other(source)));
        return new(value, min, max) { IsFrequency = descriptor is Descriptor.Brightness or Descriptor.Fundamental };
    }

    public SpotFinder Link()
    {
        // The value only puts the spot on the linker's trail, where a circle shows.
        linker.Once("the spot", () =>
        {
            Finder ??= Find();
            return 0;
        });
        return Finder!;
    }

    /// <summary>Warns if no source has any pitch.</summary>
    public void NeedPitch(IEnumerable<DescribedSource> sources, Place? place, string outcome)
    {
        DescribedSource.Prepare(sources, Analyses.Pitch);
        if (!sources.Any(source => source.Units.Fundamental.Any(pitch => !float.IsNaN(pitch))))
        {
            linker.Scope.Warn(
                place, $"there is no pitch in {Wording.Either(sources.Select(source => source.Name))}, so {outcome}");
        }
    }

    private Value OfSpot(Descriptor descriptor)
    {
        SpotFinder finder = Link();
        RequireOfLive(descriptor, finder.Sources);
        (double, double) range = finder.RangeOf(descriptor);
        WarnOfNoPitch(descriptor, finder.Sources);
        return Value.Measured((in Moment onset) => finder.At(descriptor, onset), range);
    }

    private Value OfOther(Descriptor descriptor, DescribedSource source)
    {
        ReadPoint point = Point();
        RequireOfLive(descriptor, [source]);
        DescribedSource.Prepare([source], Units.Needs(descriptor));
        WarnOfNoPitch(descriptor, [source]);
        return Value.Measured(
            (in Moment onset) => source.At(descriptor, point.In(source, onset), onset), source.RangeOf(descriptor),
            point.Position, point.Scan);
    }

    private static void RequireOfLive(Descriptor descriptor, DescribedSource[] sources)
    {
        if (descriptor is not (Descriptor.Loudness or Descriptor.Brightness))
        {
            RefuseLive(Names[(int)descriptor], sources);
        }
    }

    private static void RefuseLive(string what, DescribedSource[] sources)
    {
        if (Array.Find(sources, source => source.IsLive) is { } live)
        {
            throw new GrainerException($"{what} needs a whole sound, and '{live.Name}' is a live input; "
                + "follow its loudness or brightness, or use a file");
        }
    }

    private void WarnOfNoPitch(Descriptor descriptor, DescribedSource[] sources)
    {
        if (descriptor is Descriptor.Fundamental or Descriptor.Period)
        {
            NeedPitch(sources, linker.Place, $"the fundamental counts as {Units.NoPitch} Hz");
        }
    }

    private SpotFinder Find()
    {
        StopAtFaults();
        IReadOnlyList<string> choices = stream.Source?.Names ?? [Score.OnlySource()
            ?? throw new GrainerException("the stream needs a source; say which with its source key")];
        IReadOnlyList<string>[] groups =
            [.. choices.Select(name => Score.SourceGroups.GetValueOrDefault(name) ?? [name])];
        Dictionary<string, int> indices = groups.SelectMany(group => group).Distinct().Index()
            .ToDictionary(each => each.Item, each => each.Index);
        DescribedSource[] sources = [.. indices.OrderBy(each => each.Value).Select(each =>
            new DescribedSource(each.Key, Score.Sources[each.Key], stream.Align == GrainAlignment.Onsets))];
        if (stream.HasSpotKeys)
        {
            RefuseLive(stream.Match is not null ? "match" : stream.Tune is not null ? "tune" : "align", sources);
        }

        DescribedSource.Prepare(sources, stream.Align switch
        {
            GrainAlignment.Onsets => Analyses.Onsets,
            GrainAlignment.Periods => Analyses.Pitch | Analyses.Marks,
            _ => Analyses.None,
        });
        return new SpotFinder(sources, key, stream.Align, stream.Match is null
            ? AsNamed(sources, [.. groups.Select(group => group.Select(name => indices[name]).ToArray())])
            : Matching(stream.Match, sources));
    }

    private SpotFinder.Chooser AsNamed(DescribedSource[] sources, int[][] groups)
    {
        Value index = linker.Once(
            "source", () => ValueKind.Plain.Link(stream.Source?.Index ?? 0, linker).Under(key["source"]));
        (ReadPoint point, ulong memberKey) = (Point(), key["member"].Bits);
        return (in Moment moment) =>
        {
            int source = Choice.Member(Choice.From(groups, index, 0, moment), memberKey, moment);
            return new Spot(source, point.In(sources[source], moment));
        };
    }

    private SpotFinder.Chooser Matching(SpotMatch match, DescribedSource[] sources)
    {
        linker.Once("match", () =>
        {
            match = SpotKeys.MatchKeys.Link(match, linker);
            return 0;
        });
        StopAtFaults();
        RefuseLive("match", match.Like is null ? [] : [Other(match.Like)]);
        return new Matcher(
            match, sources, match.Like is null ? null : (Other(match.Like), Point()), key["match"]).Choose;
    }

    private DescribedSource Other(string name)
    {
        StopAtFaults();
        return new DescribedSource(SpotKeys.OneSource.Check(name, linker.Scope), Score.Sources[name]);
    }

    private ReadPoint Point() => new(linker.Key("position"), linker.Key("scan"), stream.Scan is not null);

    // A faulty score may lack its sources, and should not wait for their analysis.
    private void StopAtFaults()
    {
        if (linker.Scope.Faults > 0)
        {
            throw MistakeException.Listed;
        }
    }
}
