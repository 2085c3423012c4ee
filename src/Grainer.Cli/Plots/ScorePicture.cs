using Grainer.Cli.Terminal;
using Grainer.Rooms;
using Grainer.Scores;
using ScottPlot;

namespace Grainer.Cli.Plots;

/// <summary>A score's grains over time, and the room from above and from the side.</summary>
internal static class ScorePicture
{
    public static Sheet Of(string name, Score score)
    {
        var survey = new ScoreSurvey(score);
        Wall[] walls = [.. (score.Room?.Walls ?? []).Where(wall => IsUpright(wall) || survey.NeedsSideView)];
        double reach = 1.15 * walls.Where(IsUpright).Select(wall => wall.Distance).Append(survey.Reach).Max();
        List<GrainView> views = ViewsOverTime(survey);
        var room = new GrainView(
            walls.Any(IsUpright) ? "The room from above" : "From above",
            Scale.Linear("Left to right (m)", new(-reach, reach), 8),
            Scale.Linear("Back to front (m)", new(-reach, reach), 8),
            each => each.Right,
            each => new(each.Front, each.Front),
            Aspect: 1);
        GrainView? side = survey.NeedsSideView ? SideView(survey.Heights, walls, reach) : null;
        GrainView[] all = side is null ? [.. views, room] : [.. views, room, side];

        var sheet = new Sheet(name, Summary(score, survey));
        sheet.Legend.Add(new("listener", Ink.Text, MarkerShape.Cross));
        if (walls.Length > 0)
        {
            sheet.Legend.Add(new("wall", Ink.Faint));
        }

        if (survey.IsDense)
        {
            DrawDensities(all, score, isGround: survey.Marks.Count > 0);
        }

        if (!survey.IsDense || survey.Marks.Count > 0)
        {
            DrawMarks(all, survey);
            foreach ((int series, string label) in survey.Series.Names.Index())
            {
                sheet.Legend.Add(new(label, Ink.Colour(series), Ink.Shape(series)));
            }
        }

        DrawRoom(room, walls, WallSide.Left, WallSide.Right, WallSide.Back, WallSide.Front);
        sheet.Stack(0.62f, [.. views.Select(view => (view.Panel, 1f))]);
        (float underPlan, float overShares) = side is null ? (0.66f, 0.66f) : (0.475f, 0.762f);
        sheet.Add(room.Panel, 0.62f, 0, 1, underPlan);
        if (side is not null)
        {
            DrawRoom(side, walls, WallSide.Back, WallSide.Front, WallSide.Floor, WallSide.Ceiling);
            sheet.Add(side.Panel, 0.62f, underPlan, 1, overShares);
        }

        sheet.Add(Shares(survey), 0.62f, overShares, 1, 1);
        return sheet;
    }

    private static GrainView SideView(Interval heights, Wall[] walls, double reach)
    {
        foreach (Wall wall in walls.Where(wall => !IsUpright(wall)))
        {
            heights = heights.With(wall.Side == WallSide.Floor ? -wall.Distance : wall.Distance);
        }

        // It is true to scale, unless the heights need more room.
        return new GrainView(
            "From the side",
            Scale.Linear("Back to front (m)", new(-reach, reach), 8),
            Scale.Linear("Height (m)", heights.Padded(reach), 5),
            each => each.Front,
            each => new(each.Up, each.Up),
            Aspect: 2);
    }

    private static string Summary(Score score, ScoreSurvey survey)
    {
        string streams = score.Streams.Count > 0 ? $" in {Words.Count(score.Streams.Count, "stream")}" : "";
        string last = survey.Total > 0 ? $", the last at {Words.Length(survey.End)}" : "";
        string marks = survey.IsDense && survey.Marks.Count > 0 ? $"; marks for {survey.Marks.Count:N0}" : "";
        string trails = survey.Trails.Length < survey.Movers
            ? $"; trails for {survey.Trails.Length:N0} of the {survey.Movers:N0} that move or glide"
            : "";
        return $"{Words.Count(survey.Total, "grain")}{streams}{last}; seed {score.Seed}{marks}{trails}";
    }

    private static List<GrainView> ViewsOverTime(ScoreSurvey survey)
    {
        Interval seconds = survey.Until > 1e-6 ? new(-0.01 * survey.Until, 1.01 * survey.Until) : new(-0.01, 1);
        Scale time = Scale.Linear("Time (s)", seconds, 12);
        Scale azimuth = Scale.Azimuth with { Span = new(-190, 190) };
        List<GrainView> views = [new("Direction", time, azimuth, each => each.Time, Sides) { IsRound = true }];
        if (survey.HasBeams)
        {
            views.Add(Points("Beam in the source", azimuth, each => each.Beam ?? double.NaN));
        }

        bool isTransposed = survey.Pitches != new Interval(0, 0);
        if (survey.Bands.IsEmpty || isTransposed)
        {
            views.Add(Points("Pitch", Scale.Linear("Semitones", survey.Pitches.Padded(2)), each => each.Semitones));
        }

        if (!survey.Bands.IsEmpty)
        {
            Scale hertz = Scale.Frequency("Frequency (Hz)", survey.Bands.Padded(1));
            views.Add(new("Band", time, hertz, each => each.Time, each => each.Band));
        }

        Scale source = Scale.Linear("In the source (s)", survey.ReadPoints.Padded(0.1));
        views.Add(Points("Read point", source, each => each.ReadPoint));
        return views;

        GrainView Points(string title, Scale up, Func<GrainPoint, double> value) =>
            new(title, time, up, each => each.Time, each => new(value(each), value(each)));
    }

