using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Scheduling.Motion;

/// <summary>A place as a score gives it, or a change of one: a direction in degrees, and metres.</summary>
internal readonly record struct Place(double Azimuth, double Elevation, double Distance, Point Offset = default)
{
    public Point Point => Distance == 0 ? Offset : (Point.Towards(Azimuth, Elevation) * Distance) + Offset;

    /// <summary>The same point as a direction and a distance alone.</summary>
    public Place Polar
    {
        get
        {
            if (Offset == default && Distance >= 0)
            {
                return this;
            }

            Point point = Point;
            double level = Math.Sqrt((point.X * point.X) + (point.Y * point.Y));
            return new(PortableMath.Atan2(point.Y, point.X), PortableMath.Atan2(point.Z, level), point.Length);
        }
    }

    /// <summary>This place, turned to the left about the listener.</summary>
    public Place Turned(double degrees)
    {
        (double sine, double cosine) = Offset == default ? (0, 1) : PortableMath.SinCos(degrees);
        Point offset = new((Offset.X * cosine) - (Offset.Y * sine), (Offset.X * sine) + (Offset.Y * cosine), Offset.Z);
        return this with { Azimuth = Azimuth + degrees, Offset = offset };
    }

    /// <summary>This place after a share of a change.</summary>
    public Place Plus(in Place change, double share) => new(
        Azimuth + (change.Azimuth * share),
        Elevation + (change.Elevation * share),
        Distance + (change.Distance * share),
        Offset + (change.Offset * share));
}
