using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Sources.Recordings;

namespace Grainer.Sources;

// Reading at a speed that moves: a path is cut into runs that stay among the cells at hand.
internal sealed unsafe partial class SourceCopy
{
    /// <summary>Multiplies so many outputs, and no more, by the source along a path in source samples.</summary>
    /// <param name="path">Its speed is within this copy's range, or else the outputs are only finite.</param>
    /// <param name="target">Has a vector to spare.</param>
    /// <param name="count">The number of outputs.</param>
    /// <param name="isFresh">Whether the cells before these were not read just now.</param>
    [MethodImpl(Lanes.Kernel)]
    public void MultiplyAlong<T>(in Quintic path, float* target, int count, bool isFresh)
        where T : unmanaged, ILanes<T>
    {
        const int Margin = MarginCells - SpareCells, Lap = TileLap - SpareCells - 1;
        Quintic cells = path.Times(1.0 / filter.Stride);
        (double low, double high) = cells.Slopes(count - 1);
        (low, high) = (Math.Min(low, 0), Math.Max(high, 0));
        for (int n = 0, run; n < count; n += run)
        {
            Quintic rest = n == 0 ? cells : cells.From(n);
            double place = source.Loops ? rest.C0 - (length * Math.Floor(rest.C0 / length)) : rest.C0;
            run = Math.Min(count - n, Interpolator.MaxGlideFrames);
            if (place < -2 * RingCells || place > length + (2 * RingCells))
            {
                run = place < 0
                    ? Within(run, double.PositiveInfinity, -RingCells - place)
                    : Within(run, place - length - RingCells, double.PositiveInfinity);
                new Span<float>(target + n, run).Clear();
                continue;
            }

            run = Within(run, place + Margin - 1, length + Margin - 1 - place);
            place += MarginCells;
            if (planes is not null)
            {
                Prepare<T>(planes, PagesOf(place + (low * (run - 1)), high - low, run - 1, PageCells));
                Read(planes.Pointer, planes.Length / 2, rest with { C0 = place }, target + n, run);
                continue;
            }

            int index = (int)(place / tileCells);
            place -= (double)index * tileCells;
            run = Within(run, place + Lap, tileCells + Lap - place);
            place += TileLap;
            using CachePage tile = source.Recording!.Cache.Pin(tiles, index);
            Prepare<T>(tile, index, PagesOf(place + (low * (run - 1)), high - low, run - 1, TilePageCells));
            Read(tile.Floats, TilePlane, rest with { C0 = place }, target + n, run);
        }

        // Of some outputs, those that surely go no further than so many cells down or up.
        [MethodImpl(Lanes.Inline)]
        int Within(int outputs, double below, double above) =>
            1 + (int)Math.Min(outputs - 1, Math.Min(below / Math.Abs(low), above / Math.Abs(high)));

        [MethodImpl(Lanes.Inline)]
        void Read(float* first, nint plane, in Quintic along, float* outputs, int frames)
        {
            if (kind != CopyKind.Planes)
            {
                RowInterpolator.MultiplyAlong<T>(kind, first, along, outputs, frames);
                return;
            }

            if (isFresh)
            {
                Interpolator.FetchStart<T>(first, plane, along.C0, along.C1);
            }

            Interpolator.MultiplyAlong<T>(first, plane, along, low, outputs, frames);
        }
    }
}
