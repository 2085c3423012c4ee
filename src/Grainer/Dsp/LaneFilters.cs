using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>A sound to be filtered in place, and the filter's state before it, and then after it.</summary>
internal unsafe struct FilterRun
{
    public StateVariableFilter Filter;
    public float* Samples;
    public int Count;
    public double First, Second;
}

/// <summary>
/// Runs a filter of its own over each of many sounds, with one sound in each lane. A lane that is done takes the next
/// sound. No result depends on the lane or on its neighbours.
/// </summary>
internal sealed unsafe class LaneFilters<T> where T : unmanaged, ILanes<T>
{
    // The lanes work in steps of so many frames. What is left of a sound after its last step is filtered alone.
    private const int Step = Lanes.MaxCount;
    private const int TileFrames = 128;

    // The vectors of the terms: two of state, and then the weights.
    private const int Terms = 17;

    // A state under this is 0, well before it would become a slow denormal number.
    private const float Silence = 1e-24f;

    private readonly AlignedBuffer terms = new(Terms * T.Count);
    private readonly AlignedBuffer rows = new(TileFrames * T.Count), frames = new(TileFrames * T.Count);

    [MethodImpl(Lanes.Kernel)]
    public void Run(Span<FilterRun> runs)
    {
        // For each lane, its run, and the frames of that which are done and left.
        Span<int> owners = stackalloc int[T.Count], done = stackalloc int[T.Count], left = stackalloc int[T.Count];
        left.Clear();
        for (int next = 0; ;)
        {
            int count = int.MaxValue;
            for (int lane = 0; lane < T.Count; lane++)
            {
                for (; left[lane] == 0 && next < runs.Length; next++)
                {
                    (owners[lane], done[lane], left[lane]) = (next, 0, runs[next].Count & -Step);
                    Enter(ref runs[next], lane);
                }

                count = left[lane] > 0 ? Math.Min(count, Math.Min(left[lane], TileFrames)) : count;
            }

            if (count == int.MaxValue)
            {
                return;
            }

            for (int lane = 0; lane < T.Count; lane++)
            {
                if (left[lane] > 0)
                {
                    Copy(runs[owners[lane]].Samples + done[lane], rows.Pointer + (lane * TileFrames), count);
                }
            }

            FilterTile(rows.Pointer, (T*)frames.Pointer, (T*)terms.Pointer, count);
            for (int lane = 0; lane < T.Count; lane++)
            {
                if (left[lane] > 0)
                {
                    ref FilterRun run = ref runs[owners[lane]];
                    Copy(rows.Pointer + (lane * TileFrames), run.Samples + done[lane], count);
                    done[lane] += count;
                    if ((left[lane] -= count) == 0)
                    {
                        Leave(ref run, lane);
                    }
                }
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Copy(float* source, float* target, int count)
    {
        for (nint n = 0; n < count; n += T.Count)
        {
            T.Store(target + n, T.Load(source + n));
        }
    }

    // The state moves two samples at a time, as each move has to wait for the one before.
    [MethodImpl(Lanes.Kernel)]
    private static void FilterTile(float* rows, T* frames, T* terms, int count)
    {
        for (int n = 0; n < count; n += T.Count)
        {
            T.Transpose(rows + n, TileFrames, (float*)(frames + n), T.Count);
        }

        T first = terms[0], second = terms[1];
        for (T* x = frames, end = frames + count; x < end;)
        {
            for (T* stop = x + Step; x < stop; x += 2)
            {
                T x0 = x[0], x1 = x[1];
                x[0] = T.MultiplyAdd(terms[2], first, T.MultiplyAdd(terms[3], second, terms[4] * x0));
                x[1] = Sum(terms + 5, first, second, x0, x1);
                (first, second) = (
                    first + Sum(terms + 9, first, second, x0, x1), second + Sum(terms + 13, first, second, x0, x1));
            }

            T sounds = T.LessThan(T.Of(Silence), T.Abs(first) + T.Abs(second));
            (first, second) = (first & sounds, second & sounds);
        }

        (terms[0], terms[1]) = (first, second);
        for (int n = 0; n < count; n += T.Count)
        {
            T.Transpose((float*)(frames + n), T.Count, rows + n, TileFrames);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Sum(T* weights, T first, T second, T x0, T x1) => T.MultiplyAdd(
        weights[0], first, T.MultiplyAdd(weights[1], second, T.MultiplyAdd(weights[2], x0, weights[3] * x1)));

    private static void FinishAlone(ref FilterRun run)
    {
        for (int n = run.Count & -Step; n < run.Count; n++)
        {
            run.Samples[n] = (float)run.Filter.Next(run.Samples[n], ref run.First, ref run.Second);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Enter(ref FilterRun run, int lane)
    {
        if (run.Count < Step)
        {
            FinishAlone(ref run);
            return;
        }

        // The weights of the two states and the two samples are the answers to each of them alone.
        float* term = terms.Pointer + lane;
        (term[0], term[T.Count]) = ((float)run.First, (float)run.Second);
        for (int i = 0; i < 4; i++)
        {
            double first = i == 0 ? 1 : 0, second = i == 1 ? 1 : 0;
            double early = run.Filter.Next(i == 2 ? 1 : 0, ref first, ref second);
            if (i < 3)
            {
                term[(2 + i) * T.Count] = (float)early;
            }

            term[(5 + i) * T.Count] = (float)run.Filter.Next(i == 3 ? 1 : 0, ref first, ref second);
            term[(9 + i) * T.Count] = (float)(first - (i == 0 ? 1 : 0));
            term[(13 + i) * T.Count] = (float)(second - (i == 1 ? 1 : 0));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Leave(ref FilterRun run, int lane)
    {
        (run.First, run.Second) = (terms.Pointer[lane], terms.Pointer[T.Count + lane]);
        FinishAlone(ref run);

        // An idle lane makes zeros.
        for (int i = 0; i < Terms; i++)
        {
            terms.Pointer[(i * T.Count) + lane] = 0;
        }
    }
}
