using Grainer.Dsp;
using Grainer.Partials.Synthesis;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Cli.Plots;

/// <summary>A grain in the units of a score's picture. What it lacks is not finite.</summary>
internal readonly record struct GrainPoint
{
    /// <summary>Bands are drawn from this frequency up, in Hz.</summary>
    private const double LowestFrequency = 20;

    /// <summary>Its index in the score's <see cref="Plots.Series"/>.</summary>
    public int Series { get; init; }

    public double Time { get; init; }

    /// <summary>Degrees from −180 to 180.</summary>
    public double Azimuth { get; init; }

    /// <summary>The degrees between the sides of a stereo grain, and 0 for any other.</summary>
    public double Width { get; init; }

    /// <summary>The azimuth of its beam in its source, from −180 to 180.</summary>
    public double? Beam { get; init; }

    public double Semitones { get; init; }

    /// <summary>Seconds into the source.</summary>
    public double ReadPoint { get; init; }

    /// <summary>From its lowest bin or partial to its highest, in log₁₀ Hz before transposition.</summary>
    public Interval Band { get; init; }

    /// <summary>Metres to the listener's right.</summary>
    public double Right { get; init; }

    /// <summary>Metres in front of the listener.</summary>
    public double Front { get; init; }

    /// <summary>Metres above the listener.</summary>
    public double Up { get; init; }

    /// <summary>A fixed random number, by which grains are chosen where not all can be shown.</summary>
    public double Rank { get; init; }

    /// <summary>Null if it neither moves nor glides.</summary>
    public Trail? Trail { get; init; }

    public static IEnumerable<GrainPoint> Of(Score score)
    {
        var scheduler = new Scheduler(score);
        var series = new Series(score);
        while (scheduler.TryNext(out ScheduledGrain grain))
        {
            (double sine, double cosine) = double.SinCosPi(grain.Azimuth / 180);
            double reach = grain.Distance * double.CosPi(grain.Elevation / 180);
            GrainImage? image = scheduler.DrawsOf(grain.Stream).Image?.Describe(grain, scheduler.Sources[grain.Source]);
            Interval hz = BandOf(grain, scheduler, score.Rate);
            yield return new GrainPoint
            {
                Series = series.Of(grain),
                Time = grain.Time,
                Azimuth = AzimuthOf(grain.Azimuth, grain.Elevation),
                Width = Math.Abs(Math.IEEERemainder(image?.Width ?? 0, 720)),
                Beam = image is { BeamAzimuth: { } left, BeamElevation: { } up } ? AzimuthOf(left, up) : null,
                Semitones = 12 * Math.Log2(Math.Abs(grain.Pitch)),
                ReadPoint = Wrap(grain.Position, scheduler.Sources[grain.Source]),
                Band = hz.IsEmpty ? hz : new(Logarithm(hz.Low), Logarithm(hz.High)),
                Right = -reach * sine,
                Front = reach * cosine,
                Up = grain.Distance * double.SinPi(grain.Elevation / 180),
                Rank = Hash.Unit(Hash.Combine(Hash.Mix((ulong)grain.Stream) ^ grain.Stroke.Salt, (ulong)grain.Number)),
                Trail = Trail.Of(grain, scheduler),
            };
        }
    }

    /// <summary>An elevation past the zenith comes down on the other side.</summary>
    private static double AzimuthOf(double azimuth, double elevation) =>
        Math.IEEERemainder(double.CosPi(elevation / 180) < 0 ? azimuth + 180 : azimuth, 360);

    private static double Logarithm(double hz) => Math.Log10(Math.Max(hz, LowestFrequency));

    private static double Wrap(double position, Source source)
    {
        bool loops = source is SampledSource { Loops: true } or PartialSource { Loops: true };
        double laps = loops && source.Duration > 0 ? Math.Floor(position / source.Duration) : 0;
        return position - (laps * source.Duration);
    }

    private static Interval BandOf(in ScheduledGrain grain, Scheduler scheduler, int rate)
    {
        if (scheduler.Sources[grain.Source] is PartialSource partials)
        {
            return BandOf(grain, partials.Synthesizer.MeanFrequencies);
        }

        if (grain.Step == 0 || grain.Count == 0)
        {
            return Interval.Empty;
        }

        double binWidth = (double)rate / scheduler.Analyses[grain.Analysis].Size;
        return new(grain.First * binWidth, (grain.First + ((grain.Count - 1.0) * grain.Step)) * binWidth);
    }

    private static Interval BandOf(in ScheduledGrain grain, double[] means)
    {
        Interval band = Interval.Empty;
        if (grain.Partials.Step == 0 && grain.Band is null)
        {
            return band;
        }

        Pick pick = grain.Partials.Step == 0 ? Pick.All : grain.Partials;
        (double low, double high) = grain.Band ?? (double.NegativeInfinity, double.PositiveInfinity);
        for (int i = pick.Among(means.Length) - 1; i >= 0; i--)
        {
            double hz = means[pick[i]];
            if (hz >= low && hz < high)
            {
                band = band.With(hz);
            }
        }

        return band;
    }
}
