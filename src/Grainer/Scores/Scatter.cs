using Grainer.Dsp;

namespace Grainer.Scores;

/// <summary>Spreads directions evenly over a cap of the sphere. Angles are in degrees.</summary>
internal readonly struct Scatter(DrawKey stream)
{
    private readonly ulong outwardsKey = stream["outwards"].Bits, roundKey = stream["round"].Bits;

    /// <summary>A grain's direction within a radius of the given one.</summary>
    public (double Azimuth, double Elevation) Around(
        double azimuth, double elevation, double radius, in Moment moment) => radius == 0
            ? (azimuth, elevation)
            : Around(azimuth, elevation, Math.Abs(radius), moment.Uniform(outwardsKey), moment.Uniform(roundKey));

    /// <summary>A direction within a radius of the given one, from two uniform draws in [0, 1).</summary>
    public static (double Azimuth, double Elevation) Around(
        double azimuth, double elevation, double radius, double outwards, double round)
    {
        // By Archimedes, even in area is even in depth along the cap's axis.
        double depth = outwards * (radius >= 180 ? 2 : 1 - PortableMath.SinCos(radius).Cos);
        double ahead = 1 - depth, aside = Math.Sqrt(depth * (2 - depth));
        (double sin, double cos) = PortableMath.SinCos(360 * round);
        double left = aside * cos, up = aside * sin;
        if (elevation != 0)
        {
            (sin, cos) = PortableMath.SinCos(elevation);
            (ahead, up) = (ahead * cos - up * sin, ahead * sin + up * cos);
        }

        double level = Math.Sqrt(ahead * ahead + left * left);
        return (azimuth + PortableMath.Atan2(left, ahead), PortableMath.Atan2(up, level));
    }
}
