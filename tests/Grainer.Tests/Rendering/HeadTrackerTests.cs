using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Live.Takes;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class HeadTrackerTests
{
    private const int Rate = Signal.Rate;

    // One long grain ahead, which rings on through every change.
    private static readonly Score Piece = Render.Over([.. Enumerable.Repeat(0.5f, 4 * Rate)]) with
    {
        Streams = [new() { Length = 1, Gap = 2, Duration = 3 }],
        Output = new() { Order = 1 },
    };

    [Fact]
    public void A_held_angle_is_reached_within_60_ms_the_short_way_and_handed_back()
    {
        using var performance = new Performance(Piece with { Listener = new() { Yaw = 179 } });
        Yaws(performance, 0.5);
        performance.HoldListener("ypr", -179, 0, 0);
        double[] yaws = Yaws(performance, 0.06);

        Assert.All(yaws, yaw => Assert.InRange(Math.Abs(yaw), 178.99, 180));
        Assert.Equal(-179, yaws[^1], 0.01);
        performance.HoldListener("Yaw");
        Assert.Equal(179, Yaws(performance, 0.06)[^1], 0.01);
    }

    [Fact]
    public void The_first_held_angle_does_not_click()
    {
        using var performance = new Performance(Piece);
        Yaws(performance, 0.5);
        performance.HoldListener("yaw", 90);
        double[] yaws = [0, .. Yaws(performance, 0.1)];

        // Two poles of 5 ms are steepest at 1/e of the step in that time.
        Assert.InRange(yaws.Zip(yaws.Skip(1), (a, b) => Math.Abs(b - a)).Max(), 0, 1.1 * 90 / Math.E / 240);
        Assert.Equal(90, yaws[^1], 0.01);
    }

    [Fact]
    public void What_rings_out_after_a_reload_follows_held_angles_and_controls()
    {
        Score turning = Piece with
        {
            Controls = new Dictionary<string, Control> { ["look"] = new() { Value = 10 } },
            Listener = new() { Yaw = Value.Of("look") },
        };
        using var performance = new Performance(Piece);
        performance.HoldListener("yaw", 30);
        Yaws(performance, 0.2);
        performance.Reload(turning);
        Assert.Equal(30, Yaws(performance, 0.5)[^1], 0.01);
        performance.HoldListener("ypr");
        Assert.Equal(10, Yaws(performance, 0.1)[^1], 0.01);
        performance.HoldControl("look", -70);
        Assert.Equal(-70, Yaws(performance, 0.1)[^1], 0.01);
    }

    [Fact]
    public void The_tail_of_a_pass_turns_with_the_next_pass()
    {
        using var performance = new Performance(Piece with { Listener = new() { Yaw = Value.Line(0, 100) } }, 0, true);
        double yaw = 0;
        for (int i = 0; i < 30; i++)
        {
            yaw = Yaws(performance, 0.05)[^1];
            SpinWait.SpinUntil(() => !performance.IsPreparing);
        }

        Assert.Equal(50, yaw, 0.01);
    }

    [Fact]
    public void Prompt_UHJ_turns()
    {
        Score stereo = Piece with { Output = new() { Format = OutputFormat.Uhj } };
        using var turned = new Performance(stereo, isPrompt: true);
        using var moved =
            new Performance(stereo with { Streams = [Piece.Streams[0] with { Azimuth = -60 }] }, isPrompt: true);
        turned.HoldListener("yaw", 60);

        Signal.AssertNull(Read(moved, 0.5), Read(turned, 0.5), -100);
    }

    [Theory]
    [InlineData("yaw", new[] { double.NaN }, "an angle must be")]
    [InlineData("ypr", new[] { 1.0 }, "three numbers")]
    [InlineData("tilt", new[] { 1.0 }, "unknown key")]
    public void A_wrong_hold_is_refused(string name, double[] degrees, string reason) =>
        Assert.Contains(reason, Assert.Throws<GrainerException>(() => new HeadTracker().Hold(name, degrees)).Message);

    private static double[] Yaws(Performance performance, double seconds) =>
        TurnedHead.Yaws(Read(performance, seconds));

    private static float[] Read(Performance performance, double seconds)
    {
        var samples = new float[(int)Math.Round(seconds * Rate) * performance.WaveFormat.Channels];
        return samples[..performance.Read(samples)];
    }
}
