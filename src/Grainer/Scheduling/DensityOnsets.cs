using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>
/// Onsets where the integral of a changing density has grown by one grain or, for Poisson timing, by an exponential
/// draw. The integral is a midpoint sum over cells of about a millisecond, and a density below zero counts as zero.
/// </summary>
internal sealed class DensityOnsets : Onsets
{
    private readonly Parameter density;
    private readonly DrawKey? poisson;
    private readonly double cells, cellsPerDraw;
    private readonly bool isEmpty;
    private long cell, emptyDraws;

    public DensityOnsets(GrainStream stream, Pass pass, DrawKey key, DrawKey? poisson, bool findsFirst = true)
        : base(stream, pass)
    {
        Value density = stream.Pace;
        this.density = new Parameter(density, key["density"]);
        this.poisson = poisson;
        cells = stream.Cells;
        if (density.High <= 0)
        {
            (Offset, cell, isEmpty) = (Length, (long)cells, true);
            return;
        }

        cellsPerDraw = stream.CellsPerDraw(density);
        if (findsFirst)
        {
            Integrate(poisson?.Exponential(0) ?? 0);
        }
    }

    public override void Advance()
    {
        Integrate(poisson?.Exponential(Number + 1) ?? 1);
        Number++;
    }

    public override void MoveTo(double offset) =>
        (Offset, cell) = (offset, isEmpty ? cell : (long)(offset / Length * cells));

    private void Integrate(double grains)
    {
        for (; cell < cells && Offset <= Pass.Length; cell++)
        {
            long draw = (long)(cell / cellsPerDraw);
            Moment middle = Pass.MomentAt(Stream, (cell + 0.5) / cells, draw);
            double rate = density.At(middle with { Turn = Number + emptyDraws });
            double cellEnd = Length * (cell + 1) / cells;
            if (rate > 0)
            {
                // A grain due at the very end of a cell waits for the next, in case the density is zero there.
                double inCell = rate * (cellEnd - Offset);
                if (grains < inCell - 1e-9)
                {
                    Offset += Math.Max(0, grains) / rate;
                    return;
                }

                grains -= inCell;
            }
            else if ((long)((cell + 1) / cellsPerDraw) > draw)
            {
                // No grain will come to move a sequence on from its zero.
                emptyDraws++;
            }

            Offset = cellEnd;
        }

        Offset = Length;
    }
}
