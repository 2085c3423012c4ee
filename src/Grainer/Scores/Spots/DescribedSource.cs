using Grainer.Descriptors;
using Grainer.Descriptors.Matching;
using Grainer.Sources;

namespace Grainer.Scores.Spots;

/// <summary>A source's descriptors at any time, also before its start, past its end or in a later pass.</summary>
internal sealed class DescribedSource(string name, Source source, bool bySegments = false)
{
    private readonly Rows rows = Units.RowsOf(source.Description);
    private readonly bool loops = source is SampledSource { Loops: true } or PartialSource { Loops: true };

    public string Name => name;

    public Units Units => bySegments ? rows.AsSegments : rows;

    /// <summary>Runs, on every core, the analyses that some sources lack.</summary>
    public static void Prepare(IEnumerable<DescribedSource> sources, Analyses analyses) =>
        Description.Prepare(sources.Select(each => each.rows.Description), analyses);

    /// <summary>The time that a position in seconds and a share of the source name.</summary>
    public double TimeAt(double position, double scan) => position + (scan * source.Duration);

    public double At(Descriptor descriptor, double time) => Units.At(descriptor, Within(time));

    public int UnitAt(double time) => Units.IndexAt(Within(time));

    public bool HasPitchAt(double time) => Units.HasPitchAt(Within(time));

    public double? MarkNear(double time) => time - Within(time) + rows.MarkNear(Within(time));

    public double OnsetNear(double time)
    {
        double within = Within(time), onset = rows.AsSegments.OnsetNear(within);
        double nextPass = source.Duration + rows.AsSegments.TimeOf(0);
        return time - within + (loops && nextPass - within < Math.Abs(within - onset) ? nextPass : onset);
    }

    // The slack keeps the start of a pass from being rounded into the end of the one before.
    private double Within(double time) =>
        loops ? time - (Math.Floor((time + 1e-9) / source.Duration) * source.Duration) : time;
}
