using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>
/// Estimates the grains of valid streams, and the work of finding them, from a sample of draws. A step is an onset,
/// sounding or not, or a cell of a changing density. The seed plays no part, so a limit holds for every take alike.
/// </summary>
/// <param name="Grains">About how many sound.</param>
/// <param name="Steps">About how many steps the scheduler takes to find them.</param>
/// <param name="IdleSteps">The steps in those stretches where hardly a grain sounds.</param>
internal readonly record struct Census(double Grains, double Steps, double IdleSteps)
{
    private const ulong SliceKey = 1, PaceKey = 2, ChanceKey = 3;

    public static Census Of(Score score)
    {
        int side = SideFor(score);
        var total = default(Census);
        foreach (GrainStream stream in score.Linked().Streams.Where(stream => !stream.AwaitsNotes))
        {
            total = total.Plus(Of(stream, side));
        }

        return total with { Grains = total.Grains + score.Grains.Count };
    }

    /// <summary>Samples a linked stream at side² moments, whole or on the way to a time of the piece.</summary>
    public static Census Of(GrainStream stream, int side, double? until = null)
    {
        if (stream.Mute || stream.Probability.High <= 0 || stream.Density?.High <= 0)
        {
            return default;
        }

        // On the way to a time, only the passes that run then are stepped through.
        Pass[] passes = [.. until is not { } time ? stream.Passes() : stream.Passes()
            .Where(pass => pass.Start < time && time <= pass.End)
            .Select(pass => pass with { Length = time - pass.Start })];
        if (passes is [var only])
        {
            return OfPass(stream, only, side);
        }

        // Of many passes some stand for all, each picked as often as it is long.
        double step = passes.Sum(pass => pass.Length) / side, reached = 0;
        var total = default(Census);
        foreach (Pass pass in passes)
        {
            double picks = Math.Floor(((reached + pass.Length) / step) + 0.5) - Math.Floor((reached / step) + 0.5);
            reached += pass.Length;
            total = picks == 0 ? total : total.Plus(
                OfPass(stream, pass, (int)Math.Ceiling(Math.Sqrt(side * picks))), picks * step / pass.Length);
        }

        return total;
    }

    /// <summary>The side that keeps the draws for all of a score's streams to a few million.</summary>
    public static int SideFor(Score score) =>
        (int)Math.Clamp(Math.Sqrt(2e6 / Math.Max(1, score.Streams.Count)), 4, 200);

    /// <summary>A bound on a stream's onsets a second. It takes no draws, so most scores need no census.</summary>
    public static double HighestDensity(GrainStream stream) =>
        stream.Density?.High ?? 1 / Math.Max(stream.Pace.Low, Limits.MinGap);

    /// <summary>A bound on a stream's steps, likewise.</summary>
    public static double MostSteps(GrainStream stream) =>
        stream.Mute ? 0 : (HighestDensity(stream) + (Cells(stream) / stream.Length)) * stream.PlayedSeconds;

    /// <summary>
    /// A bound on the steps to a time. A constant, regular stream jumps there, and an ended one stays.
    /// </summary>
    public static double StepsTo(GrainStream stream, double time) => stream.IsEven || time > stream.End
        ? 0
        : MostSteps(stream) / Math.Max(stream.PlayedSeconds, Limits.MinGap) * stream.Polyphony
            * Math.Clamp(time - stream.Start, 0, stream.Length);

    /// <summary>An estimate to three significant digits.</summary>
    public static long Rounded(double count)
    {
        long step = (long)Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 2));
        return (long)Math.Round(count / step) * step;
    }

    /// <summary>The score with each stream cut down to two grains, which end as late as its own could.</summary>
    public static Score LastGrains(Score score) => score with
    {
        Streams = [.. score.Linked().Streams.Select(LastNote).Select(stream => stream with
        {
            // The second comes a hair before its end.
            Gap = Math.Max(Limits.MinGap, stream.PlayedSeconds - Limits.MinGap),
            Density = null,
            Timing = Timing.Regular,
            Probability = stream.Probability.High > 0 && stream.Density is not { High: <= 0 } ? 1 : 0,
            Duration = Math.Max(stream.Duration.Magnitude, Limits.MinGap),
            Distance = stream.Distance.Magnitude,
            Flock = null,
        })],
    };

    private static double Cells(GrainStream stream) => stream.Density is { IsConstant: false } ? stream.Cells : 0;

    private static GrainStream LastNote(GrainStream stream)
    {
        if (stream.Notes is not { Items.Count: > 0 } notes)
        {
            return stream;
        }

        int last = stream.Passes().Index().MaxBy(each => each.Item.End).Index;
        return stream with { Notes = notes with { Items = [notes.Items[last]], Strokes = [notes.Strokes[last]] } };
    }

    private static Census OfPass(GrainStream stream, Pass pass, int side)
    {
        // A value that differs from grain to grain needs many draws in each slice, and any other just one.
        bool isSmooth = stream.Pace.IsSmooth && stream.Probability.IsSmooth;
        (int slices, int draws) = isSmooth ? (side * side, 1) : (side, side);
        slices = stream.Pace.IsConstant && stream.Probability.IsConstant ? 1 : slices;
        double width = Math.Min(1, pass.Length / stream.Length) / slices;
        var total = default(Census);
        for (int slice = 0; slice < slices; slice++)
        {
            total = total.Plus(OfSlice(stream, pass, slice, width, draws));
        }

        return total;
    }

    /// <summary>Samples one slice of a pass, whose width is a share of the stream's length.</summary>
    private static Census OfSlice(GrainStream stream, Pass pass, int slice, double width, int draws)
    {
        // Moments that were evenly spaced could all meet one phase of a curve with many cycles.
        double Somewhere(long number) => (slice + new Moment(0, number).Uniform(Hash.Mix(SliceKey))) * width;

        // Gaps are averaged at a single point: across a curve, a long gap would hide the many grains of a short one.
        double point = Somewhere(slice);
        double pace = 0, longestGap = 0, chance = 0;
        for (int n = slice * draws; n < (slice + 1) * draws; n++)
        {
            Moment moment = pass.MomentAt(stream, Somewhere(n), n);
            chance += Math.Clamp(stream.Probability.At(moment, Hash.Mix(ChanceKey)), 0, 1) / draws;
            if (stream.Density is null)
            {
                double gap = Math.Abs(stream.Pace.At(pass.MomentAt(stream, point, n), Hash.Mix(PaceKey)));
                longestGap = Math.Max(longestGap, gap);
                pace += gap / draws;
            }
            else
            {
                pace += Math.Max(0, stream.Density.At(moment, Hash.Mix(PaceKey))) / draws;
            }
        }

        double meanGap = longestGap < Limits.MinGap ? GrainStream.EscapeGap : pace;
        double onsets = (stream.Density is null ? 1 / meanGap : pace) * stream.Length * width;
        double grains = onsets * chance, steps = onsets + (Cells(stream) * width);
        return new Census(grains, steps, steps > grains * Limits.IdleStepsPerGrain ? steps : 0);
    }

    private Census Plus(Census other, double times = 1) =>
        new(Grains + (times * other.Grains), Steps + (times * other.Steps), IdleSteps + (times * other.IdleSteps));
}
