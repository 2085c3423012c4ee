using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Ambisonics;

/// <summary>The channel gains of points in space, one point in each vector lane.</summary>
internal static unsafe class Panner
{
    /// <summary>In metres. It keeps the gain finite at the listener.</summary>
    public const float DistanceOffset = 0.1f;

    private const float Root2 = 1.41421356f;

    private static readonly Step[] Steps = Tabulate();

    /// <summary>
    /// Writes a vector of ACN/SN3D gains for each channel up to an order of at most 7, for points in metres. The
    /// level falls as 1/(0.1 + d). Within a metre, degree n fades as dⁿ while W rises to √2, so a point can pass
    /// through the listener.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static void Place<T>(int order, T x, T y, T z, T gain, T* gains) where T : unmanaged, ILanes<T>
    {
        // A harmonic of degree n is a polynomial of that degree, so a point left inside the sphere fades by itself.
        T distance = T.Sqrt(T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z)));
        T shrink = T.Of(1) / T.Max(distance, T.Of(1));
        T radius = T.Min(distance, T.Of(1));
        T squaredRadius = radius * radius;
        T level = gain / (distance + T.Of(DistanceOffset));
        if (order == 1)
        {
            T scale = level * shrink;
            gains[1] = scale * y;
            gains[2] = scale * z;
            gains[3] = scale * x;
        }
        else
        {
            Recur(order, x * shrink, y * shrink, z * shrink, squaredRadius, level, gains);
        }

        gains[0] = level * T.MultiplyAdd(squaredRadius, T.Of(1 - Root2), T.Of(Root2));
    }

    /// <summary>The same from one metre out. Within it, the share d² of the sound, as a whole plane wave.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void PlacePlaneWave<T>(int order, T x, T y, T z, T gain, T* gains) where T : unmanaged, ILanes<T>
    {
        T radius = T.Min(T.Sqrt(T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z))), T.Of(1));
        T share = radius * radius * T.Of(1 + DistanceOffset) / (radius + T.Of(DistanceOffset));
        T outward = T.Of(1) / T.Max(radius, T.Of(1e-9f));
        Place(order, x * outward, y * outward, z * outward, gain * share, gains);
    }

    /// <summary>The recurrence that <see cref="Harmonics"/> describes.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Recur<T>(int order, T x, T y, T z, T squaredRadius, T level, T* gains)
        where T : unmanaged, ILanes<T>
    {
        Step[] steps = Steps;
        T cosine = level, sine = default;
        for (int m = 0; m <= order; m++)
        {
            T q = T.Of(steps[Harmonics.Channel(m, m)].Diagonal), below = default;
            for (int n = m; n <= order; n++)
            {
                int centre = Harmonics.Channel(n, 0);
                gains[centre - m] = q * sine;
                gains[centre + m] = q * cosine;
                Step step = steps[centre + m];
                T above = T.MultiplyAdd(T.Of(step.Rise) * z, q, T.Of(-step.Fall) * squaredRadius * below);
                below = q;
                q = above;
            }

            T turned = T.MultiplyAdd(-sine, y, cosine * x);
            sine = T.MultiplyAdd(sine, x, cosine * y);
            cosine = turned;
        }
    }

    private static Step[] Tabulate()
    {
        var steps = new Step[Harmonics.ChannelCount(Harmonics.MaxOrder)];
        for (int n = 0; n <= Harmonics.MaxOrder; n++)
        {
            for (int m = 0; m <= n; m++)
            {
                steps[Harmonics.Channel(n, m)] = new Step(
                    (float)Harmonics.Diagonal(m), (float)Harmonics.Rise(n + 1, m), (float)Harmonics.Fall(n + 1, m));
            }
        }

        return steps;
    }

    /// <summary>For a degree n and an index m: Q(m, m), and the factors that lead on to Q(n + 1, m).</summary>
    private readonly record struct Step(float Diagonal, float Rise, float Fall);
}
