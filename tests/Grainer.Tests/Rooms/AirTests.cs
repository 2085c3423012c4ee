using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rooms;

public class AirTests
{
    // In dB a kilometre, from the tables of ISO 9613-1 for 20 °C and 50 % humidity, at the exact third-octave centres.
    [Theory]
    [InlineData(501.19, 2.73)]
    [InlineData(1000, 4.66)]
    [InlineData(3981.1, 29.4)]
    [InlineData(7943.3, 104)]
    public void Absorption_is_that_of_the_standard(double frequency, double decibels) =>
        Assert.Equal(1, 1000 * Air.Absorption(frequency) / decibels, 0.01);

    [Theory]
    [InlineData(8000)]
    [InlineData(48_000)]
    [InlineData(192_000)]
    public void Filters_follow_the_curve_until_it_is_20_dB_down(int rate)
    {
        var air = new Air(rate);
        for (double metres = 0.05; metres < 20_000; metres *= 1.217)
        {
            float[] filter = air.Filter(Air.ShellOf(metres));
            for (double hz = 20; hz < rate / 2 && metres * Air.Absorption(hz) < 20; hz *= 1.1)
            {
                double gain = filter.Select((tap, n) => (n == 0 ? 1 : 2) * tap * Math.Cos(Math.Tau * hz * n / rate))
                    .Sum();
                Assert.Equal(-metres * Air.Absorption(hz), 20 * Math.Log10(gain), 1.3);
            }
        }
    }

    [Theory]
    [InlineData(8000)]
    [InlineData(48_000)]
    [InlineData(192_000)]
    public void No_filter_raises_the_sound_or_lets_back_what_the_air_took(int rate)
    {
        var air = new Air(rate);
        for (double metres = 0.05; metres < 2000; metres *= 1.07)
        {
            float[] filter = air.Filter(Air.ShellOf(metres));
            Assert.InRange(filter.Length - 1, 0, Air.Reach((1.04 * metres) + 0.15, rate));
            for (double hz = 0; hz <= rate / 2; hz += rate / 622.0)
            {
                double gain = filter.Select((tap, n) => (n == 0 ? 1 : 2) * tap * Math.Cos(Math.Tau * hz * n / rate))
                    .Sum();
                Assert.InRange(Math.Abs(gain), 0, metres * Air.Absorption(hz) < 20 ? 1.012 : 0.13);
            }
        }
    }

    // A lone grain's echoes read filtered copies of it. Those of a crowd are summed first.
    [Theory]
    [InlineData(30, 1, 1, 48_000)]
    [InlineData(30, 3, 2, 96_000)]
    [InlineData(600, 1, 1, 48_000)]
    public void A_crowd_is_the_sum_of_its_grains(double size, int order, int echoOrder, int rate)
    {
        var filter = new WallFilter { Type = WallFilterType.HighShelf, Frequency = 3000, Gain = 0.5 };
        Grain[] grains = [.. Enumerable.Range(0, 24).Select(i => new Grain
        {
            Time = i / 3000.0, Duration = 0.02, Position = i / 50.0, Azimuth = 70 * i, Distance = 0.5 + (i % 3),
        })];
        Score score = Render.Over(Signal.Noise(Signal.Rate)) with
        {
            Air = true,
            Rate = rate,
            Output = new() { Order = order },
            Room = new()
            {
                Order = echoOrder,
                Walls =
                [
                    new() { Side = WallSide.Back, Distance = size / 2, Filter = filter },
                    new() { Side = WallSide.Left, Distance = size / 2 },
                    new() { Side = WallSide.Floor, Distance = 2, Jitter = 0.1 },
                ],
            },
        };

        // From the far walls' echoes on, which the direct sound would hide.
        int late = (int)(size / 400 * rate) * (order + 1) * (order + 1);
        Assert.All(Widths.Supported, width =>
        {
            float[] heard = Render.Frames(score with { Grains = grains }, width: width);
            double[] expected = new double[heard.Length];
            foreach (Grain grain in grains)
            {
                float[] alone = Render.Frames(score with { Grains = [grain] }, width: width);
                for (int n = 0; n < Math.Min(alone.Length, expected.Length); n++)
                {
                    expected[n] += alone[n];
                }
            }

            Signal.AssertNull(expected, heard, -110);
            Signal.AssertNull(expected[late..], heard[late..], -110);
        });
    }

    [Fact]
    public void A_dense_room_has_the_same_bytes_on_any_threads_and_in_an_excerpt()
    {
        Score score = Score.Parse("""
            air: true
            output: { order: 1 }
            room: { size: [30, 20, 8], jitter: 0.1 }
            sources: { s: reed.wav }
            streams: [{ length: 0.4, density: 2000, scatter: 180, distance: { range: [1, 3] } }]
            """, Repository.PathOf("soundfiles"));
        float[] whole = Render.Frames(score, new() { Threads = 1 });
        float[] excerpt = Render.Frames(score, new() { From = 0.25, To = 0.5 });

        Assert.Equal(whole, Render.Frames(score, new() { Threads = 3 }));
        Signal.AssertNull(whole[Signal.Rate..(2 * Signal.Rate)], excerpt, -110);
    }

    [Fact]
    public void A_grain_and_its_echo_each_lose_by_their_own_path()
    {
        Score score = Render.Over(Signal.Tone(8000, Signal.Rate)) with
        {
            Grains = [new() { Duration = 0.2, Position = 0.1, Distance = 34 }],
            Room = new() { Walls = [new() { Side = WallSide.Back, Distance = 51 }] },
        };
        float[] clear = Render.Omni(score);
        Assert.All(Widths.Supported, width =>
        {
            float[] hazy = Render.Omni(score with { Air = true }, width);
            Assert.All([34, 136], metres =>
            {
                Range span = (metres * Signal.Rate / 340)..((metres * Signal.Rate / 340) + 9600);
                float[] expected = [.. clear[span].Select(x => x * MathF.Pow(10, -0.105f * metres / 20))];
                Signal.AssertNull(expected, hazy[span], -22);
            });
        });
    }
}
