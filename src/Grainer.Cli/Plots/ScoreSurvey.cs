using Grainer.Scores;

namespace Grainer.Cli.Plots;

/// <summary>What a picture must know of a score's grains before it draws them, gathered in one pass.</summary>
internal sealed class ScoreSurvey
{
    /// <summary>More grains than this would hide each other, so they become a density map.</summary>
    public const int MostMarks = 50_000;

    /// <summary>Of one series: the trails that can be told apart, and the marks that leave a map in sight.</summary>
    public const int MostTrails = 300, MostOnAMap = 1000;

    // So many series get that much, and any more share it.
    private const int FullShares = 8;

    // Among all the trails.
    private const int Steps = 4096;

    public ScoreSurvey(Score score)
    {
        Series = new Series(score);
        Counts = new long[Series.Names.Count];
        GrainSample[] movers = Samples(MostTrails), marks = Samples(MostOnAMap);
        foreach (GrainPoint grain in GrainPoint.Of(score))
        {
            Counts[grain.Series]++;
            Include(grain);
            End = grain.Time;
            marks[grain.Series].Add(grain);
            if (++Total <= MostMarks)
            {
                Marks.Add(grain);
            }

            if (grain.Trail is not null)
            {
                Movers++;
                movers[grain.Series].Add(grain);
            }
        }

        int steps = Steps / Math.Max(1, movers.Sum(sample => sample.Count));
        Trails = [.. movers.SelectMany(sample => sample.Grains).Select(grain => grain.Trail!.From(grain, steps))];
        Array.ForEach(Trails, trail => Array.ForEach(trail, Include));
        if (IsDense)
        {
            // A map of one series needs no marks, but for those at which its trails start.
            IEnumerable<GrainSample> shown = Counts.Count(count => count > 0) > 1 ? [.. marks, .. movers] : movers;
            Marks = [.. shown.SelectMany(sample => sample.Grains).DistinctBy(grain => grain.Rank)];
        }
    }

    public Series Series { get; }

    /// <summary>The grains of each series.</summary>
    public long[] Counts { get; }

    public long Total { get; }

    /// <summary>Whether there are too many for <see cref="Marks"/> to hold them all.</summary>
    public bool IsDense => Total > MostMarks;

    /// <summary>All the grains or, if they are dense, some of each series.</summary>
    public List<GrainPoint> Marks { get; } = [];

    /// <summary>The grains that move or glide.</summary>
    public long Movers { get; }

    /// <summary>The ways of those or, if they are many, of some of each series.</summary>
    public GrainPoint[][] Trails { get; }

    public bool HasBeams { get; private set; }

    public Interval Pitches { get; private set; } = Interval.Empty;

    public Interval Bands { get; private set; } = Interval.Empty;

    public Interval ReadPoints { get; private set; } = Interval.Empty;

    /// <summary>In metres, with the listener's own.</summary>
    public Interval Heights { get; private set; } = new(0, 0);

    /// <summary>Whether grains move, and not all of them keep to the level of the ears.</summary>
    public bool NeedsSideView => Heights.Length > 1e-6 && Trails.Any(trail => trail[0].Trail!.Moves);

    /// <summary>The farthest that a grain lies to any side, in metres, and at least 1.</summary>
    public double Reach { get; private set; } = 1;

    /// <summary>The last onset, in seconds.</summary>
    public double End { get; }

    /// <summary>That, or the end of the last trail.</summary>
    public double Until { get; private set; }

    private GrainSample[] Samples(int most) =>
        [.. Counts.Select(_ => new GrainSample(Math.Clamp(most * FullShares / Counts.Length, 1, most)))];

    private void Include(GrainPoint grain)
    {
        HasBeams |= grain.Beam is not null;
        Pitches = Pitches.With(grain.Semitones);
        Bands = Bands.With(grain.Band.Low).With(grain.Band.High);
        ReadPoints = ReadPoints.With(grain.ReadPoint);
        Heights = Heights.With(grain.Up);
        Reach = double.MaxNumber(Reach, Math.Max(Math.Abs(grain.Right), Math.Abs(grain.Front)));
        Until = Math.Max(Until, grain.Time);
    }
}
