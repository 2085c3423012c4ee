using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// The integral of a function over an interval, from its Chebyshev series as in Clenshaw and Curtis, "A method for
/// numerical integration on an automatic computer". The curve is that series cut to a quintic.
/// </summary>
/// <param name="Curve">The integral from the interval's start, with its variable counted from the middle.</param>
/// <param name="Total">The whole integral. It has all the terms, so the curve's error does not add up.</param>
/// <param name="Error">The most by which the curve misses the series.</param>
internal readonly record struct QuinticIntegral(Quintic Curve, double Total, double Error)
{
    public const int Points = 9;

    // Smaller terms are rounding noise, and would become slow denormal numbers as floats.
    private const double Noise = 1e-9;
    private const double Far = 0.9238795325112867, Middle = 0.7071067811865476, Near = 0.3826834323650898;

    /// <summary>Where the function is to be sampled, in half intervals from the middle.</summary>
    public static ReadOnlySpan<double> Nodes => [-1, -Far, -Middle, -Near, 0, Near, Middle, Far, 1];

    /// <param name="f">The function at the <see cref="Nodes"/>.</param>
    /// <param name="half">Half the interval's length.</param>
    [MethodImpl(Lanes.Kernel)]
    public static QuinticIntegral Of(ReadOnlySpan<double> f, double half)
    {
        // The cosine transform, times 4, by its even and odd halves.
        double e0 = (f[8] + f[0]) / 2, e1 = f[7] + f[1], e2 = f[6] + f[2], e3 = f[5] + f[3], e4 = f[4];
        double o0 = (f[8] - f[0]) / 2, o1 = f[7] - f[1], o2 = Middle * (f[6] - f[2]), o3 = f[5] - f[3];
        double even = Middle * (e1 - e3), slow = (Far * o1) + (Near * o3), fast = (Near * o1) - (Far * o3);
        double a0 = e0 + e1 + e2 + e3 + e4, a2 = e0 - e4 + even, a4 = e0 - e2 + e4, a6 = e0 - e4 - even;
        double a1 = o0 + o2 + slow, a3 = o0 - o2 + fast, a5 = o0 - o2 - fast, a7 = o0 + o2 - slow;
        double a8 = (e0 - e1 + e2 - e3 + e4) / 2;

        double unit = half / 8;
        double b1 = unit * (a0 - a2), b2 = Term(a1 - a3, 2), b3 = Term(a2 - a4, 3), b4 = Term(a3 - a5, 4);
        double b5 = Term(a4 - a6, 5), b6 = Term(a5 - a7, 6), b7 = Term(a6 - a8, 7), b8 = Term(a7, 8), b9 = Term(a8, 9);
        double odds = b1 + b3 + b5 + b7 + b9, x = 1 / half, x2 = x * x;
        var curve = new Quintic(
            odds - (2 * b2) - b6 - b8, (b1 - (3 * b3) + (5 * b5)) * x, ((2 * b2) - (8 * b4)) * x2,
            ((4 * b3) - (20 * b5)) * x2 * x, 8 * b4 * x2 * x2, 16 * b5 * x2 * x2 * x);
        return new QuinticIntegral(curve, 2 * odds, Math.Abs(b6) + Math.Abs(b7) + Math.Abs(b8) + Math.Abs(b9));

        [MethodImpl(Lanes.Inline)]
        double Term(double difference, int degree) =>
            unit * difference * (1.0 / degree) is var term && Math.Abs(term) > Noise ? term : 0;
    }
}
