using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Grainer.Cli.Plots;

/// <summary>One titled pair of axes on a <see cref="Sheet"/>. Margins are fixed, so that time axes line up.</summary>
internal sealed class Panel : IDisposable
{
    private const float Left = 100, Top = 34, Bottom = 54, BareBottom = 26, Right = 24, BarRoom = 104;

    private readonly string title;
    private readonly Scale across, up;
    private Scale? bar;
    private IColormap shades = Ink.Map;

    public Panel(string title, Scale across, Scale up)
    {
        (this.title, this.across, this.up) = (title, across, up);
        Plot.RenderManager.ClearCanvasBeforeEachRender = false;
        Plot.FigureBackground.Color = Colors.Transparent;
        Plot.Axes.Color(Ink.Faint);
        Plot.Axes.FrameColor(Ink.Frame);
        foreach (IAxis axis in Plot.Axes.GetAxes())
        {
            // On a small sheet a sharp line could fall between two pixels, and vanish.
            axis.FrameLineStyle.AntiAlias = true;
        }

        Plot.Grid.MajorLineColor = Ink.Grid;

        // Axes that nothing is drawn on would get no ticks.
        Plot.Add.Marker(0, 0, MarkerShape.None);
        SetTicks(Plot.Axes.Bottom, across);
        SetTicks(Plot.Axes.Left, up);
        Plot.Axes.SetLimits(
            across.Reversed ? across.Span.High : across.Span.Low,
            across.Reversed ? across.Span.Low : across.Span.High,
            up.Span.Low,
            up.Span.High);
    }

    public Plot Plot { get; } = Lettering.NewPlot();

    /// <summary>Width over height of the data's area, where that must be kept.</summary>
    public float? Aspect { get; init; }

    /// <summary>Whether a panel below it carries the label of their common axis.</summary>
    public bool SharesAxis { get; set; }

    /// <summary>Whether it leaves room for a colour bar, its own or a neighbour's.</summary>
    public bool IsIndented { get; set; }

    public Scatter Line(double[] xs, double[] ys, Color colour, float width = 1.5f)
    {
        Scatter line = Plot.Add.ScatterLine(xs, ys, colour);
        line.LineWidth = width;
        return line;
    }

    public void Label(string text, double x, double y, Alignment alignment)
    {
        Text label = Plot.Add.Text(Lettering.Legible(text), x, y);
        (label.LabelFontSize, label.LabelFontColor, label.LabelAlignment) = (13, Ink.Faint, alignment);
    }

    /// <summary>Fills the axes with cells, indexed upwards and then across. NaN leaves a cell blank.</summary>
    public void Map(double[,] cells, Scale colours, IColormap? colormap = null)
    {
        // Row 0 of a heatmap is its top, and column 0 its left whichever way the axis runs. It draws nothing of an
        // image that is one cell wide, so a lone column is doubled.
        (int rows, int columns) = (cells.GetLength(0), cells.GetLength(1));
        var image = new double[rows, Math.Max(columns, 2)];
        for (int row = 0; row < rows; row++)
        {
            for (int x = 0; x < image.GetLength(1); x++)
            {
                int column = Math.Min(x, columns - 1);
                double cell = cells[row, across.Reversed ? columns - 1 - column : column];
                image[rows - 1 - row, x] = Math.Clamp(cell, colours.Span.Low, colours.Span.High);
            }
        }

        Heatmap map = Plot.Add.Heatmap(image);
        map.Colormap = shades = colormap ?? Ink.Map;
        map.ManualRange = new ScottPlot.Range(colours.Span.Low, colours.Span.High);
        map.Rectangle = new CoordinateRect(across.Span.Low, across.Span.High, up.Span.Low, up.Span.High);
        map.Update();
        (bar, IsIndented) = (colours, true);
    }

    public void Draw(Pen pen, SKRect place)
    {
        var data = new SKRect(
            place.Left + Left,
            place.Top + Top,
            place.Right - (IsIndented ? BarRoom : Right),
            place.Bottom - (SharesAxis ? BareBottom : Bottom));
        if (Aspect is { } aspect)
        {
            float width = Math.Min(data.Width, data.Height * aspect);
            data = SKRect.Create(data.Left, data.Top, width, width / aspect);
        }

        data = SKRectI.Round(data);
        Plot.Layout.Fixed(new PixelRect(data.Left, data.Right, data.Bottom, data.Top));
        Plot.Render(pen.Canvas, (int)place.Right, (int)place.Bottom);
        pen.Write(title, data.Left, data.Top - 10, 16, Ink.Text, bold: true, room: place.Right - data.Left);
        pen.WriteUpwards(up.Label, data.Left - 76, data.MidY);
        if (!SharesAxis)
        {
            pen.Write(across.Label, data.MidX, data.Bottom + 43, 14, Ink.Text, SKTextAlign.Center);
        }

        if (bar is not null)
        {
            DrawBar(pen, bar, SKRect.Create(data.Right + 14, data.Top, 12, data.Height));
        }
    }

    public void Dispose() => Plot.Dispose();

    private void DrawBar(Pen pen, Scale scale, SKRect place)
    {
        const int Shades = 64;
        for (int i = 0; i < Shades; i++)
        {
            SKRect rest = place with { Bottom = place.Bottom - (place.Height * i / Shades) };
            pen.Fill(rest, shades.GetColor(i / (Shades - 1.0)));
        }

        foreach ((double at, string text) in scale.Ticks)
        {
            float y = place.Bottom - (float)((at - scale.Span.Low) / scale.Span.Length * place.Height);
            pen.Write(text, place.Right + 6, y + 4, 13, Ink.Faint);
        }

        pen.WriteUpwards(scale.Label, place.Right + 62, place.MidY);
    }

    private static void SetTicks(IAxis axis, Scale scale)
    {
        axis.TickGenerator = new NumericManual([.. scale.Ticks.Select(tick => new Tick(tick.At, tick.Text, true))]);
        axis.TickLabelStyle.FontSize = 13;
        axis.MajorTickStyle.Color = Ink.Frame;
    }
}