    private static Interval Sides(GrainPoint grain) =>
        new(grain.Azimuth - (grain.Width / 2), grain.Azimuth + (grain.Width / 2));

    private static bool IsUpright(Wall wall) => wall.Side is not (WallSide.Ceiling or WallSide.Floor);

    private static void DrawMarks(GrainView[] views, ScoreSurvey survey)
    {
        List<GrainPoint> marks = survey.Marks;
        Dictionary<int, int> counts = marks.CountBy(grain => grain.Series).ToDictionary();
        ILookup<int, GrainPoint[]> trails = survey.Trails.ToLookup(trail => trail[0].Series);
        ILookup<Trail?, GrainPoint[]> drawn = survey.Trails.ToLookup(trail => trail[0].Trail);
        foreach (GrainPoint[] layer in GrainView.Layers(marks))
        {
            int series = layer[0].Series;
            double crowd = Math.Sqrt((double)counts[series] * marks.Count);
            float size = (float)Math.Clamp(26 / Math.Pow(crowd, 0.22), 2.5, 10);

            // Among many trails, marks need only say where each starts.
            size *= trails[series].Count() > 20 ? 0.7f : 1;
            foreach (GrainView view in views)
            {
                foreach (GrainPoint[] trail in layer.SelectMany(grain => drawn[grain.Trail]))
                {
                    view.DrawTrail(trail, trails[series].Count());
                }

                view.DrawMarks(layer, counts[series], size);
            }
        }
    }

    private static void DrawDensities(GrainView[] views, Score score, bool isGround)
    {
        Density[] maps = [.. views.Select(view => view.Aspect is { } aspect
            ? new Density(view.Across.Span, view.Up.Span, 100, (int)(100 / aspect))
            : new Density(view.Across.Span, view.Up.Span, 380, 80))];
        foreach (GrainPoint grain in GrainPoint.Of(score))
        {
            for (int i = 0; i < views.Length; i++)
            {
                Interval height = views[i].Y(grain);
                maps[i].Add(views[i].X(grain), height);
                if (views[i].Wrapped(height) is { } rest)
                {
                    maps[i].Add(views[i].X(grain), rest);
                }
            }
        }

        for (int i = 0; i < views.Length; i++)
        {
            maps[i].DrawOn(views[i].Panel, isGround);
        }
    }

    /// <summary>Draws the listener, and the walls that lie at the view's left, right, bottom and top.</summary>
    private static void DrawRoom(GrainView view, Wall[] walls, params WallSide[] sides)
    {
        // A wall runs off the picture on a side that is open.
        double beyond = view.Across.Span.Length + view.Up.Span.Length;
        double left = -To(sides[0]), right = To(sides[1]), bottom = -To(sides[2]), top = To(sides[3]);
        Panel panel = view.Panel;
        panel.Line([left, right, right, left, left], [top, top, bottom, bottom, top], Ink.Faint, 3);
        panel.Plot.Add.Marker(0, 0, MarkerShape.FilledCircle, 18, Colors.White.WithAlpha(0.85));
        panel.Plot.Add.Marker(0, 0, MarkerShape.Cross, 13, Ink.Text).LineWidth = 2;

        double To(WallSide side) => walls.FirstOrDefault(wall => wall.Side == side)?.Distance ?? beyond;
    }

    private static Panel Shares(ScoreSurvey survey)
    {
        const int MostBars = 10;
        long[] counts = survey.Counts;
        int[] largest = [.. Enumerable.Range(0, counts.Length).OrderBy(i => -counts[i]).Take(MostBars).Order()];
        double most = Math.Max(4, counts.DefaultIfEmpty().Max());
        var panel = new Panel(
            counts.Length > MostBars ? $"The {MostBars} largest streams" : "Streams",
            Scale.Linear("Grains", new(0, 1.8 * most), 5),
            new Scale("", new(-Math.Max(largest.Length, 3) + 0.3, 0.7), []));
        foreach ((int row, int series) in largest.Index())
        {
            var bar = panel.Plot.Add.Rectangle(0, counts[series], -row - 0.33, -row + 0.33);
            (bar.FillColor, bar.LineWidth) = (survey.Marks.Count == 0 ? Ink.Frame : Ink.Colour(series), 0);
            string name = survey.Series.Names[series];
            name = name.Length > 16 ? $"{name[..15]}…" : name;
            panel.Label($"{name}: {counts[series]:N0}", counts[series] + (0.02 * most), -row, Alignment.MiddleLeft);
        }

        return panel;
    }
}
