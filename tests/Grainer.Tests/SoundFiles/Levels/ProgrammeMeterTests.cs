using System.Numerics;
using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Dsp;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;
using Grainer.Tests.Support;

namespace Grainer.Tests.SoundFiles.Levels;

/// <summary>The signals and figures are those that ITU-R BS.1770-4 and EBU Tech 3341 describe.</summary>
public sealed class ProgrammeMeterTests
{
    [Theory]
    [InlineData(8000)]
    [InlineData(11025)]
    [InlineData(44100)]
    [InlineData(48000)]
    [InlineData(384000)]
    public void A_full_scale_tone_of_997_Hz_reads_minus_3_01(int rate) =>
        Assert.Equal(-3.01, Loudness(Measure([Signal.Tone(997, 2 * rate, 1, rate)], rate: rate)), 0.03);

    [Theory]
    [InlineData(8000, 0.05)]
    [InlineData(22050, 0.02)]
    [InlineData(48000, 1e-6)]
    [InlineData(96000, 0.01)]
    [InlineData(768000, 0.01)]
    public void The_weighting_has_the_standard_s_response_at_any_rate(int rate, double tolerance)
    {
        Biquad shelf = new(1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585);
        Biquad highPass = new(1, -2, 1, -1.99004745483398, 0.99007225036621);
        for (double hertz = 10; hertz < Math.Min(24000, rate / 2); hertz *= 1.1)
        {
            Assert.Equal(
                Decibels(shelf, hertz / 48000) + Decibels(highPass, hertz / 48000),
                Decibels(KWeighting.Shelf(rate), hertz / rate) + Decibels(KWeighting.HighPass(rate), hertz / rate),
                tolerance);
        }

        static double Decibels(Biquad f, double turns)
        {
            Complex z = Complex.Exp(new Complex(0, -Math.Tau * turns));
            Complex gain = (f.B0 + (f.B1 * z) + (f.B2 * z * z)) / (1 + (f.A1 * z) + (f.A2 * z * z));
            return 20 * Math.Log10(gain.Magnitude);
        }
    }

    // Cases 1 to 5: the loudness, then the dBFS and the seconds of each part of a stereo tone.
    [Theory]
    [InlineData(-23, new[] { -23.0, 20 })]
    [InlineData(-33, new[] { -33.0, 20 })]
    [InlineData(-23, new[] { -36.0, 10, -23, 60, -36, 10 })]
    [InlineData(-23, new[] { -72.0, 10, -36, 10, -23, 60, -36, 10, -72, 10 })]
    [InlineData(-23, new[] { -26.0, 20, -20, 20.1, -26, 20 })]
    public void The_gates_meet_Tech_3341(double expected, double[] parts)
    {
        float[] tone = [.. parts.Chunk(2).SelectMany(part => Tone(part[0], part[1]))];

        Assert.Equal(expected, Loudness(Measure([tone, tone])), 0.1);
    }

    // Case 6, with an LFE channel that must not count, in WAV's order and in that of Vorbis.
    [Fact]
    public void Surround_channels_meet_Tech_3341()
    {
        float[] front = Tone(-28, 2), centre = Tone(-24, 2), back = Tone(-30, 2), lfe = Tone(-6, 2);
        var vorbis = ChannelMap.OfSpeakers([.. new[] { 1, 4, 2, 16, 32, 8 }.Select(bit => (Speaker)bit)]);

        Assert.Equal(-23, Loudness(Measure([front, front, centre, lfe, back, back], ChannelMap.OfMask(0x3F))), 0.1);
        Assert.Equal(-23, Loudness(Measure([front, centre, front, back, back, lfe], vorbis)), 0.1);
    }

    [Theory]
    [InlineData("7.1.4", new[] { 1, 1, 1, 0, 1, 1, 1.41, 1.41, 1, 1, 1, 1 })]
    [InlineData("octagon", new[] { 1, 1, 1.41, 1, 1, 1, 1.41, 1 })]
    public void Loudspeakers_weigh_by_their_angles(string name, double[] weights) =>
        Assert.Equal(weights, ChannelWeights.Of(LoudspeakerLayout.Named(name)));

