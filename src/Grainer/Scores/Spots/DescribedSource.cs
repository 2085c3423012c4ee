using Grainer.Descriptors;
using Grainer.Descriptors.Matching;
using Grainer.Sources;
using Grainer.Sources.Live;

namespace Grainer.Scores.Spots;

/// <summary>A source's descriptors at any time, also before its start, past its end or in a later pass.</summary>
internal sealed class DescribedSource(string name, Source source, bool bySegments = false)
{
    private readonly Rows? described = source is LiveInput ? null : Units.RowsOf(source.Description);
    private readonly TapeMeter? meter = (source as LiveInput)?.Playhead?.Meter;
    private readonly bool loops = source is SampledSource { Loops: true } or PartialSource { Loops: true };

    public string Name => name;

    /// <summary>A live input has only a loudness and a brightness. Its times rise to 0 at its end.</summary>
    public bool IsLive => described is null;

    public Units Units => bySegments ? Rows.AsSegments : Rows;

    private Rows Rows => described!;

    /// <summary>Runs, on every core, the analyses that some sources lack.</summary>
    public static void Prepare(IEnumerable<DescribedSource> sources, Analyses analyses) =>
        Description.Prepare(sources.Where(each => !each.IsLive).Select(each => each.Rows.Description), analyses);

    /// <summary>The time that a position in seconds and a share of the source name.</summary>
    public double TimeAt(double position, double scan) => (IsLive ? -1 : 1) * (position + (scan * source.Duration));

    public double At(Descriptor descriptor, double time) => Units.At(descriptor, Within(time));

    /// <summary>The same for a grain of any source. A live input's depends on the grain's onset.</summary>
    public double At(Descriptor descriptor, double time, in Moment onset) => !IsLive ? At(descriptor, time)
        : descriptor == Descriptor.Loudness ? meter!.At(onset.Time, -time).Loudness
        : meter!.At(onset.Time, -time).Brightness;

    public (double Low, double High) RangeOf(Descriptor descriptor) => !IsLive ? Units.RangeOf(descriptor)
        : descriptor == Descriptor.Loudness ? (Levels.Silence, TapeMeter.Loudest)
        : (0, TapeMeter.Brightest);

    public int UnitAt(double time) => Units.IndexAt(Within(time));

    public bool HasPitchAt(double time) => Units.HasPitchAt(Within(time));

    public double? MarkNear(double time) => time - Within(time) + Rows.MarkNear(Within(time));

    public double OnsetNear(double time)
    {
        double within = Within(time), onset = Rows.AsSegments.OnsetNear(within);
        double nextPass = source.Duration + Rows.AsSegments.TimeOf(0);
        return time - within + (loops && nextPass - within < Math.Abs(within - onset) ? nextPass : onset);
    }

    // The slack keeps the start of a pass from being rounded into the end of the one before.
    private double Within(double time) =>
        loops ? time - (Math.Floor((time + 1e-9) / source.Duration) * source.Duration) : time;
}
