using System.Numerics;
using Grainer.Dsp;

namespace Grainer.SoundFiles.Levels;

/// <summary>
/// The two filters of ITU-R BS.1770. It gives their coefficients at 48 kHz, and asks for the same response at other
/// rates. The bilinear transform misses that at low rates, so the poles keep their frequencies and the zeros are fitted
/// to the magnitude, after Vicanek, "Matched Second Order Digital Filters".
/// </summary>
internal static class KWeighting
{
    private const double StandardRate = 48000;

    private static readonly Biquad StandardShelf =
        new(1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585);

    private static readonly Biquad StandardHighPass = new(1, -2, 1, -1.99004745483398, 0.99007225036621);

    /// <summary>The head's lift of 4 dB in the treble.</summary>
    public static Biquad Shelf(int rate)
    {
        Biquad poles = PolesAt(rate, StandardShelf);
        double Wanted(double hertz) => StandardGain(StandardShelf, hertz) / Gain(poles, hertz / rate);

        // With s = sin²(ω/2), the numerator's power is low²(1 − s) + high²s − 16 b0 b2 s(1 − s).
        double corner = Math.Min(1500, rate / 4.0), s = Math.Pow(double.SinPi(corner / rate), 2);
        double low = Wanted(0), middle = Wanted(corner), high = Wanted(rate / 2.0);
        double product = ((low * low * (1 - s)) + (high * high * s) - (middle * middle)) / (16 * s * (1 - s));
        double sum = (low + high) / 2, b0 = (sum + Math.Sqrt(Math.Max(0, (sum * sum) - (4 * product)))) / 2;
        return poles with { B0 = b0, B1 = (low - high) / 2, B2 = sum - b0 };
    }

    public static Biquad HighPass(int rate)
    {
        Biquad shape = PolesAt(rate, StandardHighPass) with { B1 = -2, B2 = 1 };
        double hertz = Math.Min(1000, rate / 4.0);
        double gain = StandardGain(StandardHighPass, hertz) / Gain(shape, hertz / rate);
        return shape with { B0 = gain, B1 = -2 * gain, B2 = gain };
    }

    private static Biquad PolesAt(int rate, Biquad standard)
    {
        Complex pole = (Complex.Sqrt((standard.A1 * standard.A1) - (4 * standard.A2)) - standard.A1) / 2;
        pole = Complex.Pow(pole, StandardRate / rate);
        return new Biquad(1, 0, 0, -2 * pole.Real, pole.Magnitude * pole.Magnitude);
    }

    private static double StandardGain(Biquad standard, double hertz) =>
        Gain(standard, Math.Min(0.5, hertz / StandardRate));

    private static double Gain(Biquad filter, double turns)
    {
        var z = Complex.FromPolarCoordinates(1, -Math.Tau * turns);
        return ((filter.B0 + (z * (filter.B1 + (z * filter.B2)))) / (1 + (z * (filter.A1 + (z * filter.A2)))))
            .Magnitude;
    }
}
