using Grainer.Reverb;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Reverb;

public sealed class NormalizeTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(48_000, 0.001f, 48_000)]
    [InlineData(48_000, 30, 16_000)]
    [InlineData(96_000, 0.2f, 44_100)]
    public void An_echo_of_any_size_and_rate_comes_out_at_unit_gain(int fileRate, float size, int rate)
    {
        var click = new float[1000];
        click[500] = size;
        Score score = Render.Over(Signal.Tone(1000, Signal.Rate)) with
        {
            Rate = rate,
            Grains = [new() { Duration = 0.5, Envelope = "rectangle", Distance = 340 }],
            Reverb = new() { Response = Load(fileRate, click), Normalize = true, Send = 0.4 },
        };
        Assert.Equal(0.5 * 0.4, Signal.Amplitude(Render.Omni(score)[(rate / 10)..(rate * 4 / 10)], 1000, rate), 0.002);
    }

    [Fact]
    public void A_pair_in_opposite_phase_is_measured_by_its_difference() =>
        Assert.Equal(4, Load(48_000, [0.25f, 0], [-0.25f, 0]).NormalizingGain, 1e-6);

    [Fact]
    public void Silence_is_left_alone() => Assert.Equal(1, Load(48_000, new float[9]).NormalizingGain);

    [Fact]
    public void With_a_decay_it_is_named_as_idle()
    {
        folder.Write("a.wav", Signal.Rate, new float[9]);
        string text = "sources: {s: a.wav}\nstreams: [{length: 1}]\nreverb: {decay: 1, normalize: true}";
        Assert.Contains(Score.Load(folder.Write("a.yaml", text)).Warnings, w => w.Contains("normalize has no effect"));
    }

    private ImpulseResponse Load(int rate, params float[][] channels) =>
        ImpulseResponse.FromFile(folder.Write("response.wav", rate, channels));
}
