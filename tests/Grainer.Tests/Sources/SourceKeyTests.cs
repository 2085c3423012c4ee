using Grainer.Ambisonics;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Sources;

public sealed class SourceKeyTests : IDisposable
{
    private static readonly float[] Noise = Signal.Noise(3 * Signal.Rate);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("from: 1, to: 2", 1, 2)]
    [InlineData("from: 0:01.5", 1.5, 3)]
    [InlineData("from: 250 ms, to: '0:00:02'", 0.25, 2)]
    [InlineData("to: 3.4", 0, 3)]
    public void From_and_to_cut_the_file(string keys, double from, double to)
    {
        folder.Write("a.wav", Signal.Rate, Noise);

        Score score = Parse($"file: a.wav, {keys}");

        Assert.Equal(Noise[(int)(from * Signal.Rate)..(int)(to * Signal.Rate)], SamplesOf(score));
        Assert.Empty(score.Warnings);
    }

    [Theory]
    [InlineData("from: 1:00", "runs from 0 to 3 s")]
    [InlineData("from: 2, to: 1", "later than from")]
    [InlineData("from: 1:75", "m:ss")]
    [InlineData("high-pass: 30 kHz", "under 24000 Hz")]
    [InlineData("start: 1", "use from")]
    public void A_key_that_does_not_fit_the_file_is_named(string keys, string words)
    {
        folder.Write("a.wav", Signal.Rate, Noise);

        Assert.Contains(words, Assert.Throws<GrainerException>(() => Parse($"file: a.wav, {keys}")).Message);
    }

    [Theory]
    [InlineData(25)]
    [InlineData(100)]
    [InlineData(1000)]
    public void The_high_pass_is_a_second_order_Butterworth(double hz)
    {
        folder.Write("a.wav", Signal.Rate, Signal.Tone(hz, 2 * Signal.Rate));
        double expected = 0.5 / Math.Sqrt(1 + Math.Pow(100 / hz, 4));

        float[] sampled = SamplesOf(Parse("file: a.wav, from: 1, high-pass: 100"));
        var recipe = (PartialSource)Parse($"partials: [{{frequency: {hz}, amplitude: 0.5}}], high-pass: 100")
            .Sources["s"];

        Assert.Equal(expected, Signal.Amplitude(sampled, hz), 1e-4);
        Assert.Equal(expected, recipe.Model.Partials[0].Amplitude.At(0.5), 1e-9);
    }

    [Fact]
    public void An_offset_is_named_and_the_high_pass_removes_it_without_a_click()
    {
        folder.Write("a.wav", Signal.Rate, [.. Signal.Tone(1000, Signal.Rate, 0.001).Select(sample => sample + 0.2f)]);

        Score filtered = Parse("file: a.wav, high-pass: 20");

        Assert.Contains("DC offset", Assert.Single(Parse("file: a.wav").Warnings));
        Assert.Empty(filtered.Warnings);
        Assert.InRange(Meter.PeakOf(SamplesOf(filtered)), 0.0009, 0.0021);
    }

    [Fact]
    public void A_folder_says_a_thing_once()
    {
        foreach (string name in new[] { "a.wav", "b.wav", "c.wav" })
        {
            folder.Write(name, Signal.Rate, [.. Noise.Select(sample => (0.1f * sample) + 0.2f)]);
        }

        Assert.Contains("2 more files", Assert.Single(Parse("file: '*.wav'").Warnings));
    }

    [Fact]
    public void Partials_are_cut_too()
    {
        var source = (PartialSource)Parse(
            "partials: [{frequency: [[0, 100], [4, 500]], amplitude: [[0, 0], [2, 1], [4, 0]]}], from: 1, to: 3")
            .Sources["s"];

        Assert.Equal(2, source.Duration);
        Assert.Equal((0.5, 200), source.Model.Partials[0].At(0, isAnalysis: false));
        Assert.Equal((1, 300), source.Model.Partials[0].At(1, isAnalysis: false));
    }

    [Theory]
    [InlineData(Convention.AmbiX, 4, 1)]
    [InlineData(Convention.N3D, 10, 1)]
    [InlineData(Convention.FuMa, 3, 1.41421356)]
    public void The_mono_sound_of_a_field_is_W(Convention convention, int channels, double gain)
    {
        float[] opposite = [.. Noise.Select(sample => -sample)];
        var sound = new Sound(Signal.Rate, [Noise, .. Enumerable.Repeat(opposite, channels - 1)]);
        var target = new SoundTarget(folder["a.wav"]) { Map = ChannelMap.OfField(convention) };
        SoundFile.Write(new SoundProvider(sound), target);

        Signal.AssertNull([.. Noise.Select(sample => gain * sample)], SamplesOf(Parse("file: a.wav")), -120);
        Assert.Equal(opposite, SamplesOf(Parse("file: a.wav, channel: 2")));
    }

    [Theory]
    [InlineData(-0.9f, true)]
    [InlineData(0, false)]
    [InlineData(1, false)]
    public void Channels_that_cancel_are_named(float right, bool warns)
    {
        folder.Write("a.wav", Signal.Rate, Noise, [.. Noise.Select(sample => right * sample)]);

        Assert.Equal(warns, Parse("file: a.wav").Warnings.Any(warning => warning.Contains("channel: 1")));
        Assert.Empty(Parse("file: a.wav, channel: 1").Warnings);
    }

    private static float[] SamplesOf(Score score) => ((SampledSource)score.Sources["s"]).Samples;

    private Score Parse(string keys) =>
        Score.Parse($"sources: {{s: {{{keys}}}}}\nstreams: [{{length: 1}}]", folder.Root);
}
