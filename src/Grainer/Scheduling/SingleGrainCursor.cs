using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Runs through a score's single grains by onset, and those with one onset in the order given.</summary>
internal sealed class SingleGrainCursor : GrainCursor
{
    private readonly Score score;
    private readonly Palette palette;
    private readonly ulong memberKey;
    private readonly int[] order;
    private readonly MotionDraw? motion;
    private int next;

    public SingleGrainCursor(Score score, Palette palette, double from, MotionDraw? motion)
    {
        (this.score, this.palette, this.motion) = (score, palette, motion);
        memberKey = DrawKey.Of(score)["grains"]["member"].Bits;
        order = [.. Enumerable.Range(0, score.Grains.Count).OrderBy(i => score.Grains[i].Time)];
        foreach (int i in order)
        {
            // Resolving each grain once fills the palette before anyone reads it.
            next += Resolve(i).Time < from ? 1 : 0;
        }

        Look();
    }

    public override void Take(out ScheduledGrain grain)
    {
        grain = Resolve(order[next++]);
        grain = motion?.Placed(grain) ?? grain;
        Look();
    }

    private void Look() => Time = next < order.Length ? score.Grains[order[next]].Time : double.PositiveInfinity;

    private ScheduledGrain Resolve(int index)
    {
        Grain grain = score.Grains[index];
        int[] group = palette.SourcesOf(grain.Source);
        int source = group[(int)(new Moment(0, index).Uniform(memberKey) * group.Length)];
        int? partials = (palette.Sources[source] as PartialSource)?.Count;
        BinRange drawn = grain.Bins is { } bins
            ? RangeDraw.Cut(bins.First, bins.Step, bins.Count, partials ?? (score.Analysis.Size / 2) + 1)
            : default;
        BinRange range = partials is null ? drawn : default;
        return new ScheduledGrain
        {
            Time = grain.Time,
            Duration = grain.Duration,
            Position = grain.Position,
            Pitch = grain.Pitch,
            Gain = grain.Gain,
            Azimuth = grain.Azimuth,
            Elevation = grain.Elevation,
            Distance = grain.Distance,
            Send = grain.Send,
            Source = source,
            Envelope = palette.EnvelopeOf(grain.Envelope),
            Analysis = range.Step == 0 ? 0 : palette.AnalysisOf(score.Analysis),
            Stream = -1,
            First = range.First,
            Step = range.Step,
            Count = range.Count,
            Partials = partials is null ? default : new(drawn.First, drawn.Step, drawn.Count),
            Number = index,
        };
    }
}
