using Grainer.Descriptors;
using Grainer.Descriptors.Matching;

namespace Grainer.Scores.Spots;

/// <summary>Finds the spot of each grain of a stream. It depends on the moment alone, so any thread may ask.</summary>
/// <param name="sources">All that the stream can choose.</param>
/// <param name="key">That of the stream's draws.</param>
/// <param name="align">Where a spot is moved.</param>
/// <param name="choose">Gives a grain's spot before that.</param>
internal sealed class SpotFinder(
    DescribedSource[] sources, DrawKey key, GrainAlignment align, SpotFinder.Chooser choose)
{
    /// <summary>The most seconds by which a spot with no period moves, so that stretched noise does not buzz.</summary>
    private const double Jitter = 0.005;

    private static long made;

    // Each key that follows a descriptor asks for the same spot, and a match is slow to find.
    [ThreadStatic]
    private static (long Finder, Moment Moment, Spot Spot) latest;

    private readonly long id = Interlocked.Increment(ref made);
    private readonly ulong jitterKey = key["align"].Bits;

    public delegate Spot Chooser(in Moment moment);

    public DescribedSource[] Sources => sources;

    public Spot At(in Moment moment)
    {
        Moment onset = moment.Onset;
        if (latest.Finder != id || latest.Moment != onset)
        {
            Spot spot = choose(onset);
            latest = (id, onset, spot with { Time = Aligned(sources[spot.Source], spot.Time, onset) });
        }

        return latest.Spot;
    }

    public double At(Descriptor descriptor, in Moment moment)
    {
        Spot spot = At(moment);
        return sources[spot.Source].At(descriptor, spot.Time, moment.Onset);
    }

    /// <summary>The ratio that brings a grain's fundamental to a frequency, or 1 if its spot has no pitch.</summary>
    public double Tuning(double frequency, in Moment moment)
    {
        Spot spot = At(moment);
        DescribedSource source = sources[spot.Source];
        return source.HasPitchAt(spot.Time) ? Math.Max(frequency, 1) / source.At(Descriptor.Fundamental, spot.Time) : 1;
    }

    /// <summary>Analyses the sources for a descriptor, and gives its least and its most.</summary>
    public (double Low, double High) RangeOf(Descriptor descriptor)
    {
        Analyses segmenting = align == GrainAlignment.Onsets ? Analyses.Onsets | Analyses.Levels : Analyses.None;
        DescribedSource.Prepare(sources, Units.Needs(descriptor) | segmenting);
        return (sources.Min(each => each.RangeOf(descriptor).Low),
            sources.Max(each => each.RangeOf(descriptor).High));
    }

    private double Aligned(DescribedSource source, double time, in Moment moment) => align switch
    {
        GrainAlignment.Onsets => source.OnsetNear(time),
        GrainAlignment.Periods => source.MarkNear(time) ?? time + (Jitter * ((2 * moment.Uniform(jitterKey)) - 1)),
        _ => time,
    };
}
