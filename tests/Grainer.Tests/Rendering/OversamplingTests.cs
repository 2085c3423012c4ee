using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class OversamplingTests
{
    private static readonly GrainStream Lowered = new()
    {
        Start = 0.0101,
        Length = 0.01,
        Duration = 0.9,
        Position = 0.05,
        Envelope = "rectangle",
        Gain = 1.1,
        Pitch = 0.25,
        Band = new(),
    };

    [Theory]
    [InlineData(96_000, 30_000, 0.25)]
    [InlineData(96_000, 22_000, -0.5)]
    [InlineData(88_200, 33_000, 0.6)]
    [InlineData(384_000, 110_000, 0.1)]
    public void Ultrasound_is_heard_at_its_level_when_transposed_down(int rate, double hz, double pitch)
    {
        GrainStream stream = Lowered with { Pitch = pitch, Position = pitch < 0 ? 0.95 : 0.05 };
        GrainStream[] streams =
        [
            stream,
            stream with { Band = null, Bins = new() { First = 100 } },
            stream with { Band = null, Spectrum = [new Threshold { Below = -60 }] },
        ];
        Assert.All(Widths.Supported, width => Assert.All(streams, each =>
            Assert.Equal(-6.02, Level(Over(hz, rate, each), hz * Math.Abs(pitch), width), 0.2)));
    }

    [Fact]
    public void A_warp_brings_it_down_and_a_filter_finds_it_in_its_place()
    {
        SpectrumStep[] steps = [new Filter { Points = [(26_000, 0), (27_000, -12)] }, new Warp { Shift = -25_000 }];
        Score score = Over(30_000, 96_000, Lowered with { Pitch = 1, Spectrum = steps });
        Assert.Equal(-18.02, Level(score, 5000), 0.3);
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(28_000)]
    public void A_band_keeps_its_upper_edge(double high) => Assert.InRange(
        Level(Over(30_000, 96_000, Lowered with { Band = new() { High = high } }), 7500), -1000, -70);

    [Fact]
    public void What_stays_above_half_the_rate_does_not_fold_down() =>
        Assert.InRange(Level(Over(36_000, 96_000, Lowered with { Pitch = 0.8 }), 48_000 - 28_800), -1000, -70);

    [Fact]
    public void What_the_output_s_rate_holds_sounds_as_from_a_source_at_that_rate()
    {
        GrainStream stream = Lowered with { Envelope = "hann", Duration = 0.0503, Pitch = 0.7 };
        Signal.AssertNull(Render.Omni(Over(4000, 48_000, stream)), Render.Omni(Over(4000, 192_000, stream)), -50);
    }

    [Theory]
    [InlineData(8000, true)]
    [InlineData(48_000, false)]
    public void What_is_still_lost_is_named(int rate, bool isLost)
    {
        Score score = Over(110_000, 384_000, Lowered with { Pitch = 0.02, Duration = 0.02 }) with { Rate = rate };
        using var renderer = new Renderer(score);
        renderer.Read(new float[100_000]);
        Assert.Equal(isLost, renderer.Warnings.Any(warning => warning.Contains("highest frequencies")));
    }

    private static Score Over(double hz, int rate, GrainStream stream) =>
        Render.Over(Signal.Tone(hz, rate, rate: rate), rate) with { Streams = [stream] };

    private static double Level(Score score, double hz, int? width = null) =>
        20 * Math.Log10(Signal.Amplitude(Render.Omni(score, width)[6000..40_000], hz) + 1e-20);
}
