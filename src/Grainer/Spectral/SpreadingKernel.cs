using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// The short spectrum by which the <see cref="OscillatorBank{T}"/> stands for a sine between the cells of its grid:
/// the "exponential of semicircle" of Barnett, Magland and af Klinteberg, "A parallel non-uniform fast Fourier
/// transform library based on an 'exponential of semicircle' kernel".
/// </summary>
internal static class SpreadingKernel
{
    /// <summary>The cells that one sine covers: from three below the cell under it to four above.</summary>
    public const int Cells = 8;

    /// <summary>The tabulated places between two cells.</summary>
    public const int Places = 1 << PlaceBits;

    public const int PlaceBits = 6;

    /// <summary>
    /// Floats for each place: the kernel and two derivatives, each value twice, for both parts of a cell.
    /// </summary>
    public const int RowLength = 3 * 2 * Cells;

    private const double Beta = 2.3 * Cells;
    private const double Radius = Cells / 2;

    /// <summary>
    /// Row p is for a sine (p + ½) / <see cref="Places"/> above a cell. Derivatives are by its frequency.
    /// </summary>
    public static AlignedBuffer Table { get; } = Tabulate();

    /// <summary>The factor that spreading leaves on the sample at a time, as a share of the grid's period.</summary>
    public static double Taper(double time)
    {
        double sum = 0;
        for (double x = 0.5; x < Radius; x++)
        {
            sum += 2 * Math.Exp(Beta * (Semicircle(x) - 1)) * Math.Cos(Math.Tau * x * time);
        }

        return sum;
    }

    private static double Semicircle(double x) => Math.Sqrt(1 - (x * x / (Radius * Radius)));

    private static AlignedBuffer Tabulate()
    {
        var table = new AlignedBuffer(Places * RowLength);
        for (int place = 0; place < Places; place++)
        {
            Span<float> row = table.Span.Slice(place * RowLength, RowLength);
            for (int i = 0; i < 2 * Cells; i++)
            {
                double x = (i / 2) - 3 - ((place + 0.5) / Places), height = Semicircle(x);
                double value = Math.Exp(Beta * (height - 1)), steepness = Beta / (Radius * Radius * height);
                row[i] = (float)value;
                row[(2 * Cells) + i] = (float)(value * steepness * x);
                row[(4 * Cells) + i] = (float)(value * steepness * ((steepness * x * x) - (1 / (height * height))));
            }
        }

        return table;
    }
}
