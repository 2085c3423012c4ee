using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FftFlat;

namespace Grainer.Rooms;

/// <summary>
/// Finds a short zero-phase filter for a path through the air: its centre and one side. It keeps within a quarter of
/// a decibel of the curve until that is just over 20 dB down, and passes 0 Hz whole.
/// </summary>
internal sealed class AirDesign(int rate)
{
    public const int Size = 1 << 15;

    private const int Top = Size / 2, Probes = 100;
    private const double Floor = 0.09, Tolerance = 0.03;

    // A fit spreads its error, so it is held to a tenth of a decibel where the air takes little.
    private const double BassTolerance = 0.012;
    private const int LongestFit = 16, Rounds = 10;

    private readonly double[] nepers = Absorptions(rate);

    /// <param name="metres">The path.</param>
    /// <param name="reach">The most taps to each side.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Filter(double metres, int reach)
    {
        double[] gains = new double[Top + 1];
        int knee = 0;
        for (int bin = 0; bin <= Top; bin++)
        {
            gains[bin] = Math.Exp(-metres * nepers[bin]);
            knee = gains[bin] >= Floor ? bin : knee;
        }

        // Half of the probes lie above the floor, where the curve is followed, and half cover the whole band.
        var probes = new Probe[2 * (Probes + 1)];
        for (int i = 0; i < probes.Length; i++)
        {
            int bin = (i % 2 == 0 ? knee : Top) * (i / 2) / Probes;
            probes[i] = new Probe((double)bin / Top, gains[bin], bin > knee ? 0.5 : gains[bin]);
        }

        float[] cut = Cut(gains, probes, reach);
        for (int side = 1; side < cut.Length - 1 && side <= LongestFit; side++)
        {
            if (Fit(probes, side) is { } fitted)
            {
                return fitted;
            }
        }

        return cut;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Absorptions(int rate)
    {
        double[] nepers = new double[Top + 1];
        for (int bin = 0; bin <= Top; bin++)
        {
            nepers[bin] = Air.Absorption((double)bin * rate / Size) * Math.Log(10) / 20;
        }

        return nepers;
    }

    /// <summary>The true impulse response, cut as short as its frequency response allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Cut(double[] gains, Probe[] probes, int reach)
    {
        double[] taps = new double[Size + 2], response = new double[probes.Length];
        for (int bin = 0; bin <= Top; bin++)
        {
            taps[2 * bin] = gains[bin];
        }

        new RealFourierTransform(Size).Inverse(MemoryMarshal.Cast<double, Complex>(taps.AsSpan()));
        int length = 0;
        for (bool fits = false; !fits && length <= reach; length++)
        {
            fits = true;
            for (int i = 0; i < probes.Length; i++)
            {
                response[i] += (length == 0 ? 1 : 2) * taps[length] * double.CosPi(probes[i].Share * length);
                fits &= Math.Abs((response[i] / response[0]) - probes[i].Gain) <= Tolerance * probes[i].Scale;
            }
        }

        float[] filter = new float[length];
        for (int n = 0; n < length; n++)
        {
            filter[n] = (float)(taps[n] / response[0]);
        }

        return filter;
    }

    /// <summary>
    /// The curve has a corner at half the rate, which makes its own response long. Least squares, weighted again and
    /// again by their error, need far fewer taps: Lawson, "Contributions to the theory of linear least maximum
    /// approximation". Null if so many taps to each side are too few.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[]? Fit(Probe[] probes, int side)
    {
        // A row holds what each pair of taps adds at a probe, and then what is wanted, all in allowed errors.
        int width = side + 1;
        double[] rows = new double[probes.Length * width], weights = new double[probes.Length];
        for (int i = 0; i < probes.Length; i++)
        {
            (double share, double gain, double scale) = probes[i];
            double allowed = scale * Math.Min(Tolerance, BassTolerance + (Tolerance * (1 - gain) / gain));
            for (int n = 0; n < side; n++)
            {
                rows[(i * width) + n] = ((2 * double.CosPi(share * (n + 1))) - 2) / allowed;
            }

            (rows[(i * width) + side], weights[i]) = ((gain - 1) / allowed, 1);
        }

        for (int round = 0; round < Rounds; round++)
        {
            double[] taps = LeastSquares(rows, weights, side);
            double worst = 0, squares = 0, total = 0;
            for (int i = 0; i < probes.Length; i++)
            {
                double error = -rows[(i * width) + side];
                for (int n = 0; n < side; n++)
                {
                    error += taps[n] * rows[(i * width) + n];
                }

                worst = Math.Max(worst, Math.Abs(error));
                (squares, total) = (squares + (weights[i] * error * error), total + weights[i]);
                weights[i] *= Math.Abs(error) + 1e-3;
            }

            if (worst <= 1)
            {
                return [(float)(1 - (2 * taps.Sum())), .. Array.ConvertAll(taps, tap => (float)tap)];
            }

            // No filter's worst error is under the least mean one.
            if (!(squares <= total))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Solves the normal equations by Gauss and Jordan. They need no pivoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LeastSquares(double[] rows, double[] weights, int count)
    {
        int width = count + 1;
        double[] sums = new double[count * width], solution = new double[count];
        for (int i = 0; i < weights.Length; i++)
        {
            for (int row = 0; row < count; row++)
            {
                AddScaled(rows, i, weights[i] * rows[(i * width) + row], row);
            }
        }

        for (int pivot = 0; pivot < count; pivot++)
        {
            for (int row = 0; row < count; row++)
            {
                double share = sums[(row * width) + pivot] / sums[(pivot * width) + pivot];
                AddScaled(sums, pivot, row == pivot ? 0 : -share, row);
            }
        }

        for (int row = 0; row < count; row++)
        {
            solution[row] = sums[(row * width) + count] / sums[(row * width) + row];
        }

        return solution;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void AddScaled(double[] source, int from, double factor, int to)
        {
            for (int n = 0; n < width; n++)
            {
                sums[(to * width) + n] += factor * source[(from * width) + n];
            }
        }
    }

    /// <param name="Share">Its frequency over half the rate.</param>
    /// <param name="Gain">The curve there.</param>
    /// <param name="Scale">What the tolerance is a share of.</param>
    private readonly record struct Probe(double Share, double Gain, double Scale);
}
