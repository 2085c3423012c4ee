using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Grainer.Descriptors.Matching;

/// <summary>
/// Finds the points nearest to a query exactly, with ties going to the lower index. Distances are summed in one order
/// in four lanes, so every machine agrees, and a box is never further than a point in it.
/// </summary>
internal sealed class KdTree
{
    private const int LeafSize = 16;

    private readonly int width, depth;

    // The points in the order of the leaves, and their indices.
    private readonly Vector128<float>[] points;
    private readonly int[] indices;

    // Node n has the children 2n and 2n + 1, a box as its lowest and highest corner, and a lowest index.
    private readonly Vector128<float>[] boxes;
    private readonly int[] lowest;

    /// <param name="coordinates">Point after point.</param>
    /// <param name="size">The coordinates of each: a multiple of 4.</param>
    public KdTree(float[] coordinates, int size)
    {
        width = size / 4;
        points = MemoryMarshal.Cast<float, Vector128<float>>(coordinates).ToArray();
        indices = [.. Enumerable.Range(0, coordinates.Length / size)];
        while (indices.Length >> depth > LeafSize)
        {
            depth++;
        }

        (boxes, lowest) = (new Vector128<float>[(4 * width) << depth], new int[2 << depth]);
        Build(1, 0, indices.Length);
    }

    /// <summary>Finds as many as fit, nearest first. The low 32 bits of each are its index.</summary>
    public Span<long> Nearest(ReadOnlySpan<float> query, Span<long> found)
    {
        found = found[..Math.Min(found.Length, indices.Length)];
        found.Fill(long.MaxValue);
        Search(MemoryMarshal.Cast<float, Vector128<float>>(query), found, 1, 0, indices.Length);
        found.Sort();
        return found;
    }

    // The bits of floats from 0 up rise with them, so one comparison orders by distance and then by index.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Rank(Vector128<float> squares, int index) =>
        ((long)BitConverter.SingleToInt32Bits(squares[0] + squares[1] + (squares[2] + squares[3])) << 32) + index;

    /// <summary>Puts a rank in the place of the worst, which is the top of a heap.</summary>
    private static void Keep(Span<long> heap, long rank)
    {
        int at = 0;
        for (int child = 1; child < heap.Length; child = (2 * at) + 1)
        {
            child += child + 1 < heap.Length && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= rank)
            {
                break;
            }

            (heap[at], at) = (heap[child], child);
        }

        heap[at] = rank;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(ReadOnlySpan<Vector128<float>> query, Span<long> heap, int node, int start, int end)
    {
        if (node >> depth > 0)
        {
            for (int point = start; point < end; point++)
            {
                ReadOnlySpan<Vector128<float>> own = points.AsSpan(point * query.Length, query.Length);
                Vector128<float> squares = default;
                for (int i = 0; i < query.Length; i++)
                {
                    Vector128<float> apart = query[i] - own[i];
                    squares += apart * apart;
                }

                if (Rank(squares, indices[point]) is var rank && rank < heap[0])
                {
                    Keep(heap, rank);
                }
            }

            return;
        }

        int middle = (start + end) >>> 1;
        long left = BestIn(query, 2 * node), right = BestIn(query, (2 * node) + 1);
        if (left < right && left < heap[0])
        {
            Search(query, heap, 2 * node, start, middle);
        }

        if (right < heap[0])
        {
            Search(query, heap, (2 * node) + 1, middle, end);
        }

        if (left > right && left < heap[0])
        {
            Search(query, heap, 2 * node, start, middle);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BestIn(ReadOnlySpan<Vector128<float>> query, int node)
    {
        ReadOnlySpan<Vector128<float>> box = boxes.AsSpan(2 * width * node, 2 * width);
        Vector128<float> squares = default;
        for (int i = 0; i < query.Length; i++)
        {
            Vector128<float> apart = query[i] - Vector128.ClampNative(query[i], box[2 * i], box[(2 * i) + 1]);
            squares += apart * apart;
        }

        return Rank(squares, lowest[node]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, int start, int end)
    {
        (int axis, float widest) = (0, 0);
        for (int i = 0; i < width; i++)
        {
            Vector128<float> low = points[(start * width) + i], high = low;
            for (int at = (start * width) + i; at < end * width; at += width)
            {
                (low, high) = (Vector128.MinNative(low, points[at]), Vector128.MaxNative(high, points[at]));
            }

            (boxes[2 * ((width * node) + i)], boxes[(2 * ((width * node) + i)) + 1]) = (low, high);
            for (int lane = 0; lane < 4; lane++)
            {
                (axis, widest) = (high - low)[lane] > widest ? ((4 * i) + lane, (high - low)[lane]) : (axis, widest);
            }
        }

        if (node >> depth > 0)
        {
            lowest[node] = indices[start..end].Min();
            return;
        }

        int middle = (start + end) >>> 1;
        Select(axis, start, middle, end - 1);
        Build(2 * node, start, middle);
        Build((2 * node) + 1, middle, end);
        lowest[node] = Math.Min(lowest[2 * node], lowest[(2 * node) + 1]);
    }

    /// <summary>Hoare's Find: leaves no point before the middle that is higher on an axis than one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int axis, int first, int middle, int last)
    {
        ReadOnlySpan<float> along = MemoryMarshal.Cast<Vector128<float>, float>(points)[axis..];
        while (first < last)
        {
            float pivot = along[4 * width * middle];
            int up = first, down = last;
            while (up <= down)
            {
                for (; along[4 * width * up] < pivot; up++)
                {
                }

                for (; along[4 * width * down] > pivot; down--)
                {
                }

                if (up <= down)
                {
                    Swap(up++, down--);
                }
            }

            (first, last) = (down < middle ? up : first, middle < up ? down : last);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Swap(int one, int other)
    {
        (indices[one], indices[other]) = (indices[other], indices[one]);
        for (int i = 0, a = one * width, b = other * width; i < width; i++)
        {
            (points[a + i], points[b + i]) = (points[b + i], points[a + i]);
        }
    }
}
