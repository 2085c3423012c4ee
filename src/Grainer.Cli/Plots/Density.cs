namespace Grainer.Cli.Plots;

/// <summary>Counts of grains in a grid of cells, which take the same memory however many there are.</summary>
internal sealed class Density(Interval across, Interval up, int columns, int rows)
{
    private static readonly string[] Prefixes = ["", "k", "M", "G"];

    // Each column holds the change from the row below, so that a band costs no more than a point.
    private readonly long[,] changes = new long[rows + 1, columns];

    /// <summary>Counts a grain in every cell from one height to another.</summary>
    public void Add(double x, Interval heights)
    {
        if (double.IsFinite(heights.Length))
        {
            int column = across.Cell(x, columns);
            changes[up.Cell(heights.Low, rows), column]++;
            changes[up.Cell(heights.High, rows) + 1, column]--;
        }
    }

    /// <summary>log₁₀ of each count, and NaN for none.</summary>
    public double[,] Logarithms()
    {
        var cells = new double[rows, columns];
        for (int column = 0; column < columns; column++)
        {
            long count = 0;
            for (int row = 0; row < rows; row++)
            {
                count += changes[row, column];
                cells[row, column] = count > 0 ? Math.Log10(count) : double.NaN;
            }
        }

        return cells;
    }

    /// <summary>As the ground for coloured marks, it is drawn in greys.</summary>
    public void DrawOn(Panel panel, bool isGround)
    {
        double[,] cells = Logarithms();
        int top = (int)Math.Ceiling(cells.Cast<double>().Append(1).Max());
        (double, string)[] ticks = [.. Enumerable.Range(0, top + 1).Select(power => ((double)power, Label(power)))];

        // The scale runs on past the fullest cell, which would otherwise get a yellow that is faint on white.
        var scale = new Scale("Grains in a cell", new(0, top / Ink.DarkShare), ticks);
        panel.Map(cells, scale, isGround ? Ink.Greys : Ink.Map);
    }

    // 1, 10, 100, 1k, 10k and so on.
    private static string Label(int power) =>
        power < 12 ? $"{Math.Pow(10, power % 3)}{Prefixes[power / 3]}" : $"1e{power}";
}
