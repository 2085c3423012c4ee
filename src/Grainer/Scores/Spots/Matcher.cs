using Grainer.Descriptors;
using Grainer.Descriptors.Matching;
using Grainer.Dsp;

namespace Grainer.Scores.Spots;

/// <summary>Chooses spots by a linked <see cref="SpotMatch"/>.</summary>
internal sealed class Matcher
{
    /// <summary>The most dB by which a mosaic raises a spot.</summary>
    private const double MostBoost = 30;

    private const int MostRemembered = 1 << 22;

    private readonly Corpus corpus;
    private readonly (Descriptor Descriptor, Value Value)[] wanted;
    private readonly Value among;
    private readonly ulong rankKey;
    private readonly (DescribedSource Source, ReadPoint Point)? like;

    /// <param name="match">Its values are as the grains draw them.</param>
    /// <param name="sources">Those to choose from.</param>
    /// <param name="like">The source that they imitate, and where.</param>
    /// <param name="key">That of the match's draws.</param>
    /// <exception cref="GrainerException">The sources have nothing to choose from.</exception>
    public Matcher(SpotMatch match, DescribedSource[] sources, (DescribedSource, ReadPoint)? like, DrawKey key)
    {
        (Descriptor Descriptor, Value? Value)[] all =
        [
            (Descriptor.Loudness, match.Loudness), (Descriptor.Brightness, match.Brightness),
            (Descriptor.Fundamental, match.Fundamental), (Descriptor.Noisiness, match.Noisiness),
        ];
        wanted = [.. all.Where(each => each.Value is not null).Select(each =>
            (each.Descriptor, each.Value!.Under(key[each.Descriptor.ToString().ToLowerInvariant()])))];
        (this.like, among, rankKey) = (like, match.Among.Under(key["among"]), key["rank"].Bits);

        Analyses analyses = Analyses.Levels | (like is null ? Analyses.None : Analyses.Timbre);
        DescribedSource.Prepare(like is var (target, _) ? [target] : [], analyses);
        DescribedSource.Prepare(sources, wanted.Aggregate(analyses, (sum, each) => sum | Units.Needs(each.Descriptor)));
        corpus = Corpus.Of(
            [.. sources.Select(each => each.Units)], [.. wanted.Select(each => each.Descriptor)], like is not null);
        if (corpus.IsEmpty)
        {
            string which = sources is [var only] ? $"'{only.Name}' is" : "the sources are";
            throw new GrainerException(match.Fundamental is null
                ? $"{which} silent, so there is nothing to choose from"
                : $"{which} without a pitch within {Corpus.Depth} dB of the loudest; match brightness in its place");
        }
    }

    private int MostRanks => (int)Math.Max(among.High, 1);

    // If only the timbre changes, each row of the target has one answer for each rank. It is kept, plus 1.
    private int[] Answers => field ??= like is var (target, _) && wanted.All(each => each.Value.IsConstant)
        && (long)target.Units.Count * MostRanks is <= MostRemembered and var count ? new int[count] : [];

    public Spot Choose(in Moment moment)
    {
        int rank = (int)(moment.Uniform(rankKey) * Math.Clamp(Math.Floor(among.At(moment, 0) + 1e-9), 1, MostRanks));
        if (like is not var (target, point))
        {
            (int nearest, double at, _) = corpus[Nearest(moment, [], rank)];
            return new Spot(nearest, at);
        }

        double named = point.In(target, moment);
        int row = target.UnitAt(named), none = 0;
        ref int answer = ref Answers.Length > 0 ? ref Answers[(row * MostRanks) + rank] : ref none;
        int member = answer > 0 ? answer - 1 : Nearest(moment, corpus.TimbreOf(target.Units, row), rank);
        answer = member + 1;
        (int source, double time, double loudness) = corpus[member];
        double boost = Math.Min(target.At(Descriptor.Loudness, named) - loudness, MostBoost);
        return new Spot(source, time, PortableMath.FromDecibels(boost));
    }

    private int Nearest(in Moment moment, ReadOnlySpan<float> timbre, int rank)
    {
        Span<double> numbers = stackalloc double[wanted.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = wanted[i].Value.At(moment, 0);
        }

        return corpus.Nearest(numbers, timbre, rank);
    }
}
