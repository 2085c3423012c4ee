using Grainer.Ambisonics;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;

namespace Grainer.Studio.Views;

/// <summary>Some grains as a page draws them. <c>Page/canvas/marks.ts</c> names the numbers of each.</summary>
internal sealed record Marks(
    double From, double To, bool IsSample, byte[] Grains, byte[] Paths, byte[] Envelopes, IReadOnlyList<string> Sources,
    double[] Head);

/// <summary>Packs the grains of a stretch of time.</summary>
internal sealed class MarkWriter(Palette palette, double from, double to, bool isSounding)
{
    private const int Fields = 16, EnvelopeSteps = 16;

    // A path starts so many seconds before the stretch, for its trail.
    private const double Trail = 0.6, PointsPerSecond = 30;

    // Past so many, each path has only its ends and its middle.
    private const int MostPoints = 12_000;

    private readonly List<float> grains = [], paths = [];

    /// <summary>A guard, should the grains be far more than was expected.</summary>
    public bool IsFull => grains.Count >= Fields * 6 * Survey.MostMarks;

    /// <param name="grain">The grain.</param>
    /// <param name="pace">The seconds of its source that it reads in a second.</param>
    /// <param name="motion">Gives its path, if it may have one.</param>
    /// <param name="offset">Is added to its place.</param>
    public void Add(in ScheduledGrain grain, double pace, MotionDraw? motion, Point offset = default)
    {
        if (grain.Duration <= 0 || (isSounding && grain.Time + grain.Duration + Survey.Afterglow < from))
        {
            return;
        }

        Trajectory? path = motion?.PathOf(grain);
        Point point = (path?.At(0) ?? (Point.Towards(grain.Azimuth, grain.Elevation) * grain.Distance)) + offset;
        double first = Math.Clamp(from - Trail - grain.Time, 0, grain.Duration);
        double last = Math.Clamp(to - grain.Time, first, grain.Duration);
        int at = paths.Count, steps = 0;
        if (isSounding && path is { Moves: true } way)
        {
            steps = at > 3 * MostPoints ? 2 : Math.Max(2, (int)((last - first) * PointsPerSecond));
            for (int step = 0; step <= steps; step++)
            {
                (double x, double y, double z) = way.At(first + ((last - first) * step / steps));
                paths.AddRange((float)x, (float)y, (float)z);
            }
        }

        // A live input's position counts back from its end, which itself moves on.
        pace = palette.Sources[grain.Source] is LiveInput ? 1 - pace : pace;
        grains.AddRange(
            (float)(grain.Time - from), (float)grain.Duration, grain.Stream, (float)grain.Gain, grain.Envelope,
            grain.Source, (float)grain.Position, (float)pace, (float)point.X, (float)point.Y, (float)point.Z,
            at, steps, (float)first, (float)last, (float)Math.Log2(Math.Max(Math.Abs(grain.Pitch), 1e-3)));
    }

    public Marks Finish(bool isSample, double[] head)
    {
        List<float> envelopes = [.. palette.Envelopes.SelectMany(curve => Enumerable.Range(0, EnvelopeSteps + 1)
            .Select(step => (float)curve.At((double)step / EnvelopeSteps)))];
        return new Marks(
            from, to, isSample, ViewJson.Pack(grains), ViewJson.Pack(paths), ViewJson.Pack(envelopes),
            [.. palette.SourceNames], head);
    }
}
