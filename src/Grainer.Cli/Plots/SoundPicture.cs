using Grainer.Cli.Terminal;
using Grainer.Descriptors;
using ScottPlot;

namespace Grainer.Cli.Plots;

/// <summary>A sound's level, onsets, spectrogram and fundamental, and the directions of a B-format one.</summary>
internal static class SoundPicture
{
    public static Sheet Of(string name, SoundSurvey sound, SoundDescriptors? found)
    {
        string form = sound.Field is { } set ? $" of B-format, order {set.Order}" : "";
        string of = sound.Field is null ? "" : " of W";
        double peak = sound.Peaks.Max();
        string loudest = sound.Field is null ? Words.Peak(peak) : $"W: {Words.Peak(peak)}";
        string channels = Words.Count(sound.Channels, "channel");
        var sheet = new Sheet(name, $"{channels}{form}; {sound.Rate} Hz; {Words.Length(sound.Seconds)}; {loudest}");
        Scale time = Scale.Time(sound.Seconds);

        double top = peak > 0 ? 10 * Math.Ceiling((Words.Decibels(peak) + 1) / 10) : 0;
        var level = new Panel($"Level{of}", time, Scale.Linear("Level (dBFS)", new(top - 70, top), 4));
        DrawLevel("peak", sound.Peaks, Ink.Colour(4));
        DrawLevel("RMS", sound.Levels, Ink.Colour(0));

        Scale hertz = Scale.Frequency("Frequency (Hz)", sound.Spectrogram.Span, isTall: true);
        Panel spectrum = Map($"Spectrogram{of}", time, hertz, sound.Spectrogram.Decibels, 80);
        if (found is not null)
        {
            DescriptorMarks.DrawOnsets(sheet, level, found.Onsets, time.Span, top);
            DescriptorMarks.DrawFundamental(sheet, spectrum, found.Fundamental);
        }

        if (sound.Beams is not { } beams)
        {
            sheet.Stack(1, (level, 1), (spectrum, 2.6f));
            return sheet;
        }

        Panel azimuth = Map("Azimuth over time, on the horizon", time, Scale.Azimuth, beams.OverTime, 36);
        sheet.Stack(0.6f, (level, 1), (spectrum, 1.8f), (azimuth, 1.5f));
        double[,] sphere = beams.OverSphere();
        var elevation = new Scale(
            "Elevation (°)", Beams.ElevationSpan, [(-90, "below"), (-45, "−45"), (0, "0"), (45, "45"), (90, "above")]);
        var directions = new Panel("Energy by direction", Scale.Azimuth with { Reversed = true }, elevation);
        directions.Map(sphere, Scale.Levels(sphere, 20));
        sheet.Add(directions, 0.6f, 0, 1, 0.4f);
        sheet.Add(Horizon(sphere), 0.6f, 0.41f, 1, 1);
        return sheet;

        void DrawLevel(string label, double[] amplitudes, Color colour)
        {
            int count = amplitudes.Length;
            double[] times = [0, .. Enumerable.Range(0, count).Select(i => time.Span.Centre(i, count)), time.Span.High];
            double[] levels = [.. amplitudes.Select(each => Math.Clamp(Words.Decibels(each), top - 71, top))];
            var line = level.Line(times, [levels[0], .. levels, levels[^1]], colour, 1);
            (line.FillY, line.FillYValue, line.FillYColor) = (true, top - 71, colour);
            sheet.Legend.Add(new(label, colour));
        }
    }

    private static Panel Map(string title, Scale across, Scale up, double[,] decibels, double range)
    {
        var panel = new Panel(title, across, up);
        panel.Map(decibels, Scale.Levels(decibels, range));
        return panel;
    }

    // A polar diagram of the rows on either side of the horizon.
    private static Panel Horizon(double[,] sphere)
    {
        const double Range = 24, Ring = 6;
        var blank = new Scale("", new(-1.25, 1.25), []);
        var panel = new Panel("Energy on the horizon, from above", blank with { Label = "Rings are 6 dB apart" }, blank)
        {
            Aspect = 1,
        };
        const int Above = Beams.Elevations / 2;
        double[] levels =
            [.. Enumerable.Range(0, Beams.Azimuths).Select(i => Math.Max(sphere[Above, i], sphere[Above - 1, i]))];
        for (double down = 0; down < Range; down += Ring)
        {
            Outline(_ => 1 - (down / Range), Ink.Frame, 1);
        }

        double top = levels.Max();
        Outline(i => double.IsFinite(top) ? Math.Max(0, 1 + ((levels[i] - top) / Range)) : 0, Ink.Colour(0), 3);
        (string, int, int)[] sides = [("front", 0, 1), ("left", -1, 0), ("back", 0, -1), ("right", 1, 0)];
        foreach ((string side, int x, int y) in sides)
        {
            panel.Line([0, x], [0, y], Ink.Frame, 1);
            panel.Label(side, 1.12 * x, 1.1 * y, Alignment.MiddleCenter);
        }

        return panel;

        void Outline(Func<int, double> radius, Color colour, float width)
        {
            // The last point is the first again.
            double[] xs = new double[Beams.Azimuths + 1], ys = new double[xs.Length];
            for (int i = 0; i < xs.Length; i++)
            {
                int cell = i % Beams.Azimuths;
                (double sine, double cosine) = double.SinCosPi(Scale.Azimuth.Span.Centre(cell, Beams.Azimuths) / 180);
                (xs[i], ys[i]) = (-radius(cell) * sine, radius(cell) * cosine);
            }

            panel.Line(xs, ys, colour, width);
        }
    }
}
