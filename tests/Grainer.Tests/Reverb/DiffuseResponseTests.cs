using Grainer.Reverb;
using Grainer.Tests.Support;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Grainer.Tests.Reverb;

public class DiffuseResponseTests
{
    [Theory]
    [InlineData(1.5)]
    [InlineData(0.2)]
    [InlineData(1e-6)]
    public void Channels_have_the_energies_of_a_diffuse_field(double decay) => Assert.All(
        DiffuseResponse.Create(decay, 3, 48000, 1),
        (channel, c) => Assert.Equal(-10 * Math.Log10((2 * (int)Math.Sqrt(c)) + 1), Signal.Decibels(channel), 1e-4));

    [Theory]
    [InlineData(0.5, 48000)]
    [InlineData(3, 44100)]
    [InlineData(1.8, 96000)]
    public void It_falls_60_dB_in_the_decay_time_over_the_whole_band_and_in_the_midrange(double decay, int rate)
    {
        float[][] channels = DiffuseResponse.Create(decay, 1, rate, 2);
        Assert.InRange(DecayTime(channels, rate) / decay, 0.93, 1.07);
        Assert.InRange(DecayTime([.. channels.Select(channel => Midrange(channel, rate))], rate) / decay, 0.93, 1.07);
    }

    [Fact]
    public void It_darkens()
    {
        // The energy of the first difference rises with the share of treble.
        float[] w = DiffuseResponse.Create(2, 0, 48000, 3)[0];
        double[] treble =
            [.. w.Chunk(24000).Select(x => Signal.Decibels(x.Zip(x.Skip(1), (a, b) => a - b)) - Signal.Decibels(x))];
        Assert.All(treble.Zip(treble.Skip(1)), pair => Assert.True(pair.Second < pair.First - 1.5));
    }

    [Fact]
    public void Channels_and_seeds_are_uncorrelated()
    {
        float[][] channels = [.. DiffuseResponse.Create(2, 2, 48000, 4), .. DiffuseResponse.Create(2, 1, 48000, 5)];
        var correlations =
            Correlation.PearsonMatrix(channels.Select(channel => Array.ConvertAll(channel, x => (double)x)));
        Assert.InRange(correlations.StrictlyUpperTriangle().Enumerate().MaximumAbsolute(), 0, 0.05);
    }

    [Fact]
    public void A_channel_is_the_same_at_every_order() =>
        Assert.Equal(DiffuseResponse.Create(0.1, 1, 48000, -7), DiffuseResponse.Create(0.1, 3, 48000, -7)[..4]);

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(1e9)]
    public void An_impossible_decay_is_refused(double decay) => Assert.Contains(
        "decay must be", Assert.Throws<GrainerException>(() => DiffuseResponse.Create(decay, 1, 48000, 1)).Message);

    private static float[] Midrange(float[] samples, int rate) =>
        [.. samples.Select(NAudio.Dsp.BiQuadFilter.BandPassFilterConstantPeakGain(rate, 1000, 1.4f).Transform)];

    /// <summary>T30: a line fitted to the backward integral of the energy from −5 to −35 dB.</summary>
    private static double DecayTime(float[][] channels, int rate)
    {
        var left = new double[channels[0].Length + 1];
        for (int n = left.Length - 2; n >= 0; n--)
        {
            left[n] = left[n + 1] + channels.Sum(channel => (double)channel[n] * channel[n]);
        }

        (double Seconds, double Level)[] curve =
        [
            .. left.Select((energy, n) => (Seconds: (double)n / rate, Level: 10 * Math.Log10(energy / left[0])))
                .Where(point => point.Level is < -5 and > -35),
        ];
        return -60 / Fit.Line([.. curve.Select(p => p.Seconds)], [.. curve.Select(p => p.Level)]).B;
    }
}
