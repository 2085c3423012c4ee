using Grainer.Dsp;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>
/// Parts the bass from the rest by fourth-order Linkwitz-Riley filters. Each is a Butterworth filter run twice, so the
/// two are in phase at every frequency and their sum is flat.
/// </summary>
internal sealed class Crossover
{
    /// <summary>In Hz.</summary>
    public const double Lowest = 10, Highest = 1000;

    private readonly BiquadPair highPass, lowPass;

    /// <exception cref="GrainerException">The layout has no subwoofer.</exception>
    public Crossover(LoudspeakerLayout layout, double hertz, int rate)
    {
        if (Misfit(layout) is { } misfit)
        {
            throw new GrainerException(misfit);
        }

        Biquad high = Biquad.FromAnalog((1, 0, 0), Math.Sqrt(0.5), hertz / rate);
        Biquad low = Biquad.FromAnalog((0, 0, 1), Math.Sqrt(0.5), hertz / rate);
        highPass = new BiquadPair(high, high, ChannelsOf(layout.Loudspeakers));
        lowPass = new BiquadPair(low, low, ChannelsOf(layout.Subwoofers));

        // A double pole's ringing is that of one, times a ramp.
        Tail = (int)Math.Ceiling(1.25 * low.RingFrames);
    }

    /// <summary>The frames for which it rings.</summary>
    public int Tail { get; }

    /// <summary>Why a layout can have no crossover, or null if it can.</summary>
    public static string? Misfit(LoudspeakerLayout layout) => layout.Subwoofers.Length > 0
        ? null
        : $"a crossover needs a subwoofer, and the layout {layout} has none; use 5.1, 7.1 or 7.1.4, "
            + "or a CSV layout with yes in a column 'subwoofer'";

    /// <summary>
    /// The decoder's row for each subwoofer: the sum of the rows of the loudspeakers to which it is nearest in
    /// direction. Subwoofers that are equally near share a loudspeaker, so a symmetric layout stays so.
    /// </summary>
    public static double[][] BassRows(Loudspeaker[] subwoofers, Loudspeaker[] loudspeakers, double[][] rows)
    {
        const double Tie = 1e-9;
        double[][] sums = [.. subwoofers.Select(_ => new double[rows[0].Length])];
        foreach ((Loudspeaker loudspeaker, double[] row) in loudspeakers.Zip(rows))
        {
            double[] nearness = [.. subwoofers.Select(each => each.Direction.Dot(loudspeaker.Direction))];
            double least = nearness.Max() - Tie;
            double[][] nearest = [.. sums.Where((_, i) => nearness[i] > least)];
            foreach (double[] sum in nearest)
            {
                for (int c = 0; c < row.Length; c++)
                {
                    sum[c] += row[c] / nearest.Length;
                }
            }
        }

        return sums;
    }

    /// <summary>Filters a planar block of all the layout's channels, in place.</summary>
    public void Process(Span<float> block)
    {
        highPass.Process(block);
        lowPass.Process(block);
    }

    private static int[] ChannelsOf(Loudspeaker[] loudspeakers) =>
        [.. loudspeakers.Select(each => each.Channel - 1).OfType<int>()];
}
