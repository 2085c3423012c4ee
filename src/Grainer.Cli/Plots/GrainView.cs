using System.Numerics;
using ScottPlot;

namespace Grainer.Cli.Plots;

/// <summary>A panel of a score's picture, and where a grain lies on it.</summary>
internal sealed record GrainView(
    string Title, Scale Across, Scale Up, Func<GrainPoint, double> X, Func<GrainPoint, Interval> Y,
    float? Aspect = null)
{
    public Panel Panel { get; } = new(Title, Across, Up) { Aspect = Aspect };

    /// <summary>Whether its heights are degrees, whose two ends meet.</summary>
    public bool IsRound { get; init; }

    /// <summary>
    /// Deals the series into layers, from the back to the front, in which each has twice as many grains as in the next.
    /// A thin series then lies wholly before the bulk of a thick one, and equal ones show through each other.
    /// </summary>
    public static GrainPoint[][] Layers(IEnumerable<GrainPoint> marks) =>
    [
        .. marks.GroupBy(grain => grain.Series)
            .SelectMany(series => series.OrderBy(grain => grain.Rank).Index()
                .GroupBy(each => BitOperations.Log2((uint)each.Index + 1), each => each.Item)
                .Select(layer => (Depth: layer.Key, Total: series.Count(), Grains: layer.ToArray())))
            .OrderBy(layer => (-layer.Depth, -layer.Total, layer.Depth % 2 == 0 ? 0 : -layer.Grains[0].Series))
            .Select(layer => layer.Grains),
    ];

    /// <summary>A trail's line, with NaN where it leaves by one edge for the other, or leaps across the head.</summary>
    public (double X, double Y)[] LineOf(GrainPoint[] trail)
    {
        List<(double X, double Y)> line = [];
        foreach (GrainPoint point in trail)
        {
            (double x, double y) = (X(point), Y(point).Low);
            if (IsRound && line is [.., var last] && Math.Abs(y - last.Y) > 150)
            {
                double step = Math.IEEERemainder(y - last.Y, 360), edge = Math.CopySign(180, last.Y);
                double crossing = step == 0 ? x : double.Lerp(last.X, x, (edge - last.Y) / step);
                line.AddRange(Math.Abs(step) > 150
                    ? [(x, double.NaN)]
                    : [(crossing, edge), (crossing, double.NaN), (crossing, -edge)]);
            }

            line.Add((x, double.IsFinite(y) ? y : double.NaN));
        }

        return [.. line];
    }

    /// <summary>What comes in again of a span that leaves by one edge, if any.</summary>
    public Interval? Wrapped(Interval span) => !IsRound ? null
        : span.High > 180 ? new(-180, span.High - 360)
        : span.Low < -180 ? new(span.Low + 360, 180)
        : null;

    /// <summary>Draws a trail, one of so many in its series.</summary>
    public void DrawTrail(GrainPoint[] trail, int among)
    {
        (double X, double Y)[] line = LineOf(trail);
        if (line.Any(point => double.IsFinite(point.Y)))
        {
            Color colour = Ink.Colour(trail[0].Series).WithAlpha(Math.Clamp(2.5 / Math.Pow(among, 0.3), 0.4, 0.9));
            float width = (float)Math.Clamp(3 / Math.Pow(among, 0.2), 1, 2.5);
            Panel.Line([.. line.Select(point => point.X)], [.. line.Select(point => point.Y)], colour, width);
        }
    }

    /// <summary>Draws some of the grains of one series, which has so many marks in all.</summary>
    public void DrawMarks(GrainPoint[] grains, int among, float size)
    {
        Color colour = Ink.Colour(grains[0].Series);
        GrainPoint[] shown = [.. grains.Where(each => double.IsFinite(Y(each).Length))];
        foreach (GrainPoint grain in shown.Where(each => Y(each).Length > 0))
        {
            foreach (Interval span in (Interval[])(Wrapped(Y(grain)) is { } rest ? [Y(grain), rest] : [Y(grain)]))
            {
                var stroke = Panel.Plot.Add.Line(grain.Time, span.Low, grain.Time, span.High);
                stroke.LineColor = colour.WithAlpha(Math.Clamp(60.0 / among, 0.08, 0.6));
            }
        }

        double[] xs = [.. shown.Select(X)], ys = [.. shown.Select(each => Y(each).Centre(0, 1))];
        Panel.Plot.Add.Markers(xs, ys, Ink.Shape(grains[0].Series), size, colour.WithAlpha(0.8));
    }
}
