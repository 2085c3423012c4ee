using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// Elementary functions made of + − × ÷ alone, which IEEE 754 fixes to the last bit. <see cref="Math"/> calls the
/// platform's C library, whose last bits vary, and a seed must give the same grains everywhere. For the same reason the
/// order of operations here must never change. Each is a Taylor series after a reduction of its argument.
/// </summary>
internal static class PortableMath
{
    private const double Ln2 = 0.6931471805599453;
    private const double Log2Of10 = 3.321928094887362;

    /// <summary>atan(k/8) in degrees.</summary>
    private static ReadOnlySpan<double> Eighths =>
    [
        0, 7.125016348901798, 14.036243467926479, 20.556045219583467, 26.56505117707799,
        32.005383208083494, 36.86989764584402, 41.18592516570965, 45,
    ];

    /// <summary>2ˣ, exact for whole x.</summary>
    public static double Exp2(double x)
    {
        x = Math.Clamp(x, -1022, 1023);
        double whole = Math.Round(x);
        return (1 + SmallExpMinusOne((x - whole) * Ln2)) * BitConverter.Int64BitsToDouble(((long)whole + 1023) << 52);
    }

    /// <summary>eˣ − 1, which keeps its digits near 0.</summary>
    public static double ExpMinusOne(double x) => Math.Abs(x) < Ln2 / 2 ? SmallExpMinusOne(x) : Exp2(x / Ln2) - 1;

    /// <summary>The factor of a level in dB; a multiple of 20 gives the nearest double to its power of ten.</summary>
    public static double FromDecibels(double level)
    {
        double decades = level / 20;
        if (decades != Math.Round(decades) || Math.Abs(decades) > 22)
        {
            return Exp2(decades * Log2Of10);
        }

        double power = 1;
        for (double left = Math.Abs(decades); left > 0; left--)
        {
            power *= 10;
        }

        return decades < 0 ? 1 / power : power;
    }

    /// <summary>The natural logarithm of a positive, normal number.</summary>
    public static double Log(double x)
    {
        // x = m·2ⁿ with m between √½ and √2, and ln m = 2 atanh((m − 1)/(m + 1)).
        long bits = BitConverter.DoubleToInt64Bits(x);
        long exponent = (bits - 0x3FE6A09E667F3BCD) >> 52;
        double mantissa = BitConverter.Int64BitsToDouble(bits - (exponent << 52));
        double t = (mantissa - 1) / (mantissa + 1), s = t * t, s2 = s * s;
        double even = 1 + s2 * (1.0 / 5 + s2 * (1.0 / 9 + s2 * (1.0 / 13 + s2 * (1.0 / 17))));
        double odd = 1.0 / 3 + s2 * (1.0 / 7 + s2 * (1.0 / 11 + s2 * (1.0 / 15 + s2 * (1.0 / 19))));
        return exponent * Ln2 + 2 * t * (even + s * odd);
    }

    public static double Log2(double x) => Log(x) / Ln2;

    /// <summary>The sine and cosine of an angle in degrees, exact at right angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Sin, double Cos) SinCos(double degrees)
    {
        double quarters = Math.Round(degrees * (1.0 / 90));
        double x = (degrees - 90 * quarters) * (Math.PI / 180), s = x * x;
        double sin = x + x * s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s * (1.0 / 362880
            + s * (-1.0 / 39916800 + s * (1.0 / 6227020800 + s * (-1.0 / 1307674368000)))))));
        double cos = 1 + s * (-1.0 / 2 + s * (1.0 / 24 + s * (-1.0 / 720 + s * (1.0 / 40320 + s * (-1.0 / 3628800
            + s * (1.0 / 479001600 + s * (-1.0 / 87178291200 + s * (1.0 / 20922789888000))))))));
        return ((long)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    /// <summary>The angle of the point (x, y) in degrees, from −180 to 180.</summary>
    public static double Atan2(double y, double x)
    {
        double across = Math.Abs(x), up = Math.Abs(y);
        if (up == 0)
        {
            return x < 0 ? 180 : 0;
        }

        double ratio = Math.Min(across, up) / Math.Max(across, up), nearest = Math.Round(8 * ratio);
        double t = (8 * ratio - nearest) / (8 + ratio * nearest), s = t * t;
        double rest = t + t * s * (-1.0 / 3 + s * (1.0 / 5 + s * (-1.0 / 7 + s * (1.0 / 9 + s * (-1.0 / 11)))));
        double angle = Eighths[(int)nearest] + rest * (180 / Math.PI);
        angle = up > across ? 90 - angle : angle;
        return Math.CopySign(x < 0 ? 180 - angle : angle, y);
    }

    private static double SmallExpMinusOne(double x)
    {
        double s = x * x;
        double odd = 1 + s * (1.0 / 6 + s * (1.0 / 120 + s * (1.0 / 5040 + s * (1.0 / 362880
            + s * (1.0 / 39916800 + s * (1.0 / 6227020800))))));
        double even = 1.0 / 2 + s * (1.0 / 24 + s * (1.0 / 720 + s * (1.0 / 40320 + s * (1.0 / 3628800
            + s * (1.0 / 479001600)))));
        return x * odd + s * even;
    }
}
