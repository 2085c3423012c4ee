using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Sources;

/// <summary>
/// Reads a sampled source at a speed that moves. Each moment takes the copy that its own speed needs. Just under a
/// copy's top speed it fades into the next, by a weight that follows from the speed alone, so no cut leaves a seam.
/// </summary>
internal static unsafe class GlidingRead
{
    // The share of a copy's top speed at which the fade begins.
    private const double FadeFrom = 0.96;
    private const int FadeFrames = 1024, Step = Lanes.MaxCount;

    /// <summary>A sound at each level of <see cref="SourceCopy.LevelFor"/>.</summary>
    public interface ICopies
    {
        /// <summary>As <see cref="SourceCopy.MultiplyAlong"/>.</summary>
        void MultiplyAlong<T>(int level, in Quintic path, float* target, int count, bool isFresh)
            where T : unmanaged, ILanes<T>;
    }

    [MethodImpl(Lanes.Inline)]
    public static void Multiply<T>(
        SampledSource source, in Quintic path, float* target, int count, bool isFresh, bool isBest = false)
        where T : unmanaged, ILanes<T> =>
        Multiply<T, KeptCopies>(
            new(source, isBest ? CopyKind.LongRows : CopyKind.Planes), path, target, count, isFresh);

    /// <summary>Multiplies so many outputs, and no more, by the sound along a path in source samples.</summary>
    /// <param name="source">The sound.</param>
    /// <param name="path">The read point.</param>
    /// <param name="target">Has a vector to spare.</param>
    /// <param name="count">The number of outputs.</param>
    /// <param name="isFresh">Whether the samples before these were not read just now.</param>
    [MethodImpl(Lanes.Kernel)]
    public static void Multiply<T, TCopies>(TCopies source, in Quintic path, float* target, int count, bool isFresh)
        where T : unmanaged, ILanes<T>
        where TCopies : struct, ICopies
    {
        for (int n = 0, run; n < count; n += run)
        {
            Quintic rest = n == 0 ? path : path.From(n);
            run = count - n;
            (int low, int high) = Levels(rest, run);
            if (high > low)
            {
                (run, low, high) = FirstRun(rest, run);
            }

            if (high > low)
            {
                run = Math.Min(run, FadeFrames);
                Fade<T, TCopies>(source, low, rest, target + n, run);
            }
            else
            {
                source.MultiplyAlong<T>(low, rest, target + n, run, isFresh);
            }

            isFresh = false;
        }
    }

    /// <summary>The lowest and highest copy that have some weight in the first outputs.</summary>
    [MethodImpl(Lanes.Inline)]
    private static (int Low, int High) Levels(in Quintic path, int count)
    {
        (double low, double high) = path.Slopes(count - 1);
        if (low < 0 && high > 0)
        {
            // A vector's samples lie on both sides of its first. That is for the first copy alone to read.
            return (0, high - low < 1 ? 0 : int.MaxValue);
        }

        (double slowest, double fastest) = high > 0 ? (low, high) : (high, low);
        return (SourceCopy.LevelFor(slowest), SourceCopy.LevelFor(fastest * (1 / FadeFrom)));
    }

    /// <summary>The longest start of a path that needs only the one or two copies with which it begins.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static (int Count, int Low, int High) FirstRun(in Quintic path, int count)
    {
        int good = Math.Min(count, Step);
        (int Low, int High) levels = Levels(path, good);
        while (levels.High - levels.Low > 1)
        {
            levels = Levels(path, count = good /= 2);
        }

        // A fade ends where its lower copy has no weight left.
        double top = levels.High > levels.Low ? SourceCopy.TopSpeed(levels.Low) : 0;
        for (int bad = count + Step; bad - good > Step;)
        {
            int middle = good + Math.Max(Step, ((bad - good) / 2) & -Step), tried = Math.Min(middle, count);
            double speed = Math.Abs(path.SlopeAt(tried - Math.Min(tried, Step)));
            bool holds = Levels(path, tried) == levels && (top == 0 || (speed <= top && speed >= FadeFrom * top));
            (good, bad) = holds ? (middle, bad) : (good, middle);
        }

        return (Math.Min(good, count), levels.Low, levels.High);
    }

    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    private static void Fade<T, TCopies>(TCopies source, int level, in Quintic path, float* target, int count)
        where T : unmanaged, ILanes<T>
        where TCopies : struct, ICopies
    {
        float* upper = stackalloc float[FadeFrames + (2 * Lanes.MaxCount)];
        Quintic scaled = path.Times(1 / ((1 - FadeFrom) * SourceCopy.TopSpeed(level)));
        T c0 = T.Of((float)scaled.C1), c1 = T.Of((float)(2 * scaled.C2)), c2 = T.Of((float)(3 * scaled.C3));
        T c3 = T.Of((float)(4 * scaled.C4)), c4 = T.Of((float)(5 * scaled.C5));
        T frame = T.Indices, spare = T.Load(target + count);
        for (int n = 0; n < count; n += T.Count, frame += T.Of(T.Count))
        {
            T speed = T.MultiplyAdd(T.MultiplyAdd(c4, frame, c3), frame, c2);
            speed = T.Abs(T.MultiplyAdd(T.MultiplyAdd(speed, frame, c1), frame, c0));
            T share = T.Min(T.Max(speed - T.Of((float)(FadeFrom / (1 - FadeFrom))), default), T.Of(1));
            T level0 = T.Load(target + n), level1 = level0 * (share * share * (T.Of(3) - share - share));
            T.Store(upper + n, level1);
            T.Store(target + n, level0 - level1);
        }

        source.MultiplyAlong<T>(level, path, target, count, isFresh: false);
        source.MultiplyAlong<T>(level + 1, path, upper, count, isFresh: false);
        for (int n = 0; n < count; n += T.Count)
        {
            T.Store(target + n, T.Load(target + n) + T.Load(upper + n));
        }

        T.Store(target + count, spare);
    }

    private readonly struct KeptCopies(SampledSource source, CopyKind kind) : ICopies
    {
        [MethodImpl(Lanes.Inline)]
        public void MultiplyAlong<T>(int level, in Quintic path, float* target, int count, bool isFresh)
            where T : unmanaged, ILanes<T> =>
            source.CopyAt(level, kind).MultiplyAlong<T>(path, target, count, isFresh);
    }
}
