namespace Grainer.Dsp;

/// <summary>
/// A second-order filter as two trapezoidal integrators in a loop, which is the bilinear transform of (High·s² +
/// Band·s + Low) / (s² + s/q + 1). A sample x gives Out1·s₁ + Out2·s₂ + Direct·x, and adds Own1·s₁ − Cross·s₂ +
/// Cross·x to s₁ and Cross·s₁ + Own2·s₂ − Own2·x to s₂. These increments keep their digits in floats at low
/// frequencies and high q, where a direct form's coefficients lose them.
/// </summary>
internal readonly record struct StateVariableFilter(
    double Own1, double Own2, double Cross, double Out1, double Out2, double Direct)
{
    /// <param name="numerator">The weights of s², s and 1.</param>
    /// <param name="q">Above 0.</param>
    /// <param name="frequency">In turns a sample, under ½. The transform is exact there.</param>
    public static StateVariableFilter Of((double High, double Band, double Low) numerator, double q, double frequency)
    {
        double g = Math.Tan(Math.PI * frequency), loop = g + (1 / q), scale = 1 / (1 + (g * loop));
        (double high, double band, double low) = numerator;
        double direct = scale * (high + (g * (band + (g * low))));
        return new StateVariableFilter(
            -2 * g * loop * scale, -2 * g * g * scale, 2 * g * scale,
            band + (g * low) - (loop * direct), low - direct, direct);
    }

    /// <summary>The frames in which such a filter, left alone, falls by 90 dB.</summary>
    public static double RingFrames(double q, double frequency)
    {
        const double Nepers = 10.37;
        double g = Math.Tan(Math.PI * frequency), damping = 0.5 / q, spread = Math.Sqrt(Math.Abs(1 - (0.25 / q / q)));
        double radius = damping < 1
            ? Math.Sqrt((1 - (2 * damping * g) + (g * g)) / (1 + (2 * damping * g) + (g * g)))
            : Math.Max(Radius(g * (damping + spread)), Radius(g / (damping + spread)));

        // Two poles that lie close together answer as t·e⁻ᵗ, which peaks later and falls more slowly.
        double delay = Math.Log(Math.Clamp(1 / spread, 1, 15)) + Math.Min(Math.Min(1.6 * damping, 2 / damping), 1);
        return 4 + ((Nepers + delay) / -Math.Log(radius));

        static double Radius(double pole) => Math.Abs(1 - pole) / (1 + pole);
    }

    /// <summary>Filters one sample.</summary>
    public double Next(double x, ref double first, ref double second)
    {
        double y = (Out1 * first) + (Out2 * second) + (Direct * x), gap = second - x;
        (first, second) = (first + (Own1 * first) - (Cross * gap), second + (Cross * first) + (Own2 * gap));
        return y;
    }
}
