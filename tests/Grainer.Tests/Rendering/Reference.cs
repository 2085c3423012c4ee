using System.Numerics;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Tests.Ambisonics;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>
/// The signal chain one sample and one oscillator at a time, in double precision, for Hann envelopes.
/// </summary>
internal static partial class Reference
{
    private const int Rate = Signal.Rate;

    /// <summary>The interleaved ACN/SN3D field of a score of single grains, without its reverb.</summary>
    public static double[] Field(Score score, Chord source, double seconds)
    {
        int order = score.Output.Order, channels = (order + 1) * (order + 1);
        var field = new double[(int)(seconds * Rate) * channels];
        foreach (Grain grain in score.Grains)
        {
            (int start, double[] voice) = Voice(grain, source, score.Analysis);
            (double left, double front) = double.SinCosPi(grain.Azimuth / 180);
            (double up, double flat) = double.SinCosPi(grain.Elevation / 180);
            double[] point = [grain.Distance * flat * front, grain.Distance * flat * left, grain.Distance * up];
            foreach ((double[] image, Wall[] met) in Images(point, score.Room))
            {
                double[] echo = met.Aggregate(voice, Reflect);
                double[] gains = Gains(met.Length == 0 ? order : Math.Min(order, score.Room.Order), image);
                int at = start + (int)Math.Round((Length(image) - grain.Distance) / 340 * Rate);
                for (int n = Math.Max(0, -at); n < echo.Length; n++)
                {
                    for (int c = 0; c < gains.Length; c++)
                    {
                        field[((at + n) * channels) + c] += gains[c] * echo[n];
                    }
                }
            }
        }

        return field;
    }

    /// <summary>The mono sound as it reaches the listener, and its first frame.</summary>
    public static (int Start, double[] Samples) Voice(Grain grain, Chord source, Analysis analysis)
    {
        double arrival = grain.Time + (grain.Distance / 340);
        double speed = grain.Bins is null ? grain.Pitch : Math.Sign(grain.Pitch);
        int start = (int)Math.Ceiling(arrival * Rate);
        double[] dry = [.. Enumerable.Range(start, (int)(grain.Duration * Rate) + 1)
            .Select(n => ((double)n / Rate) - arrival)
            .Select(age => age >= grain.Duration ? 0 : grain.Gain * Math.Pow(double.SinPi(age / grain.Duration), 2)
                * source.At(grain.Position + (speed * age)))];
        if (grain.Bins is not { } bins)
        {
            return (start, dry);
        }

        int centre = (int)Math.Round((arrival + (grain.Duration / 2)) * Rate) - start, hop = analysis.Hop;
        int side = (((dry.Length + analysis.Window) / 2) + 2 + hop) / hop;
        Complex[][] frames =
            [.. Enumerable.Range(-side, (2 * side) + 1).Select(m => Frame(dry, centre + (m * hop), analysis))];
        var wet = new double[2 * side * hop];
        for (int i = 0, k = bins.First; i < bins.Count && k <= analysis.Size / 2; i++, k += bins.Step)
        {
            Oscillate([.. frames.Select(frame => frame[k])], k, Math.Abs(grain.Pitch), analysis, wet);
        }

        return (start + centre - (side * hop), wet);
    }

    /// <summary>
    /// Each point of the lattice of mirror images, the grain itself included, with the walls that it met.
    /// </summary>
    private static IEnumerable<(double[] Point, Wall[] Met)> Images(double[] point, Room room) =>
        from x in Along(0, point[0], room)
        from y in Along(1, point[1], room)
        from z in Along(2, point[2], room)
        where x.Met.Length + y.Met.Length + z.Met.Length <= (room?.Depth ?? 0)
        select (new[] { x.At, y.At, z.At }, (Wall[])[.. x.Met, .. y.Met, .. z.Met]);

