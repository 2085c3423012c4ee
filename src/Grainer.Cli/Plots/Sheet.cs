using ScottPlot;
using SkiaSharp;

namespace Grainer.Cli.Plots;

/// <summary>A whole picture: a heading, a legend and panels. Laid out at 1600 × 1000 or more, then scaled.</summary>
internal sealed class Sheet(string title, string subtitle) : IDisposable
{
    private const float Margin = 24, Heading = 78, LegendLine = 24, LongestEntry = 200;
    private const int LegendLines = 3;

    private readonly List<(Panel Panel, SKRect Share)> panels = [];

    public List<LegendEntry> Legend { get; } = [];

    /// <summary>Places a panel, with edges from 0 to 1 across and down the room under the legend.</summary>
    public void Add(Panel panel, float left, float top, float right, float bottom) =>
        panels.Add((panel, new SKRect(left, top, right, bottom)));

    /// <summary>Places panels with one time axis above each other, each with its share of the height.</summary>
    public void Stack(float right, params (Panel Panel, float Weight)[] column)
    {
        // The last has the axis's label too.
        const float LabelRoom = 0.03f;
        float unit = (1 - LabelRoom) / column.Sum(each => each.Weight), top = 0;
        foreach ((Panel panel, float weight) in column)
        {
            panel.SharesAxis = panel != column[^1].Panel;
            panel.IsIndented = column.Any(each => each.Panel.IsIndented);
            Add(panel, 0, top, right, panel.SharesAxis ? top + (weight * unit) : 1);
            top += weight * unit;
        }
    }

    public byte[] ToPng(int width, int height)
    {
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        Draw(canvas, width, height);
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, 8))!;
        return PngTitle.Add(png.ToArray(), title);
    }

    public byte[] ToSvg(int width, int height)
    {
        using var svg = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(width, height), svg))
        {
            Draw(canvas, width, height);
        }

        svg.Position = 0;
        return SvgOutlines.Of(svg, width, height);
    }

    public void Dispose() => panels.ForEach(each => each.Panel.Dispose());

    private void Draw(SKCanvas canvas, float width, float height)
    {
        var pen = new Pen(canvas);
        pen.Fill(SKRect.Create(width, height), Colors.White);
        float scale = Math.Min(width / 1600, height / 1000);
        canvas.Scale(scale);
        (width, height) = (width / scale, height / scale);
        pen.Write(title, Margin, 40, 24, Ink.Text, bold: true, room: width - (2 * Margin));
        pen.Write(subtitle, Margin, 65, 15, Ink.Faint, room: width - (2 * Margin));
        float top = DrawLegend(pen, width), across = width - 8, down = height - top - 8;
        foreach ((Panel panel, SKRect share) in panels)
        {
            panel.Draw(pen, new SKRect(
                share.Left * across, top + (share.Top * down), share.Right * across, top + (share.Bottom * down)));
        }
    }

    // Returns where it ends.
    private float DrawLegend(Pen pen, float width)
    {
        float x = Margin, y = Heading + 12;
        for (int i = 0, line = 1; i < Legend.Count; i++)
        {
            if (line < LegendLines && x + LongestEntry + 46 > width)
            {
                (x, y, line) = (Margin, y + LegendLine, line + 1);
            }
            else if (line == LegendLines && x + LongestEntry + 160 > width)
            {
                pen.Write($"and {Legend.Count - i} more", x, y + 5, 14, Ink.Faint);
                break;
            }

            pen.Sign(Legend[i], x, y);
            x += pen.Write(Legend[i].Text, x + 22, y + 5, 14, Ink.Text, room: LongestEntry) + 46;
        }

        return Legend.Count > 0 ? y + 14 : Heading;
    }
}
