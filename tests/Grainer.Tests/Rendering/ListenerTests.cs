using Grainer.Ambisonics;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Tests.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class ListenerTests : ScoreFolder
{
    private const int Rate = Signal.Rate;

    private static readonly GrainStream Single =
        new() { Length = 1, Gap = 2, Duration = 0.5, Position = 0.1, Azimuth = 40, Elevation = 25 };

    private static readonly Score Piece = Render.Over(Signal.Noise(Rate)) with { Streams = [Single] };

    [Theory]
    [InlineData(7, 48000, 1)]
    [InlineData(2, 8000, 1)]
    [InlineData(3, 96000, 0)]
    public void Every_frame_is_turned_by_the_angles_of_its_time(int order, int rate, double tilt)
    {
        Score score = Piece with
        {
            Rate = rate,
            Output = new() { Order = order },
            Listener = new()
            {
                Yaw = Value.Points(new(0.1, 170), new(0.35, 350)),
                Pitch = Value.Line(0, -720 * tilt),
                Roll = Value.Oscillate(Curve.BuiltIn("sine"), 2, 50 * tilt),
            },
        };
        double[] Expected(int width) => [.. Render.Omni(score with { Listener = null }, width).SelectMany((w, n) =>
        {
            double t = (double)n / rate, yaw = 170 + (720 * Math.Clamp(t - 0.1, 0, 0.25));
            return TurnedHead
                .Gains(order, TurnedHead.Hears(40, 25, yaw, -720 * tilt * t, 50 * tilt * double.SinPi(4 * t)))
                .Select(gain => gain * w);
        })];

        Assert.All(
            Widths.Supported, width => Signal.AssertNull(Expected(width), Render.Frames(score, width: width), -80));
    }

    [Theory]
    [InlineData(OutputFormat.FuMa)]
    [InlineData(OutputFormat.Uhj)]
    [InlineData(OutputFormat.Binaural)]
    public void Turning_the_head_sounds_like_moving_the_grain(OutputFormat format)
    {
        // Within a metre, headphones decode a share of the grain at first order.
        Score near = Piece with { Output = new() { Format = format }, Streams = [Single with { Distance = 0.6 }] };
        (double azimuth, double elevation) = TurnedHead.Hears(40, 25, 100, -35, 70);

        Signal.AssertNull(
            Render.Frames(near with { Streams = [near.Streams[0] with { Azimuth = azimuth, Elevation = elevation }] }),
            Render.Frames(near with { Listener = new() { Yaw = 100, Pitch = -35, Roll = 70 } }),
            -100);
    }

    [Theory]
    [InlineData(0, 90, 90)]
    [InlineData(179, -179, 2)]
    public void A_jump_is_spread_over_20_ms_the_short_way(double from, double to, double turn)
    {
        double[] yaws = TurnedHead.Yaws(Render.Frames(Render.Over([.. Enumerable.Repeat(0.5f, Rate)]) with
        {
            Output = new() { Order = 1 },
            Streams = [Single with { Azimuth = from, Elevation = 0 }],
            Listener = new() { Yaw = Value.Points(new(0.25, from), new(0.25, to)) },
        }))[(Rate / 5)..(Rate * 3 / 10)];

        Assert.Equal(0, yaws[Rate * 39 / 1000], 1e-3);
        Assert.Equal(turn, yaws[Rate * 61 / 1000], 1e-3);

        // Smootherstep is steepest at 15/8 of its mean slope.
        Assert.All(yaws.Zip(yaws.Skip(1), (a, b) => b - a), step => Assert.InRange(step, -1e-4, 2 * turn / 960));
    }

    [Fact]
    public void An_excerpt_has_the_samples_of_the_whole_even_where_angles_are_random()
    {
        Score score = Piece with { Listener = new() { Yaw = Value.Range(-180, 180), Roll = Value.Drift(-40, 40, 9) } };
        float[] whole = Render.Frames(score, new RenderOptions { Threads = 1 });

        Assert.Equal(
            whole[(16 * Rate / 5)..(16 * Rate * 2 / 5)],
            Render.Frames(score, new RenderOptions { From = 0.2, To = 0.4, Threads = 3 }));
    }

    [Theory]
    [InlineData("{line: [0, 80]}", "streams: [{start: 1, length: 3}]", 20)]
    [InlineData("{line: [0, 80]}", "grains: [{time: 1, duration: 1}]", 40)]
    [InlineData("{follow: time, from: [0, 2], to: [0, 90 deg]}", "streams: [{length: 4}]", 45)]
    [InlineData("{follow: look, to: [0, 120]}", "streams: [{length: 4}]\ncontrols: {look: {line: [0, 1]}}", 30)]
    public void An_angle_runs_over_the_piece(string yaw, string rest, double afterASecond)
    {
        Listener listener = Listener.Of(Load($"{OneSource}listener: {{yaw: {yaw}}}\n{rest}"));

        Assert.Equal(afterASecond, listener.Yaw.At(Moment.Of(0, 0, 1, 0), 0), 1e-9);
    }

    [Fact]
    public void It_follows_no_key_of_a_grain() => Assert.Contains(
        "the listener follows only time and controls",
        Assert.Single(Mistakes(OneSource + "listener: {yaw: {follow: azimuth}}\nstreams: [{length: 1}]")));

    [Fact]
    public void An_anchor_may_stand_under_its_name() =>
        Assert.Equal(4, Grains("<<: *it", $"{OneSource}listener: &it {{length: 1, gap: 0.25}}\n").Length);
}