    private static IEnumerable<(double At, Wall[] Met)> Along(int axis, double at, Room room)
    {
        yield return (at, []);
        for (int first = 0; first < 2 && room is not null; first++)
        {
            (double image, Wall[] met) = (at, []);
            for (int side = first; met.Length < room.Depth; side = 1 - side)
            {
                Wall wall = room.Walls.FirstOrDefault(wall => (int)wall.Side == (2 * axis) + side);
                int sign = 1 - (2 * side);
                if (wall is null || sign * at > wall.Distance)
                {
                    break;
                }

                (image, met) = ((2 * sign * wall.Distance) - image, [.. met, wall]);
                yield return (image, met);
            }
        }
    }

    private static double[] Reflect(double[] sound, Wall wall)
    {
        if (wall.Filter is not { } filter)
        {
            return [.. sound.Select(x => x * wall.Reflection)];
        }

        // The analog filter's response at the frequencies to which the bilinear transform maps the bins.
        Complex[] bins = FftSharp.FFT.Forward(FftSharp.Pad.ZeroPad([.. sound, .. new double[1024]])
            .Select((_, n) => n < sound.Length ? sound[n] : 0).ToArray());
        for (int k = 0; k < bins.Length; k++)
        {
            var s = new Complex(0, Math.Tan(Math.PI * k / bins.Length) / Math.Tan(Math.PI * filter.Frequency / Rate));
            Complex zeros = filter.Type switch
            {
                WallFilterType.Peak => (s * s) + (filter.Gain * s / filter.Q) + 1,
                WallFilterType.LowShelf => (s * s) + (Math.Sqrt(2 * filter.Gain) * s) + filter.Gain,
                _ => (filter.Gain * s * s) + (Math.Sqrt(2 * filter.Gain) * s) + 1,
            };
            bins[k] *= wall.Reflection * zeros / ((s * s) + (s / filter.Q) + 1);
        }

        FftSharp.FFT.Inverse(bins);
        return [.. bins.Take(sound.Length + 1024).Select(x => x.Real)];
    }

    private static double Length(double[] point) => Math.Sqrt(point.Sum(x => x * x));

    private static double[] Gains(int order, double[] point)
    {
        double distance = Length(point), radius = Math.Min(distance, 1);
        return [.. HarmonicsTests.Reference(order, point[0], point[1], point[2]).Select((gain, c) =>
            (c == 0 ? double.Lerp(Math.Sqrt(2), 1, radius * radius) : gain * Math.Pow(radius, (int)Math.Sqrt(c)))
            / (0.1 + distance))];
    }

    private static Complex[] Frame(double[] dry, int centre, Analysis analysis)
    {
        int size = analysis.Size, half = analysis.Window / 2;
        var folded = new double[size];
        for (int n = Math.Max(-half, -centre); n < Math.Min(half, dry.Length - centre); n++)
        {
            double sinc = analysis.Window > size ? MathNet.Numerics.Trig.Sinc((double)n / size) : 1;
            folded[n & (size - 1)] += dry[centre + n] * (0.54 + (0.46 * double.CosPi((double)n / half))) * sinc
                * 2 / size;
        }

        return [.. FftSharp.FFT.Forward(folded).Select(bin => bin == 0 ? 0 : bin)];
    }

    private static void Oscillate(Complex[] track, int bin, double pitch, Analysis analysis, double[] sum)
    {
        int hop = analysis.Hop;
        double nominal = Math.Tau * bin * hop / analysis.Size, weight = bin % (analysis.Size / 2) == 0 ? 0.5 : 1;
        double[] advances = [.. track.Zip(track.Skip(1), (a, b) =>
            pitch * (nominal + Math.IEEERemainder(b.Phase - a.Phase - nominal, Math.Tau)))];
        double phase = track[track.Length / 2].Phase - advances.Take(track.Length / 2).Sum();
        for (int m = 0; m < advances.Length; phase += advances[m++])
        {
            for (int n = 0; n < hop && (pitch <= 1 || Math.Abs(advances[m]) <= Math.PI * hop); n++)
            {
                sum[(m * hop) + n] += weight * double.Lerp(track[m].Magnitude, track[m + 1].Magnitude, (double)n / hop)
                    * Math.Cos(phase + (advances[m] * n / hop));
            }
        }
    }
}
