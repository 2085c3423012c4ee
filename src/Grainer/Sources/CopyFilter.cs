using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Sources;

/// <summary>The low-pass filter that makes the cells of a <see cref="SourceCopy"/> from the source's samples.</summary>
internal sealed unsafe class CopyFilter
{
    // By pair of planes, then by phase, then by cell: a tap for each of the two planes.
    private readonly float[] taps;

    /// <param name="kind">That of the copy.</param>
    /// <param name="stride">Source samples for each cell.</param>
    /// <param name="pass">The top of the pass band, as a share of the cell rate.</param>
    /// <param name="stop">The bottom of the stop band, likewise.</param>
    public CopyFilter(CopyKind kind, int stride, double pass, double stop)
    {
        (Stride, Planes) = (stride, kind == CopyKind.Planes ? 2 : RowInterpolator.Phases);
        ReadOnlySpan<double> prefilter =
            kind == CopyKind.Planes ? Interpolator.Prefilter : RowInterpolator.Prefilter(kind);

        // Kaiser's design for a stop band 135 or 92 dB down: the window's β, and its length times the transition's
        // width.
        (double beta, double lengthByWidth) = kind == CopyKind.LongRows ? (13.9, 8.95) : (9.18, 5.85);

        // One side of the windowed sinc, in steps of a source sample over the number of planes.
        double reach = lengthByWidth / (stop - pass) * stride * (Planes / 2);
        var sinc = new double[(int)reach + 1];
        double scale = (pass + stop) / stride / Bessel.I0(beta);
        for (int i = 0; i < sinc.Length; i++)
        {
            double angle = Math.PI * (pass + stop) * i / (Planes * stride);
            double window = Math.Sqrt(1 - (i / reach * i / reach));
            sinc[i] = scale * (i == 0 ? 1 : Math.Sin(angle) / angle) * Bessel.I0(beta * window);
        }

        Lead = (sinc.Length - 1 + ((prefilter.Length - 1) * stride)) / Planes;
        Reach = (((2 * Lead) + ((Planes - 1) * stride / Planes) + 1) / stride) + 1;
        taps = new float[Planes * stride * Reach];
        for (int i = 0; i < taps.Length; i++)
        {
            (int pair, int within) = Math.DivRem(i / 2, stride * Reach);
            (int phase, int cell) = Math.DivRem(within, Reach);
            int at = (Planes * ((cell * stride) + phase - Lead)) - (((2 * pair) + (i % 2)) * stride);
            double sum = 0;
            for (int k = 1 - prefilter.Length; k < prefilter.Length; k++)
            {
                int index = Math.Abs(at + (k * stride));
                sum += index < sinc.Length ? prefilter[Math.Abs(k)] * sinc[index] : 0;
            }

            taps[i] = (float)sum;
        }
    }

    /// <summary>The samples that it makes for each cell, evenly spaced in time.</summary>
    public int Planes { get; }

    public int Stride { get; }

    /// <summary>The strides of source samples that one cell reads.</summary>
    public int Reach { get; }

    /// <summary>The source samples that it reads before the cell.</summary>
    public int Lead { get; }

    /// <summary>Makes a multiple of 64 cells, from samples that start <see cref="Lead"/> before the first.</summary>
    /// <param name="samples">The source.</param>
    /// <param name="planes">Receives each of the <see cref="Planes"/>.</param>
    /// <param name="plane">The floats from one to the next.</param>
    /// <param name="cells">The number of cells.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Apply<T>(float* samples, float* planes, nint plane, int cells) where T : unmanaged, ILanes<T>
    {
        // As a polyphase filter: each of a stride's samples has a short filter of its own, at the cell rate.
        float* picked = stackalloc float[Stride == 1 ? 0 : cells + Reach];
        for (int phase = 0; phase < Stride; phase++)
        {
            for (int i = 0; Stride > 1 && i < cells + Reach; i++)
            {
                picked[i] = samples[(i * Stride) + phase];
            }

            for (int pair = 0; pair < Planes / 2; pair++)
            {
                float* first = planes + (2 * pair * plane);
                ReadOnlySpan<float> pairs = taps.AsSpan(2 * ((pair * Stride) + phase) * Reach, 2 * Reach);
                Convolve<T>(Stride == 1 ? samples : picked, pairs, first, first + plane, cells, adds: phase > 0);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Convolve<T>(
        float* samples, ReadOnlySpan<float> pairs, float* first, float* second, int cells, bool adds)
        where T : unmanaged, ILanes<T>
    {
        for (int cell = 0; cell < cells; cell += 4 * T.Count)
        {
            T w0 = default, w1 = default, w2 = default, w3 = default;
            T h0 = default, h1 = default, h2 = default, h3 = default;
            float* input = samples + cell;
            for (int i = 1; i < pairs.Length; i += 2, input++)
            {
                T one = T.Of(pairs[i - 1]), other = T.Of(pairs[i]);
                T x0 = T.Load(input), x1 = T.Load(input + T.Count);
                T x2 = T.Load(input + (2 * T.Count)), x3 = T.Load(input + (3 * T.Count));
                (w0, h0) = (T.MultiplyAdd(one, x0, w0), T.MultiplyAdd(other, x0, h0));
                (w1, h1) = (T.MultiplyAdd(one, x1, w1), T.MultiplyAdd(other, x1, h1));
                (w2, h2) = (T.MultiplyAdd(one, x2, w2), T.MultiplyAdd(other, x2, h2));
                (w3, h3) = (T.MultiplyAdd(one, x3, w3), T.MultiplyAdd(other, x3, h3));
            }

            Put((T*)(first + cell), adds, w0, w1, w2, w3);
            Put((T*)(second + cell), adds, h0, h1, h2, h3);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Put<T>(T* target, bool adds, T a, T b, T c, T d) where T : unmanaged, ILanes<T>
    {
        if (adds)
        {
            (a, b, c, d) = (a + target[0], b + target[1], c + target[2], d + target[3]);
        }

        (target[0], target[1], target[2], target[3]) = (a, b, c, d);
    }
}
