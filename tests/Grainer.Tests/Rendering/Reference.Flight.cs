using Grainer.Rooms;
using Grainer.Scores;

namespace Grainer.Tests.Rendering;

internal static partial class Reference
{
    /// <summary>
    /// The field of a score's one moving grain, by solving for the age at which the sound of each frame left.
    /// </summary>
    /// <param name="score">Gives the order, the rate and the room, whose filters must be at 48 kHz.</param>
    /// <param name="time">The grain's onset in seconds.</param>
    /// <param name="duration">Its seconds.</param>
    /// <param name="sound">Its source at an age.</param>
    /// <param name="place">Its x, y and z at an age.</param>
    /// <param name="doppler">The share of a change in distance that becomes one in delay.</param>
    public static double[] Flight(
        Score score, double time, double duration, Func<double, double> sound, Func<double, double[]> place,
        double doppler = 1)
    {
        int order = score.Output.Order, channels = (order + 1) * (order + 1), rate = score.Rate;
        var field = new double[(int)((time + (1.5 * duration) + 0.6) * rate) * channels];
        foreach ((double[] first, Wall[] met) in Images(place(0), score.Room))
        {
            double direct = Length(place(0)), lag = Math.Round((Length(first) - direct) / 340 * rate);
            double start = ((time + (direct / 340)) * rate) + lag;
            double Delay(double age) => doppler * (Length(Mirrored(place(age), met)) - Length(first)) / 340;

            int from = (int)Math.Ceiling(start), count = (int)(start + ((duration + Delay(duration)) * rate)) - from;
            var heard = new double[count + 1][];
            double age = 0;
            for (int n = 0; n <= count; n++)
            {
                // Below the speed of sound each round comes closer.
                for (double before = -1; Math.Abs(age - before) > 1e-12;)
                {
                    (before, age) = (age, Math.Clamp(((from + n - start) / rate) - Delay(age), 0, duration));
                }

                double sample = Math.Pow(double.SinPi(age / duration), 2) * sound(age);
                int own = met.Length == 0 ? order : Math.Min(order, score.Room.Order);
                heard[n] = [.. Gains(own, Mirrored(place(age), met)).Select(gain => gain * sample)];
            }

            for (int c = 0; c < heard[0].Length; c++)
            {
                double[] channel = met.Aggregate(heard.Select(frame => frame[c]).ToArray(), Reflect);
                for (int n = 0; n < channel.Length; n++)
                {
                    field[((from + n) * channels) + c] += channel[n];
                }
            }
        }

        return field;
    }

    private static double[] Mirrored(double[] point, Wall[] walls)
    {
        foreach (Wall wall in walls)
        {
            (int axis, int back) = Math.DivRem((int)wall.Side, 2);
            point[axis] = (2 * (1 - (2 * back)) * wall.Distance) - point[axis];
        }

        return point;
    }
}
