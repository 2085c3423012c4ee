using System.Collections.Concurrent;
using Grainer.Dsp;

namespace Grainer.Ambisonics;

/// <summary>
/// The rotation that takes a sound at (x, y, z) to (z, x, y), as a sparse matrix for each degree of the harmonics.
/// Three of them make no rotation.
/// </summary>
internal static class AxisCycle
{
    private static readonly ConcurrentDictionary<int, Term[][]> Degrees = new();

    /// <summary>For each channel of a degree, the terms whose sum it becomes.</summary>
    public static Term[][] Of(int degree) => Degrees.GetOrAdd(degree, Project);

    /// <summary>Integrates each moved harmonic against each unmoved one, on a grid for which that is exact.</summary>
    private static Term[][] Project(int degree)
    {
        int size = (2 * degree) + 1, first = degree * degree, steps = size + 1;
        double[] before = new double[first + size], after = new double[first + size], sums = new double[size * size];
        for (int ring = 0; ring < steps; ring++)
        {
            double fromTop = 180 * (ring + 0.5) / steps, weight = size * RingWeight(fromTop, steps) / steps;
            for (int step = 0; step < steps; step++)
            {
                (double x, double y, double z) = Point.Towards(360.0 * step / steps, 90 - fromTop);
                Harmonics.Evaluate(degree, x, y, z, before);
                Harmonics.Evaluate(degree, z, x, y, after);
                for (int i = 0; i < sums.Length; i++)
                {
                    sums[i] += weight * after[first + (i / size)] * before[first + (i % size)];
                }
            }
        }

        return [.. sums.Chunk(size).Select(row => row
            .Select((gain, channel) => new Term(channel, (float)gain))
            .Where(term => Math.Abs(term.Gain) > 1e-9).ToArray())];
    }

    /// <summary>Fejér's first rule, scaled to a sum of 1.</summary>
    private static double RingWeight(double fromTop, int rings)
    {
        double sum = 1;
        for (int j = 1; j <= rings / 2; j++)
        {
            sum -= 2 * PortableMath.SinCos(2 * j * fromTop).Cos / ((4 * j * j) - 1);
        }

        return sum / rings;
    }

    /// <summary>A gain on a channel, which is counted from the first of its degree.</summary>
    public readonly record struct Term(int Channel, float Gain);
}
