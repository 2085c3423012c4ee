namespace Grainer.Dsp;

/// <summary>
/// A Kaiser-windowed sinc whose taps are polynomials in the fraction of a frame, after Farrow, "A continuously
/// variable digital delay element". It passes up to 0.39 of the rate and stops from 0.6, as heard at its speed.
/// </summary>
internal sealed class FarrowKernel
{
    /// <summary>The coefficients in a polynomial.</summary>
    public const int Terms = 7;

    /// <summary>The fractions that they cover, on each side of a frame. Neighbours overlap.</summary>
    public const double Span = 0.75;

    /// <summary>The most taps on each side of the centre.</summary>
    public const int LongestReach = 2 * PlainReach;

    /// <summary>Up to this speed no frequency can land above 0.6 of the rate.</summary>
    public const double PlainSpeed = 1.2;

    private const int PlainReach = 13, StepsToDouble = 8;
    private const double Beta = 8.2;

    private static readonly FarrowKernel?[] Kernels = new FarrowKernel?[StepsToDouble + 1];

    private FarrowKernel(double speed)
    {
        Reach = (int)Math.Ceiling(PlainReach * speed);
        Weights = new float[(Reach + 1) * Terms];
        double band = speed == 1 ? 1 : 0.99 / speed, width = Reach + 0.25;
        Span<double> nodes = stackalloc double[Terms], terms = stackalloc double[Terms];
        for (int tap = 0; tap <= Reach; tap++)
        {
            for (int i = 0; i < Terms; i++)
            {
                // Chebyshev's nodes spread the error evenly.
                nodes[i] = Span * PortableMath.SinCos(180 * (i + 0.5) / Terms).Cos;
                double x = tap - nodes[i], inside = Math.Max(0, 1 - (x * x / (width * width)));
                double sinc = Math.Abs(x) < 1e-9 ? band : PortableMath.SinCos(180 * band * x).Sin / (Math.PI * x);
                terms[i] = sinc * Bessel.I0(Beta * Math.Sqrt(inside)) / Bessel.I0(Beta);
            }

            Interpolate(nodes, terms);
            for (int i = 0; i < Terms; i++)
            {
                // The centre is counted once from each side.
                Weights[(tap * Terms) + i] = (float)(tap == 0 ? terms[i] / 2 : terms[i]);
            }
        }
    }

    /// <summary>The taps on each side of the centre.</summary>
    public int Reach { get; }

    /// <summary>Whether it leaves the band whole. Its constant term is then the frame itself.</summary>
    public bool IsPlain => Reach == PlainReach;

    /// <summary>By tap from the centre on, and then by power. Before the centre, odd powers change sign.</summary>
    public float[] Weights { get; }

    /// <summary>The kernel for a sound that is read at up to a speed of at most 2.</summary>
    public static FarrowKernel For(double speed)
    {
        int step = speed > PlainSpeed ? Math.Min((int)Math.Ceiling((speed - 1) * StepsToDouble), StepsToDouble) : 0;
        return Kernels[step] ??= new FarrowKernel(1 + ((double)step / StepsToDouble));
    }

    /// <summary>Turns a polynomial's values into its coefficients, by way of Newton's form.</summary>
    private static void Interpolate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        for (int order = 1; order < Terms; order++)
        {
            for (int i = Terms - 1; i >= order; i--)
            {
                values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }

        for (int order = Terms - 2; order >= 0; order--)
        {
            for (int i = order; i < Terms - 1; i++)
            {
                values[i] -= nodes[order] * values[i + 1];
            }
        }
    }
}
