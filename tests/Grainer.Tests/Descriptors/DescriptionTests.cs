using System.Numerics;
using Grainer.Descriptors;
using Grainer.Partials;
using Grainer.Partials.Synthesis;
using Grainer.Sources;
using Grainer.Tests.Support;
using static Grainer.Tests.Descriptors.Sounds;
using static Grainer.Tests.Support.Signal;

namespace Grainer.Tests.Descriptors;

public sealed class DescriptionTests
{
    private static readonly PartialModel Breathy = Recipes.Bell(300, 1) with
    {
        Noise = [.. Enumerable.Range(0, 25).Select(band => new Track([0, 1], [0.001 * band, 0.002]))],
    };

    [Theory]
    [InlineData(8000, 512)]
    [InlineData(22050, 1024)]
    [InlineData(48000, 2048)]
    public void Levels_are_those_of_a_Hann_window_around_the_row(int rate, int size)
    {
        float[] samples = Noise(rate / 2).Times(time => time).Plus(Tone(700, rate / 2, 0.1, rate));
        Description sound = Describe(samples, rate);
        double[] window = [.. Enumerable.Range(0, rate / 25).Select(n => Math.Pow(double.SinPi(25.0 * n / rate), 2))];

        Assert.Equal(50, sound.Rows);
        foreach (int row in (int[])[0, 18, 49])
        {
            int start = (((row * rate) + 50) / 100) - (rate / 50);
            double[] frame = [.. window.Select((weight, n) => weight * samples.ElementAtOrDefault(start + n))];
            double[] spectrum = [.. Enumerable.Range(0, size / 2).Select(k => frame
                .Select((x, n) => Complex.FromPolarCoordinates(x, Math.Tau * k * n / size))
                .Aggregate(Complex.Add).Magnitude)];
            double centroid = spectrum.Select((magnitude, k) => magnitude * k).Sum() / spectrum.Sum() * rate / size;

            Assert.Equal(Decibels(frame) - Decibels(window), sound.Loudness[row], 0.03);
            Assert.Equal(centroid, sound.Brightness[row], 0.01 * centroid);
        }
    }

