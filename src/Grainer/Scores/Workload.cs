using Grainer.Scores.Format;

namespace Grainer.Scores;

/// <summary>The rules on numbers that are legal one by one, but multiply into work that would seem a hang.</summary>
internal static class Workload
{
    // Grains at once: more than most computers render in real time.
    private const double Crowd = 100_000;

    // Enough for a warning, and cheap enough to take for every stream.
    private const int RoughSide = 16;

    /// <summary>Finds the stream most to blame if the scheduler would search too long between grains.</summary>
    /// <returns>Its index and what is wrong, or null if all is well.</returns>
    public static (int Stream, string Message)? FindIdler(Score score)
    {
        score = (score with { Seed = 0 }).Linked();
        double most = 0;
        foreach (GrainStream stream in score.Streams)
        {
            most += MayIdle(stream) ? Census.MostSteps(stream) : 0;
        }

        return most > Limits.MaxSilentSteps ? SampleIdlers(score) : null;
    }

    /// <summary>Refuses a start that the scheduler would take too long to reach.</summary>
    public static void CheckStart(Score score, double from)
    {
        // A constant, regular stream jumps to any onset, and one that has ended is left alone.
        GrainStream[] stepped = [.. score.Streams.Where(stream =>
            !stream.IsEven && stream.Start < from && from <= stream.End)];
        if (stepped.Sum(Census.MostSteps) <= Limits.MaxSilentSteps)
        {
            return;
        }

        int side = Census.SideFor(score);
        double steps = stepped.Sum(stream => Census.Of(stream, side, until: from).Steps);
        if (steps > Limits.MaxSilentSteps)
        {
            throw new GrainerException($"reaching so late a start {Excess(steps)}; start earlier, or cut the streams "
                + "whose timing varies into shorter ones");
        }
    }

    /// <summary>A warning if so many of a stream's grains sound at once that a render would crawl.</summary>
    public static string? Crowding(GrainStream stream)
    {
        double seconds = Math.Min(stream.Length, stream.LongestSound) * stream.Polyphony;
        if (Census.HighestDensity(stream) * seconds <= Crowd)
        {
            return null;
        }

        double overlap = Census.Of(stream, RoughSide).Grains / stream.PlayedSeconds * seconds;
        return overlap > Crowd
            ? $"up to about {Wording.Show(Census.Rounded(overlap))} grains of this stream sound at once, so a render "
                + "will be very slow; use fewer or shorter grains"
                + (stream.Filter is null ? "" : ", or a filter that rings less")
            : null;
    }

    private static bool MayIdle(GrainStream stream) =>
        stream.Probability.Low * Limits.IdleStepsPerGrain < 1 || stream.Density is { IsConstant: false };

    private static (int, string)? SampleIdlers(Score score)
    {
        int side = Census.SideFor(score);
        double[] idle = [.. score.Streams.Select(stream => Census.Of(stream, side).IdleSteps)];
        double steps = idle.Sum();
        if (steps <= Limits.MaxSilentSteps)
        {
            return null;
        }

        return (Array.IndexOf(idle, idle.Max()), $"searching where hardly a grain sounds {Excess(steps)}; "
            + "shorten this stream, or lower its density and raise its probability");
    }

    private static string Excess(double steps) =>
        $"takes about {Wording.Show(Census.Rounded(steps))} steps, and the most is {Limits.MaxSilentSteps}";
}
