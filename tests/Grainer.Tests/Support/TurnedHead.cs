using Grainer.Ambisonics;

namespace Grainer.Tests.Support;

/// <summary>What a turned head hears of a plane wave, by plain geometry.</summary>
public static class TurnedHead
{
    /// <summary>The azimuth and elevation from which it hears a direction. All are in degrees.</summary>
    public static (double Azimuth, double Elevation) Hears(
        double azimuth, double elevation, double yaw, double pitch, double roll)
    {
        Point nose = new(1, 0, 0), ear = new(0, 1, 0), crown = new(0, 0, 1), sound = Point.Towards(azimuth, elevation);
        (nose, ear) = Swing(nose, ear, yaw);
        (nose, crown) = Swing(nose, crown, pitch);
        (ear, crown) = Swing(ear, crown, roll);
        return (double.RadiansToDegrees(Math.Atan2(sound.Dot(ear), sound.Dot(nose))),
            double.RadiansToDegrees(Math.Asin(Math.Clamp(sound.Dot(crown), -1, 1))));
    }

    public static double[] Gains(int order, (double Azimuth, double Elevation) direction)
    {
        var gains = new double[Harmonics.ChannelCount(order)];
        (double x, double y, double z) = Point.Towards(direction.Azimuth, direction.Elevation);
        Harmonics.Evaluate(order, x, y, z, gains);
        return gains;
    }

    /// <summary>The yaw at each frame of a first-order field whose sound lies ahead of an unturned head.</summary>
    public static double[] Yaws(float[] frames) =>
        [.. frames.Chunk(4).Select(f => -double.RadiansToDegrees(Math.Atan2(f[1] * f[0], f[3] * f[0])))];

    private static (Point, Point) Swing(Point from, Point towards, double degrees)
    {
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        return ((from * cosine) + (towards * sine), (towards * cosine) - (from * sine));
    }
}
