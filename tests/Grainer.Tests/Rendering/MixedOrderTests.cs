using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Rendering;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>On headphones a part of the field sounds as it does in a render of its own order.</summary>
public class MixedOrderTests
{
    // The second difference of white noise is mostly treble.
    private static readonly float[] White = Signal.Noise(9000);
    private static readonly float[] Hiss = [.. White[2..].Select((x, n) => x - (2 * White[n + 1]) + White[n])];
    private static readonly Grain Aside = new() { Duration = 0.15, Azimuth = 40, Distance = 2 };
    private static readonly Score Dry = Render.Over(Hiss) with { Grains = [Aside] };

    private static readonly WallFilter Dull = new() { Type = WallFilterType.HighShelf, Frequency = 2500, Gain = 0.4 };

    private static readonly Room Walls = new()
    {
        Walls =
        [
            new() { Side = WallSide.Left, Distance = 4, Filter = Dull },
            new() { Side = WallSide.Back, Distance = 3 },
        ],
    };

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 7)]
    [InlineData(2, 3)]
    public void Echoes_and_reverb_do_not_change_with_the_output_s_order(int own, int order)
    {
        Score[] scores =
        [
            Dry with { Room = Walls with { Order = own } },
            Dry with { Reverb = new() { Decay = 0.1, Order = own, Send = 0.5 } },
        ];
        Assert.All(scores, score => Signal.AssertNull(Added(score, own), Added(score, order), -90));
    }

    [Fact]
    public void Echoes_of_the_output_s_order_sound_as_their_mirror_images_would()
    {
        // A grain 1.4 m ahead of the listener has its image 4.8 m ahead, which is 480 frames further.
        var grain = new Grain { Duration = 0.1, Distance = 1.4 };
        var wall = new Wall { Side = WallSide.Front, Distance = 3.1, Reflection = 1 };
        Signal.AssertNull(
            Ears(Dry with { Grains = [grain, grain with { Distance = 4.8 }] }, 3),
            Ears(Dry with { Grains = [grain], Room = new() { Walls = [wall], Order = 3 } }, 3),
            -80);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void A_grain_within_one_metre_is_a_plane_wave_and_a_first_order_rest(double distance)
    {
        Score near = Dry with { Grains = [Aside with { Time = 0.01 - (distance / 340), Distance = distance }] };
        double share = distance * distance * 1.1 / (0.1 + distance);
        Score wave = Dry with { Grains = [Aside with { Time = 0.01 - (1.0 / 340), Gain = share, Distance = 1 }] };
        Signal.AssertNull(Less(Ears(near, 1), Ears(wave, 1)), Less(Ears(near, 7), Ears(wave, 7)), -80);
    }

    [Fact]
    public void Excerpts_threads_and_playing_agree_with_the_whole()
    {
        Score score = On(Dry, 3) with
        {
            Streams = [new() { Length = 0.5, Density = 200, Scan = 0.2, Distance = Value.Range(0, 2) }],
            Room = Walls with { Order = 2 },
            Reverb = new() { Decay = 0.1 },
        };
        float[] whole = Render.Frames(score, new() { Threads = 1 }), played = new float[whole.Length];
        Assert.Equal(whole, Render.Frames(score, new() { Threads = 5 }));
        Signal.AssertNull(whole[24_000..], Render.Frames(score, new RenderOptions { From = 0.25 }), -110);
        using var performance = new Performance(score);
        performance.Read(played);
        Assert.Equal(whole, played);
    }

    private static Score On(Score score, int order) =>
        score with { Output = new() { Format = OutputFormat.Binaural, Order = order } };

    private static float[] Ears(Score score, int order) => Render.Frames(On(score, order));

    private static float[] Added(Score score, int order) => Less(Ears(score, order), Ears(Dry, order));

    private static float[] Less(float[] a, float[] b) => [.. a.Select((x, n) => x - b.ElementAtOrDefault(n))];
}