    // Cases 15 to 19, which allow +0.2 and −0.4 dB.
    [Theory]
    [InlineData(4, 0, 0.5)]
    [InlineData(4, 45, 0.5)]
    [InlineData(6, 60, 0.5)]
    [InlineData(8, 67.5, 0.5)]
    [InlineData(4, 45, 1.41)]
    public void The_true_peak_meets_Tech_3341(int period, double degrees, double amplitude)
    {
        float[] tone = [.. Enumerable.Range(0, 4800).Select(n => (float)(amplitude
            * Math.Min(1, Math.Min(n, 4800 - n) / 480.0) * double.SinPi((2.0 * n / period) + (degrees / 180))))];

        Assert.Equal(20 * Math.Log10(amplitude), Measure([tone]).TruePeak.Value, 0.02);
    }

    [Fact]
    public void A_lone_crest_is_found_wherever_it_lies()
    {
        for (double at = 480; at < 560; at += 0.37)
        {
            // A burst at 20 kHz, after one that is just lower.
            float[] bursts =
                [.. Enumerable.Range(0, 600).Select(n => (float)((0.95 * Burst(n - 100)) + Burst(n - at)))];

            Assert.InRange(Measure([new float[600], bursts]).TruePeak.Value, -0.13, 0.02);
        }

        static double Burst(double x) => Math.Exp(-x * x / 200) * double.CosPi(x * 20 / 24);
    }

    // From the front, UHJ's left and right are each (S ± jD)/2.
    [Theory]
    [InlineData(Convention.AmbiX)]
    [InlineData(Convention.FuMa)]
    public void B_format_is_as_loud_as_its_UHJ(Convention convention)
    {
        float[] x = Tone(0, 2), none = new float[x.Length];
        float[][] field = convention == Convention.AmbiX ? [x, none, none, x] : [Tone(-3.0103, 2), x, none, none];
        double s = (0.9396926 / Math.Sqrt(2)) + 0.1855740, d = (-0.3420201 / Math.Sqrt(2)) + 0.5098604;

        Assert.Equal(
            10 * Math.Log10(((s * s) + (d * d)) / 4), Loudness(Measure(field, ChannelMap.OfField(convention))), 0.02);
    }

    [Fact]
    public void Silence_has_no_figures_and_a_short_sound_is_one_block()
    {
        ProgrammeMeter silence = Measure([new float[Signal.Rate]]);

        Assert.Null(silence.Gate.Loudness(0));
        Assert.Null(silence.TruePeak);
        Assert.Equal(-3.01 - 6.02, Loudness(Measure([Tone(0, 0.1)])), 0.05);
    }

    [Theory]
    [InlineData(-68, -75, -20)]
    [InlineData(-120, -125, -23)]
    [InlineData(-10, -22, -60)]
    public void A_gain_allows_for_what_it_moves_across_the_gate(double first, double second, double wanted)
    {
        ProgrammeMeter At(double gain) => Measure([[.. Tone(first + gain, 3), .. Tone(second + gain, 3)]]);

        Assert.Equal(wanted, Loudness(At(At(0).Gate.GainFor(wanted).Value)), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(6_144_000)]
    public void Any_rate_of_a_file_can_be_scaled(int rate) =>
        Assert.InRange(Measure([Signal.Noise(100_000)], rate: rate).Gate.GainFor(-23).Value, -30, 80);

    private static double Loudness(ProgrammeMeter meter) => meter.Gate.Loudness(0).Value;

    private static float[] Tone(double decibels, double seconds) =>
        Signal.Tone(1000, (int)Math.Round(seconds * Signal.Rate), Math.Pow(10, decibels / 20));

    private static ProgrammeMeter Measure(float[][] channels, ChannelMap map = null, int rate = Signal.Rate)
    {
        var meter = ProgrammeMeter.For(map ?? ChannelMap.Unnamed, rate, channels.Length);
        SoundFile.Drain(new SoundProvider(new Sound(rate, channels)), meter.Add);
        meter.Finish();
        return meter;
    }
}
