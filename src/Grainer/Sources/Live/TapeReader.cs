using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Dsp;

namespace Grainer.Sources.Live;

/// <summary>
/// Reads a tape at any place and speed, through the filters of a <see cref="SourceCopy"/>. A tape changes at its end,
/// so no copy is kept: each read filters the cells that it needs.
/// </summary>
/// <param name="tape">The recording.</param>
/// <param name="oldest">The first sample that is remembered. Those before it fade out over a cell.</param>
/// <param name="now">The time of the input, in seconds, up to which it has been recorded.</param>
internal readonly unsafe struct TapeReader(Tape tape, long oldest, double now) : GlidingRead.ICopies
{
    private const int RunFrames = 1024, StackSamples = 8192;

    // Cells beside a run: those that the interpolator weighs, and those that its vectors only load.
    private const int Taps = 4, Spare = 96;

    // A run at the highest speed, in the filter's steps of 64 cells.
    private const int Plane = 1792 + (2 * Spare);

    /// <summary>The samples from an index on.</summary>
    public void CopyTo(long start, Span<float> target)
    {
        tape.CopyTo(start, target, now);
        long fade = oldest - tape.Log.Cell - start;
        target[..(int)Math.Clamp(fade, 0, target.Length)].Clear();
        for (long n = Math.Max(fade, 0); n < Math.Min(oldest - start, target.Length); n++)
        {
            target[(int)n] *= tape.FadeIn(n - fade);
        }
    }

    /// <inheritdoc cref="SampledSource.Multiply"/>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public void Multiply<T>(double position, double speed, float* target, int count) where T : unmanaged, ILanes<T>
    {
        CopyFilter filter = SourceCopy.FilterOf(SourceCopy.LevelFor(speed));
        float* memory = stackalloc float[(2 * Plane) + Lanes.MaxCount];
        float* cells = AlignedBuffer.Align(memory) + Spare;
        (position, speed) = (position / filter.Stride, speed / filter.Stride);
        for (int n = 0; n < count; n += RunFrames)
        {
            int run = Math.Min(RunFrames, count - n);
            double place = position + (speed * n), travel = speed * (run - 1);
            long first = Make<T>(filter, place + Math.Min(travel, 0), Math.Abs(travel), cells);
            SourceCopy.Interpolate<T>(cells, Plane, place - first, speed, target + n, run);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    public void MultiplyAlong<T>(int level, in Quintic path, float* target, int count, bool isFresh)
        where T : unmanaged, ILanes<T>
    {
        CopyFilter filter = SourceCopy.FilterOf(level);
        float* memory = stackalloc float[(2 * Plane) + Lanes.MaxCount];
        float* cells = AlignedBuffer.Align(memory) + Spare;
        Quintic along = path.Times(1.0 / filter.Stride);
        (double low, double high) = along.Slopes(count - 1);
        (low, high) = (Math.Min(low, 0), Math.Max(high, 0));
        int most = 1 + (int)Math.Min(RunFrames - 1, Interpolator.MaxSpeed * (RunFrames - 1) / (high - low + 1e-9));
        for (int n = 0; n < count; n += most)
        {
            int run = Math.Min(most, count - n);
            Quintic rest = n == 0 ? along : along.From(n);
            long first = Make<T>(filter, rest.C0 + (low * (run - 1)), (high - low) * (run - 1), cells);
            Interpolator.MultiplyAlong<T>(cells, Plane, rest with { C0 = rest.C0 - first }, low, target + n, run);
        }
    }

    /// <summary>Fills both planes for a stretch of cells, and returns the number of their first.</summary>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    private long Make<T>(CopyFilter filter, double lowest, double width, float* cells) where T : unmanaged, ILanes<T>
    {
        long first = (long)Math.Floor(lowest) - Taps;
        int made = ((int)width + (2 * Taps) + 2 + 63) & -64, count = (made + filter.Reach) * filter.Stride;
        for (float* plane = cells; plane <= cells + Plane; plane += Plane)
        {
            new Span<float>(plane - Spare, Spare).Clear();
            new Span<float>(plane + made, Spare).Clear();
        }

        float* stack = stackalloc float[StackSamples];
        float* samples = count <= StackSamples ? stack : (float*)NativeMemory.Alloc((nuint)count, sizeof(float));
        try
        {
            CopyTo((first * filter.Stride) - filter.Lead, new Span<float>(samples, count));
            Faint.ClearIfFading(new Span<float>(samples, count), Faint.Factor);
            filter.Apply<T>(samples, cells, Plane, made);
            return first;
        }
        finally
        {
            NativeMemory.Free(samples == stack ? null : samples);
        }
    }
}