    [Fact]
    public void Timbre_tells_sounds_apart_whatever_their_level_and_rate()
    {
        static float[] Of(float[] samples, int rate = Rate) => Describe(samples, rate).Timbre[120..132];
        static double Apart(float[] a, float[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());
        float[] note = Note(_ => 300, 0.2);

        Assert.InRange(Apart(Of(note), Of(note.Times(_ => 0.001))), 0, 0.01);
        Assert.InRange(Apart(Of(note), Of(Note(_ => 300, 0.2, 32000), 32000)), 0, 8);
        Assert.InRange(Apart(Of(note), Of(Note(_ => 300, 0.2, level: k => 1.0 / (k * k)))), 20, 100);
    }

    [Fact]
    public void Attacks_are_found_to_a_millisecond()
    {
        double[] times = [0, 0.3017, 0.4, 0.7333, 0.81, 1.2468];
        float[] sound = Noise(2 * Rate, 9).Times(_ => 1e-4);
        foreach ((int k, double time) in times.Index())
        {
            float[] hit = (k % 2 == 0 ? Noise(2 * Rate, k) : Note(_ => 90 * k, 2)).Times(age => Math.Exp(-30 * age));
            sound = sound.Plus([.. new float[(int)(time * Rate)], .. hit]);
        }

        Assert.Equal(times, Describe(sound).Onsets, (a, b) => Math.Abs(a - b) < 0.001);
    }

    [Fact]
    public void A_sound_that_goes_on_or_breaks_off_has_one_onset() => Assert.All(
        [
            Noise(5 * Rate), Tone(1000, Rate), Note(_ => 41, 1, level: _ => 1), Note(t => 200 * Math.Pow(4, t), 2),
            Note(t => 500 * Math.Pow(2, Math.Sin(40 * t) / 12), 1).Times(t => 1 + (0.3 * Math.Sin(30 * t))),
        ],
        sound => Assert.Equal(
            0.25, Assert.Single(Describe([.. new float[12000], .. sound, .. new float[9600]]).Onsets), 0.003));

    [Fact]
    public void Silence_is_described()
    {
        Description sound = Describe(new float[Rate]);

        Assert.All(Enumerable.Range(0, 100), row => Assert.Equal(
            (-120, 0, float.NaN, 1),
            (sound.Loudness[row], sound.Brightness[row], sound.Fundamental[row], sound.Noisiness[row])));
        Assert.Equal(new float[1200], sound.Timbre);
        Assert.Empty(sound.Onsets.Concat(sound.Marks));
    }

    [Theory]
    [InlineData(48000, 0.5f, false, 1)]
    [InlineData(48000, 0.5f, true, 1)]
    [InlineData(48000, 3e38f, false, 1)]
    [InlineData(48000, 1e-42f, false, 1)]
    [InlineData(1, 0.5f, false, 300)]
    [InlineData(10_000_000, 0.5f, false, 1)]
    public void Three_samples_give_finite_rows(int rate, float size, bool loops, int rows)
    {
        Description sound = Source.FromSamples([size, -size, size], rate, loops).Description;

        Assert.Equal(rows, sound.Rows);
        Assert.All([.. sound.Loudness, .. sound.Brightness, .. sound.Timbre], x => Assert.True(float.IsFinite(x)));
        Assert.All(sound.Noisiness, noisiness => Assert.InRange(noisiness, 0, 1));
        Assert.All(sound.Onsets.Concat(sound.Marks), time => Assert.InRange(time, 0, sound.Duration));
    }

    [Fact]
    public void One_looped_cycle_has_its_pitch() =>
        Assert.Equal(200, Source.FromSamples(Tone(200, 240), Rate, loop: true).Describe().Fundamental[0], 0.1);

    [Fact]
    public void Partials_are_described_as_they_sound()
    {
        var played = new float[Rate];
        new PartialSynthesizer(Breathy).Render(played, 0, Rate, new PartialVoice());
        Description model = Source.FromPartials(Breathy).Description, sound = Describe(played);

        Assert.Equal(sound.Loudness.Average(), model.Loudness.Average(), 0.3);
        Assert.Equal(sound.Brightness.Average(), model.Brightness.Average(), 200.0);

        PartialModel plain = Breathy with { Noise = [] };
        float[] read = new float[Rate];
        Array.Clear(played);
        new PartialSynthesizer(plain).Render(played, 0, Rate, new PartialVoice());
        Source.FromPartials(plain).AsSignal().Read(0, read);
        AssertNull(played, read, -40);
    }

    // When an analysis is changed on purpose, raise the cache's version along with these.
    [Fact]
    public void The_bits_are_the_same_on_every_machine_and_at_every_width() => Assert.All(
        (int[])[128, 256, 512],
        width => Assert.Equal(
            (2, 12847013977710556408, 11492334333382461412),
            (DescriptionCache.Version,
                Bits(new Description(Source.FromSamples(Medley(), 44100).AsSignal(), null, width)),
                Bits(new Description(Source.FromPartials(Ramp()).AsSignal(), null, width)))));

    [Fact]
    public void Only_what_is_asked_for_is_analysed()
    {
        Description[] sounds = [.. Enumerable.Range(0, 9).Select(_ => Describe(Medley()))];
        Description.Prepare(sounds, Analyses.Onsets | Analyses.Marks);

        Assert.All(sounds, sound => Assert.Equal(Analyses.Onsets | Analyses.Marks | Analyses.Pitch, sound.Known));
        Assert.All(sounds, sound => Assert.Equal(Bits(Describe(Medley())), Bits(sound)));
    }

    [Fact]
    public void The_tool_lists_a_channel_and_leaves_cells_empty()
    {
        using var folder = new TempFolder();
        folder.Write("a.wav", Rate, new float[Rate], [.. new float[24336], .. Tone(440, Rate - 24336, 1)]);
        var tool = new Tool(folder.Root) { Variables = { ["GRAINER_CACHE"] = folder["cache"] } };
        string listed = tool.Succeeds("describe a.wav --channel 2").Output;
        tool.Succeeds("describe a.wav --channel 2 -o a.csv");
        string[] rows = listed.Split('\n');

        Assert.Equal(["time,loudness,brightness,fundamental,noisiness,onset", "0.00,-120.00,0.0,,1.0000,"], rows[..2]);
        Assert.Matches(@"^0\.51,.*,0\.507\d+$", rows[52]);
        Assert.Matches(@"^0\.75,-3\.01,4[34]\d\.\d,(440\.0|439\.9)\d+,0\.000\d,$", rows[76]);
        Assert.Equal(listed, File.ReadAllText(folder["a.csv"]));
        Assert.Equal(3, Directory.GetFiles(folder["cache/descriptors"]).Length);
        Assert.Contains("channel", tool.Refuses("describe a.wav --channel 3"));
    }

    private static PartialModel Ramp() => Breathy with
    {
        Partials = [new() { Amplitude = new([0, 0.1, 1], [0, 0.5, 0]), Frequency = new([0, 1], [200, 300]) }],
    };
}
