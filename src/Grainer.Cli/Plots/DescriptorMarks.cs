using Grainer.Descriptors;
using ScottPlot;

namespace Grainer.Cli.Plots;

/// <summary>A sound's onsets and fundamental, drawn over its picture.</summary>
internal static class DescriptorMarks
{
    // More than a picture can tell apart.
    private const int MostOnsets = 1500, MostRows = 12000;

    public static void DrawOnsets(Sheet sheet, Panel level, IReadOnlyList<double> onsets, Interval time, double top)
    {
        double[] times = [.. onsets.DistinctBy(onset => (int)(MostOnsets * onset / time.Length))];
        if (times.Length > 0)
        {
            var entry = new LegendEntry("onset", Ink.Text, MarkerShape.FilledTriangleDown);
            level.Plot.Add.Markers(times, Array.ConvertAll(times, _ => top - 2), entry.Shape!.Value, 9, entry.Colour);
            sheet.Legend.Add(entry);
        }
    }

    public static void DrawFundamental(Sheet sheet, Panel spectrum, IReadOnlyList<float> fundamental)
    {
        int stride = (fundamental.Count / MostRows) + 1;
        int[] rows = [.. Enumerable.Range(0, fundamental.Count / stride).Select(i => i * stride)
            .Where(row => !float.IsNaN(fundamental[row]))];
        if (rows.Length > 0)
        {
            // Dots leave a leap open, and their white rims show on any shade of the map.
            double[] times = Array.ConvertAll(rows, row => row * SoundDescriptors.Hop);
            double[] heights = Array.ConvertAll(rows, row => Math.Log10(fundamental[row]));
            var entry = new LegendEntry("fundamental", Ink.Colour(5), MarkerShape.FilledCircle);
            spectrum.Plot.Add.Markers(times, heights, MarkerShape.FilledCircle, 5, Colors.White);
            spectrum.Plot.Add.Markers(times, heights, MarkerShape.FilledCircle, 3, entry.Colour);
            sheet.Legend.Add(entry);
        }
    }
}
