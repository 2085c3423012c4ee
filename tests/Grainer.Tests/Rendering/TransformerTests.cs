using Grainer.Dsp;
using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Spectral;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class TransformerTests
{
    private static readonly float[] Noise = Signal.Noise(20_000);
    private static readonly Score Names = Render.Over(Source.FromSamples(Signal.Noise(3000, 2), 44_100, loop: true));

    private static readonly SpectrumStep[] AllFour =
    [
        new Threshold { Below = Value.Range(-40, -30), Gain = 0.3 },
        new Filter { Points = [(0, -9), (5000, 3)] },
        new Cross { Source = "s", Smoothing = Value.Line(5, 80), Transpose = 2 },
        new Warp { Shift = Value.Line(0, 400), Map = [(100, 100), (3000, 2000)] },
    ];

    public static TheoryData<string> Shapes => [.. WindowShapes.Names];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void No_steps_give_the_input_with_every_window(string shape) => AssertIdentity(new() { Shape = shape });

    [Theory]
    [InlineData(16, 1, 16)]
    [InlineData(256, 100, 256)]
    [InlineData(512, 77, 1530)]
    [InlineData(8192, 2048, 16_384)]
    public void No_steps_give_the_input_at_any_size(int size, int hop, int window) =>
        AssertIdentity(new() { Size = size, Hop = hop, Window = window });

    [Fact]
    public void A_hop_that_loses_sound_is_refused() => Assert.Contains("hop of 256", Assert.Throws<GrainerException>(
        () => Transform.Whole(Noise, [], new() { Analysis = new() { Hop = 1024 } })).Message);

    [Theory]
    [InlineData(1)]
    [InlineData(257)]
    public void The_length_of_a_block_changes_no_sample(int block) =>
        Assert.Equal(Transform.Whole(Noise, AllFour, Names), Transform.Whole(Noise, AllFour, Names, block: block));

    [Fact]
    public void Silence_stays_silence() => Transform.AssertBoth(
        new float[20_000], AllFour, heard => Assert.Equal(0, heard.Max(Math.Abs)), Names);

    [Fact]
    public void A_line_runs_across_the_whole_sound()
    {
        float[] heard =
            Transform.Whole(Transform.Sines((1000, 0)), [new Warp { Shift = Value.Line(0, 0, 400, 400, 400) }]);
        Assert.Equal(0, Transform.Level(heard[2000..10_000], 1000), 0.3);
        Assert.Equal(0, Transform.Level(heard[27_000..45_000], 1400), 0.3);
    }

    [Fact]
    public void It_allocates_nothing_while_it_runs()
    {
        var transformer = new Transformer(new(Names, AllFour), Signal.Rate, [new(0, 2)], 100_000);
        float[] frames = [.. Noise];
        transformer.Process(frames);
        Allocation.AssertNone(() => transformer.Process(frames));
    }

    private static void AssertIdentity(Analysis analysis) => Assert.All(Widths.Supported, width =>
        Signal.AssertNull(Noise, Transform.Whole(Noise, [], new() { Analysis = analysis }, width), -100));
}
