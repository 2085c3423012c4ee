using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>A stream of one grain, a metre away, with the gain that makes channel W its voice.</summary>
internal static class OneGrain
{
    public static GrainStream Stream { get; } = new() { Length = 0.001, Gap = 100, Gain = 1.1, Position = 0 };

    public static float[] Play(Source source, GrainStream stream, int? width = null) =>
        Render.Omni(Render.Over(source) with { Streams = [stream] }, width);

    /// <summary>Such a grain under a Hann envelope, from its sound at each age in seconds.</summary>
    public static double[] Expect(double duration, Func<double, double> sound) =>
    [
        .. Enumerable.Range(0, (int)((duration + 0.01) * Signal.Rate))
            .Select(n => ((double)n / Signal.Rate) - (1.0 / 340))
            .Select(age => age < 0 || age >= duration ? 0 : Math.Pow(double.SinPi(age / duration), 2) * sound(age)),
    ];

    /// <summary>The integral of a function of the age, by the midpoint rule in sixteenths of a frame.</summary>
    public static Func<double, double> Integral(double duration, Func<double, double> function)
    {
        const double Step = 1.0 / 16 / Signal.Rate;
        var sums = new double[(int)(duration / Step) + 2];
        for (int i = 1; i < sums.Length; i++)
        {
            sums[i] = sums[i - 1] + (Step * function((i - 0.5) * Step));
        }

        return age => double.Lerp(sums[(int)(age / Step)], sums[(int)(age / Step) + 1], age / Step % 1);
    }

    public static void AssertPlays(double[] expected, Source source, GrainStream stream, double decibels) =>
        Assert.All(Widths.Supported, width => Signal.AssertNull(expected, Play(source, stream, width), decibels));
}
