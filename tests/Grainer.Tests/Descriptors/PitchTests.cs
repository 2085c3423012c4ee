using Grainer.Descriptors;
using static Grainer.Tests.Descriptors.Sounds;
using static Grainer.Tests.Support.Signal;

namespace Grainer.Tests.Descriptors;

public sealed class PitchTests
{
    [Theory]
    [InlineData(11025)]
    [InlineData(16000)]
    [InlineData(44100)]
    [InlineData(47999)]
    [InlineData(96000)]
    public void A_steady_note_is_within_a_cent_over_the_whole_range(int rate)
    {
        for (int step = 0; step <= 40; step++)
        {
            double hz = 40 * Math.Pow(100, step / 40.0);
            Description sound = Describe(Note(_ => hz, 0.2, rate), rate);

            Assert.All(sound.Fundamental[5..15], found => Assert.True(Cents(found, hz) < 1, $"{found} for {hz}"));
            Assert.All(sound.Noisiness[5..15], noisiness => Assert.InRange(noisiness, 0, 0.02));
        }
    }

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0.1, 1, 0.25)]
    [InlineData(1, 0, 1)]
    public void Weak_or_missing_harmonics_do_not_change_the_octave(double first, double even, double odd)
    {
        foreach (double hz in (double[])[55, 147, 523, 1397])
        {
            Description sound =
                Describe(Note(_ => hz, 0.3, level: k => k == 1 ? first : (k % 2 == 0 ? even : odd) / k));

            Assert.All(sound.Fundamental[3..27], found => Assert.True(Cents(found, hz) < 10, $"{found} for {hz}"));
        }
    }

    [Fact]
    public void A_vibrato_is_followed_on_time_through_noise_and_over_half_a_minute()
    {
        static double Hz(double time) => 220 * Math.Pow(2, Math.Sin(Math.Tau * 6 * time) / 12);
        float[] note = Note(Hz, 32, 8000), noise = Noise(note.Length).Times(_ => 0.05);
        float[] found = Describe(note.Plus(noise), 8000).Fundamental;

        Assert.All(Enumerable.Range(3, 3194), row => Assert.InRange(Cents(found[row], Hz(row / 100.0)), 0, 15));
    }

    [Fact]
    public void A_creak_is_no_leap_but_a_slurred_octave_is()
    {
        float[] creak = Note(_ => 100, 1, level: k => k % 2 * 0.3 / k).Times(time => time is > 0.4 and < 0.55 ? 1 : 0);
        float[] held = Describe(Note(_ => 200, 1).Plus(creak)).Fundamental;
        float[] slurred = Describe(Note(time => time is > 0.4 and < 0.65 ? 400 : 200, 1)).Fundamental;

        Assert.All(held[3..97], hz => Assert.InRange(hz, 194, 206));
        Assert.Equal([200, 400, 200], ((int[])[30, 52, 80]).Select(row => Math.Round(slurred[row])));
    }

    [Fact]
    public void Noise_and_hiss_and_rumble_have_no_pitch()
    {
        float[] white = Noise(2 * Rate), hiss = white, rumble = new float[white.Length];
        for (int pass = 0; pass < 6; pass++)
        {
            hiss = [.. hiss.Zip(hiss.Skip(2), (a, b) => (a - b) / 2)];
        }

        for (int n = 1; n < rumble.Length; n++)
        {
            rumble[n] = (0.998f * rumble[n - 1]) + (0.02f * white[n]);
        }

        Assert.All([white, hiss, rumble], noise => Assert.DoesNotContain(Describe(noise).Fundamental, float.IsFinite));
        Assert.All([white, hiss], noise => Assert.InRange(Describe(noise).Noisiness.Average(), 0.85, 1));
    }

    [Theory]
    [InlineData(4500)]
    [InlineData(6300)]
    [InlineData(7000)]
    [InlineData(13000)]
    public void A_tone_above_the_range_is_periodic_but_has_no_pitch(double hz)
    {
        Description sound = Describe(Tone(hz, Rate / 2));

        Assert.All(sound.Fundamental[5..45], found => Assert.Equal(float.NaN, found));
        Assert.All(sound.Noisiness[5..45], noisiness => Assert.InRange(noisiness, 0, 0.05));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void Noisiness_is_the_share_of_the_noise(double share)
    {
        // A sine of amplitude 1 has the power ½, and the noise ⅓.
        float[] sound = Tone(300, Rate, Math.Sqrt(2 * (1 - share))).Plus(Noise(Rate).Times(_ => Math.Sqrt(3 * share)));

        Assert.Equal(share, Describe(sound).Noisiness[5..95].Average(), 0.03);
    }

    [Fact]
    public void An_offset_or_a_low_level_hides_no_pitch()
    {
        float[] note = Note(_ => 180, 0.5);

        Assert.Equal(180, Describe([.. note.Select(sample => (0.1f * sample) + 0.3f)]).Fundamental[25], 0.5);
        Assert.Equal(180, Describe(note.Times(_ => 1e-3)).Fundamental[25], 0.5);
    }

    [Theory]
    [InlineData(41, 0)]
    [InlineData(173.3, 0)]
    [InlineData(3111, 0)]
    [InlineData(110, 1)]
    [InlineData(600, -1)]
    public void Marks_are_a_period_apart_and_keep_their_phase(double hz, double octavesPerSecond)
    {
        double growth = octavesPerSecond * Math.Log(2);
        double[] marks = Describe(Note(time => hz * Math.Exp(growth * time), 2)).Marks;
        double[] turns = [.. marks.Where(time => time is > 0.05 and < 1.95)
            .Select(time => growth == 0 ? hz * time : hz * (Math.Exp(growth * time) - 1) / growth)];

        Assert.True(marks[0] < 0.05 && marks[^1] > 1.95);
        Assert.All(turns.Index(), mark => Assert.Equal(turns[0] + mark.Index, mark.Item, growth == 0 ? 0.002 : 0.03));
    }

    [Fact]
    public void Marks_lie_on_the_pulses_and_only_where_there_is_pitch()
    {
        float[] pulses =
            [.. Enumerable.Range(0, Rate / 2).Select(n => MathF.Exp(-MathF.Pow(((n % 400) - 150) / 9f, 2)))];
        double[] marks = Describe([.. new float[24000], .. pulses, .. Noise(24000)]).Marks;

        Assert.InRange(marks.Length, 58, 62);
        Assert.All(marks, mark => Assert.InRange(mark, 0.49, 1.01));
        Assert.All(marks[1..^1], mark => Assert.Equal(150, mark * Rate % 400, 3.0));
    }
}
