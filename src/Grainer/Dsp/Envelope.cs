using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// A shape over 0 to 1 as quintic pieces, true to a share of its peak. Unlike a table it needs no gathers, and it is
/// as smooth in a minute-long grain as in a short one.
/// </summary>
internal sealed unsafe class Envelope
{
    private const int Terms = 6;
    private const double Tolerance = 1e-5, BestTolerance = 2e-7;
    private const int MaxSplits = 16;

    // Piece p runs from edges[p] to edges[p + 1], over which its variable runs from −1 to 1.
    private readonly double[] edges;
    private readonly float[] coefficients;

    /// <param name="shape">The level at a share of the duration.</param>
    /// <param name="corners">Rising shares from 0 to 1, between which the shape is smooth.</param>
    /// <param name="isBest">Whether to fit it as closely as floats allow.</param>
    public Envelope(Func<double, double> shape, double[] corners, bool isBest = false)
    {
        double tolerance = isBest ? BestTolerance : Tolerance;
        (Centre, double peak) = Weigh(shape);
        List<double> ends = [0];
        List<float> fitted = [];
        for (int i = 1; i < corners.Length; i++)
        {
            if (corners[i] > corners[i - 1])
            {
                Fit(corners[i - 1], corners[i], 0);
            }
        }

        edges = [.. ends];
        coefficients = [.. fitted];

        void Fit(double from, double to, int splits)
        {
            double At(double s) => shape(from + ((to - from) * (s + 1) / 2));
            double[] terms = Interpolate(At);
            double error = 0;
            for (double s = -0.99; s < 1; s += 0.11)
            {
                double value = 0;
                for (int power = Terms - 1; power >= 0; power--)
                {
                    value = (value * s) + terms[power];
                }

                error = Math.Max(error, Math.Abs(value - At(s)));
            }

            if (error > tolerance * peak && peak > 0 && splits < MaxSplits)
            {
                Fit(from, (from + to) / 2, splits + 1);
                Fit((from + to) / 2, to, splits + 1);
                return;
            }

            ends.Add(to);
            foreach (double term in terms)
            {
                fitted.Add(Faint.Gain(term));
            }
        }
    }

    /// <summary>The share of the duration at which its energy balances.</summary>
    public double Centre { get; }

    /// <summary>A shape's <see cref="Centre"/> and its peak.</summary>
    public static (double Centre, double Peak) Weigh(Func<double, double> shape)
    {
        const int Points = 4096;
        double energy = 0, moment = 0, peak = 0;
        for (int i = 0; i < Points; i++)
        {
            double u = (i + 0.5) / Points, level = shape(u);
            energy += level * level;
            moment += u * level * level;
            peak = Math.Max(peak, Math.Abs(level));
        }

        return (energy > 0 ? moment / energy : 0.5, peak);
    }

    /// <summary>Writes gain × shape((age + n) / duration) for n below count, then one vector of zeros.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Write<T>(float* target, int count, double age, double duration, float gain)
        where T : unmanaged, ILanes<T>
    {
        double[] bounds = edges;
        int last = bounds.Length - 2;
        T scale = T.Of(gain);
        for (int piece = 0, n = 0; n < count; piece++)
        {
            double from = (bounds[piece] * duration) - age, to = (bounds[piece + 1] * duration) - age;
            int end = piece == last || to >= count ? count : double.ConvertToIntegerNative<int>(Math.Ceiling(to));
            if (to <= n && piece < last)
            {
                continue;
            }

            ReadOnlySpan<float> terms = coefficients.AsSpan(piece * Terms, Terms);
            T c0 = scale * T.Of(terms[0]), c1 = scale * T.Of(terms[1]), c2 = scale * T.Of(terms[2]);
            T c3 = scale * T.Of(terms[3]), c4 = scale * T.Of(terms[4]), c5 = scale * T.Of(terms[5]);
            double slope = 2 / (to - from);
            T step = T.Of((float)slope), start = T.Of((float)Math.Max(((n - from) * slope) - 1, -1)), index = T.Indices;
            for (; n < end; n += T.Count, index += T.Of(T.Count))
            {
                T s = T.MultiplyAdd(index, step, start);
                T upper = T.MultiplyAdd(T.MultiplyAdd(c5, s, c4), s, c3);
                T.Store(target + n, T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(upper, s, c2), s, c1), s, c0));
            }

            n = end;
        }

        T.Store(target + count, default);
    }

    /// <summary>
    /// The powers' coefficients of the polynomial through Chebyshev's extreme points, by Newton's divided differences.
    /// Those points include both ends, so that pieces meet.
    /// </summary>
    private static double[] Interpolate(Func<double, double> shape)
    {
        double[] nodes = new double[Terms], terms = new double[Terms];
        for (int i = 0; i < Terms; i++)
        {
            // Just inside the ends, as the shape may step there.
            nodes[i] = (1 - 1e-9) * Math.Cos(Math.PI * i / (Terms - 1));
            terms[i] = shape(nodes[i]);
        }

        for (int order = 1; order < Terms; order++)
        {
            for (int i = Terms - 1; i >= order; i--)
            {
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }

        for (int node = Terms - 2; node >= 0; node--)
        {
            for (int i = node; i < Terms - 1; i++)
            {
                terms[i] -= nodes[node] * terms[i + 1];
            }
        }

        return terms;
    }
}
