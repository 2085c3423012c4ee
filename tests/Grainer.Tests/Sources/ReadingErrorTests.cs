using Grainer.Dsp;
using Grainer.Sources;
using Grainer.Tests.Support;
using ScottPlot;

namespace Grainer.Tests.Sources;

/// <summary>
/// The worst errors of both qualities over the speeds. With GRAINER_DRAWS=1 it also redraws their picture in the docs.
/// </summary>
public unsafe class ReadingErrorTests
{
    private const int Count = 1024;

    // Steps of a sixth of an octave or so, and both ends of each copy's range.
    private static readonly double[] Speeds =
    [
        .. Enumerable.Range(-12, 37).Select(step => Math.Pow(2, (step + 0.13) / 6))
            .Concat(new[] { 1, 2, 4, 8 }.SelectMany(by => new[] { 1.2, 1.201, 1.66, 1.661 }.Select(x => x * by)))
            .Order(),
    ];

    [Fact]
    public void Each_quality_keeps_its_bounds_at_every_speed()
    {
        Errors normal = Measure(CopyKind.Planes, CopyKind.ShortRows), best = Measure(CopyKind.LongRows);
        if (Environment.GetEnvironmentVariable("GRAINER_DRAWS") == "1")
        {
            Draw(normal, best);
        }

        Assert.InRange(normal.Reading.Max(), -200, -82);
        Assert.InRange(normal.Aliasing.Max(), -200, -84);
        Assert.InRange(best.Reading.Max(), -200, -120);
        Assert.InRange(best.Aliasing.Max(), -200, -120);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(-1)]
    [InlineData(-1.66)]
    [InlineData(-150)]
    public void The_best_holds_backwards_and_far_out(double speed)
    {
        double top = Math.Min(0.4, 0.35 / Math.Abs(speed));
        Assert.InRange(Worst([CopyKind.LongRows], speed, [0.1 * top, top], 1), -200, -118);
    }

    private static Errors Measure(params CopyKind[] kinds) => new(
        [.. Speeds.Select(speed => Worst(
            kinds, speed, [.. Enumerable.Range(1, 8).Select(i => i / 8.0 * Math.Min(0.4, 0.35 / speed))], 1))],
        [.. Speeds.Select(speed => Worst(
            kinds, speed, [.. Enumerable.Range(0, 8).Select(i => 0.6 / speed * (1 + (0.004 * i * i * i)))], 0))]);

    /// <summary>In dB under the tone, at any width. Frequencies are in turns for each source sample.</summary>
    private static double Worst(CopyKind[] kinds, double speed, double[] frequencies, double gain)
    {
        int length = (int)(Math.Abs(speed) * (Count + 300)) + 300;
        double position = (length / 2) - (speed * Count / 2) + 0.3183, worst = double.NegativeInfinity;
        foreach (double frequency in frequencies.Where(frequency => frequency < 0.499))
        {
            var source = new SampledSource(Signal.Tone(frequency, length, 1, 1), Signal.Rate, loop: false);
            Widths.Each(Check<Lanes128>);

            void Check<T>() where T : unmanaged, ILanes<T>
            {
                foreach (CopyKind kind in kinds)
                {
                    float[] heard = [.. Enumerable.Repeat(1f, Count), .. new float[Lanes.MaxCount]];
                    fixed (float* target = heard)
                    {
                        new SourceCopy(source, SourceCopy.LevelFor(speed), kind)
                            .Multiply<T>(position, speed, target, Count);
                    }

                    double error = Signal.Decibels(heard[..Count]
                        .Select((x, n) => x - (gain * Math.Sin(Math.Tau * frequency * (position + (n * speed))))));
                    worst = Math.Max(worst, error - (10 * Math.Log10(Count / 2)));
                }
            }
        }

        return worst;
    }

    private static void Draw(Errors normal, Errors best)
    {
        using var plot = new Plot();
        Line(normal.Reading, "normal: reading", "#c2571a", LinePattern.Solid);
        Line(normal.Aliasing, "normal: aliasing", "#c2571a", LinePattern.Dotted);
        Line(best.Reading, "best: reading", "#1f62a8", LinePattern.Solid);
        Line(best.Aliasing, "best: aliasing", "#1f62a8", LinePattern.Dotted);
        plot.Axes.Bottom.SetTicks([-2, -1, 0, 1, 2, 3, 4], ["0.25", "0.5", "1", "2", "4", "8", "16"]);
        plot.Axes.SetLimits(-2.05, 4.1, -160, -70);
        plot.XLabel("Speed of reading");
        plot.YLabel("Worst error (dB)");
        plot.ShowLegend(Alignment.LowerLeft, Orientation.Horizontal);
        plot.Font.Set("DejaVu Sans");
        plot.SavePng(Repository.PathOf("docs/images/reading.png"), 860, 420);

        void Line(double[] errors, string name, string colour, LinePattern pattern)
        {
            var line = plot.Add.ScatterLine(
                Speeds.Zip(errors, (speed, error) => new Coordinates(Math.Log2(speed), error))
                    .Where(point => double.IsFinite(point.Y)).ToArray(),
                Color.FromHex(colour));
            (line.LegendText, line.LinePattern, line.LineWidth) = (name, pattern, 2);
        }
    }

    /// <summary>For each of the speeds. Where nothing can fold, the alias is −∞.</summary>
    private sealed record Errors(double[] Reading, double[] Aliasing);
}
