using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Spectral;
using Grainer.Tests.Support;

namespace Grainer.Tests.Spectral;

/// <summary>One sound in several channels comes out as it would alone, times each channel's gain.</summary>
public class GuideTests
{
    private static readonly Score Names = Render.Over(Signal.Noise(Signal.Rate, 2));

    // The weaker partial lies over the threshold, but under it in a channel that has half of it.
    private static readonly float[] Sound = Transform.Sines((1000, -12), (3100, -28), (7000, -45));

    private static readonly SpectrumStep[] Steps =
    [
        new Threshold { Below = -31 },
        new Filter { Points = [(0, -9), (5000, 3)] },
        new Cross { Source = "s" },
        new Warp { Ratio = 1.37, Shift = 40, Map = [(100, 100), (3000, 2000)] },
    ];

    private static readonly float[] Alone = Transform.Whole(Sound, Steps, Names);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(-0.3, 1)]
    public void A_pair_keeps_its_balance(float left, float right) => Assert.All(Widths.Supported, width =>
        AssertImage([left, right], Run(Spread(Sound, [left, right]), ChannelGroup.Of(2), Steps, width)));

    [Theory]
    [InlineData(Convention.AmbiX, 4)]
    [InlineData(Convention.N3D, 9)]
    [InlineData(Convention.FuMa, 16)]
    public void A_field_keeps_its_direction_and_is_judged_by_its_w(Convention convention, int channels)
    {
        ChannelSet set = ChannelSet.Find(convention, channels);
        var harmonics = new double[channels];
        Harmonics.Evaluate(set.Order, -0.8, 0.36, 0.48, harmonics);
        float[] gains = [.. harmonics.Select((_, c) => (float)harmonics[set.Component(c)] * set.Weight(c))];
        AssertImage(gains, FromFile(gains, ChannelMap.OfField(convention)));
    }

    [Fact]
    public void Loudspeakers_keep_their_balance()
    {
        float[] gains = [0.5f, -0.2f, 1, 0, 0.1f, 0.3f];
        AssertImage(gains, FromFile(gains, ChannelMap.OfMask(0x3F)));
    }

    [Fact]
    public void A_pair_after_a_field_is_an_image_of_its_own()
    {
        // A faint field is removed, however loud the pair beside it.
        float[] heard = FromFile([0.01f, 0, 0, 0.01f, -1, 0.4f], ChannelMap.OfField(Convention.AmbiX));
        AssertImage([0, 0, 0, 0, -1, 0.4f], heard);
    }

    [Fact]
    public void Unnamed_channels_beyond_two_are_unrelated() =>
        AssertImage([1, 0, 1], FromFile([1, 0.01f, 1], ChannelMap.Unnamed));

    [Fact]
    public void Live_channels_keep_their_balance()
    {
        float[] gains = [0.4f, -1, 0.2f];
        var live = new LiveTransform(new(Names, Steps), Signal.Rate, gains.Length);
        float[] frames = [.. Spread(Sound, gains), .. new float[gains.Length * live.Latency]];
        live.Process(frames);
        AssertImage(gains, frames[(gains.Length * live.Latency)..]);
    }

    [Fact]
    public void Each_side_s_own_tone_is_warped_and_stays_on_its_side()
    {
        float[] frames = [.. Transform.Sines((1000, -6)).Zip(Transform.Sines((1700, -40)))
            .SelectMany(pair => new[] { pair.First, pair.Second })];
        float[] heard = Run(frames, ChannelGroup.Of(2), [new Warp { Ratio = 1.5 }])[16_000..^16_000];
        float[] left = [.. heard.Where((_, n) => n % 2 == 0)], right = [.. heard.Where((_, n) => n % 2 == 1)];
        Assert.Equal(-6, Transform.Level(left, 1500), 0.3);
        Assert.Equal(-40, Transform.Level(right, 2550), 0.3);
        Assert.InRange(Transform.Level(right, 1500), -400, -90);
    }

    private static float[] Spread(float[] sound, float[] gains) => [.. sound.SelectMany(x => gains.Select(g => g * x))];

    private static void AssertImage(float[] gains, float[] heard)
    {
        int loudest = Array.IndexOf(gains, gains.MaxBy(Math.Abs));
        float[] one = [.. heard.Where((_, n) => n % gains.Length == loudest).Select(x => x / gains[loudest])];
        Signal.AssertNull(Spread(one, gains), heard, -90);

        // The phase that a warped partial starts with hangs on rounding, so only the levels are those of one channel.
        Assert.All([984.8, 2917], hz => Assert.Equal(Transform.Level(Alone, hz), Transform.Level(one, hz), 0.1));
        Assert.InRange(Transform.Level(one, 8260), -400, -90);
    }

    private static float[] Run(float[] frames, ChannelGroup[] groups, SpectrumStep[] steps, int? width = null)
    {
        var transformer = new Transformer(new(Names, steps), Signal.Rate, groups, Sound.Length, width);
        int late = transformer.Latency * groups.Sum(group => group.Count);
        float[] samples = [.. frames, .. new float[late]];
        transformer.Process(samples);
        return samples[late..];
    }

    private static float[] FromFile(float[] gains, ChannelMap map)
    {
        using var folder = new TempFolder();
        using SoundReader reader =
            SoundReader.Open(folder.Write("in.wav", Signal.Rate, [.. gains.Select(gain => Spread(Sound, [gain]))]));
        var heard = new float[Sound.Length * gains.Length];
        new TransformedSound(reader, new(Names, Steps), map).Read(heard);
        return heard;
    }
}
