using Grainer.Live;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Tests.Support;
using static Grainer.Tests.Support.ByHand;

namespace Grainer.Tests.Rendering;

/// <summary>A score's text is edited while it plays, as in the studio.</summary>
public class EditTests
{
    private const int Rate = Signal.Rate;

    private const string Text = """
        output: {order: 1}
        tempo: 60
        level: -3
        curves: {hill: [[0, 0], [0.5, 1], [1, 0]], pace: [[0, 40], [1, 90]]}
        controls: {tension: 0.25}
        sources: {bell: {bell: {frequency: 300}}}
        room: {size: [9, 8, 4]}
        listener: {yaw: 10}
        streams:
          - {name: a, start: 0, length: 3, gap: {range: [0.01, 0.03]}, duration: 0.04, azimuth: 30, envelope: hill}
          - {name: b, length: 2.5, density: {curve: pace}, timing: poisson, pitch: {follow: tension, to: [1, 2]}}
          - {name: c, length: 0.2, gap: 0.125 beats, mute: false, spectrum: [{warp: {shift: 100}}]}
          - {name: d, length: 2.75, gap: {range: [0.02, 0.04]}, mute: true}
        """;

    private readonly LoadedFiles files = new();

    [Theory]
    [InlineData("azimuth: 30", "azimuth: {line: [0, 90]}")]
    [InlineData("0.01, 0.03", "0.01, 0.02")]
    [InlineData("start: 0", "start: 0.123")]
    [InlineData("start: 0", "start: 1.5")]
    [InlineData("length: 3", "length: 1.25")]
    [InlineData("length: 0.2", "length: 4")]
    [InlineData("poisson", "regular")]
    [InlineData("name: a", "name: z")]
    [InlineData("name: a", "name: a, mute: true")]
    [InlineData("mute: true", "mute: false")]
    [InlineData("tension: 0.25", "tension: 0.5")]
    [InlineData("[1, 90]", "[1, 20]")]
    [InlineData("yaw: 10", "yaw: 80")]
    public void An_edit_of_values_keeps_the_take_and_gives_the_new_render(string old, string edited) =>
        Assert.Equal(1, TakesAfter(old, edited));

    [Theory]
    [InlineData("[9, 8, 4]", "[5, 8, 4]")]
    [InlineData("level: -3", "level: -9")]
    [InlineData("tempo: 60", "seed: 5\ntempo: 60")]
    [InlineData("frequency: 300", "frequency: 400")]
    [InlineData("[0.5, 1]", "[0.1, 1]")]
    [InlineData("envelope: hill", "envelope: gauss")]
    [InlineData("azimuth: 30", "bins: {count: 20}")]
    [InlineData("azimuth: 30", "move: {azimuth: 20}")]
    [InlineData("{warp: {shift: 100}}", "{threshold: {below: -40}}")]
    [InlineData("mute: true}", "mute: true}\n  - {length: 2}")]
    public void Any_other_edit_is_handed_over_and_gives_the_new_render(string old, string edited) =>
        Assert.Equal(2, TakesAfter(old, edited));

    [Fact]
    public void An_edit_is_heard_within_30_ms_and_the_reverb_rings_on()
    {
        const string Dense = """
            output: {order: 1}
            sources: {tone: {partials: [{frequency: 400, amplitude: 1}]}}
            reverb: {decay: 1}
            streams: [{length: 0.3}, {length: 3, gap: 0.002, duration: 0.004, gain: 0}]
            """;
        using var performance = new Performance(Parse(Dense));
        Read(performance, 0.5);
        performance.Reload(Parse(Dense.Replace("gain: 0", "gain: 1")));
        Assert.Contains(Read(performance, 0.03), sample => Math.Abs(sample) > 0.1);
        performance.Reload(Parse(Dense.Replace("gain: 0", "gain: 1, send: 0, mute: true")));
        Read(performance, 0.03);
        Assert.InRange(Signal.Decibels(Read(performance, 0.1)), -90, 20);
        Assert.Equal(1, performance.TakeCount);
    }

    [Fact]
    public void Sixty_readings_a_second_disturb_no_grain()
    {
        using var performance = new Performance(Parse(Text));
        List<float> heard = [];
        for (int i = 0; i < 240; i++)
        {
            performance.Reload(Parse($"# {i}\n{Text}"));
            heard.AddRange(Read(performance, 1.0 / 60));
        }

        Signal.AssertNull(Render.Frames(Parse(Text)), heard, -110);
    }

    [Fact]
    public void A_drag_that_needs_new_takes_makes_no_pile_and_no_click_and_ends_at_its_last_value()
    {
        // The grains join into a steady tone.
        Score steady = Render.Over(Signal.Tone(400, 2 * Rate)) with
        {
            Streams = [new() { Length = 9, Gap = 0.05, Duration = 0.1, Position = 0.5 }],
            Output = new() { Order = 1 },
        };
        using var performance = new Performance(steady);
        List<float> heard = [];
        for (int i = 1; i <= 120; i++)
        {
            performance.Reload(steady with { Level = -i / 10.0 });
            heard.AddRange(Read(performance, 1.0 / 60));
            Settle(performance);
            Assert.InRange(performance.TakeCount, 1, 4);
        }

        float[] omni = [.. heard.Where((_, n) => n % 4 == 0)];
        Assert.InRange(omni.Zip(omni.Skip(1), (a, b) => Math.Abs(b - a)).Max(), 0, 1.05 * omni.Max() * Math.Tau / 120);
        Play(performance, 2);
        float[] rendered = Render.Frames(steady with { Level = -12 }, new() { From = 4, To = 4.5 });
        Signal.AssertNull(rendered, Read(performance, 0.5), -100);
    }

    [Fact]
    public void Far_into_a_dense_stream_an_edit_of_its_pace_goes_on_from_the_last_grain()
    {
        static Score Dense(double density, bool mute = false) => Render.Over(Signal.Tone(400, Rate)) with
        {
            Streams =
                [new() { Length = 200, Density = density, Timing = Timing.Poisson, Duration = 0.01, Mute = mute }],
            Output = new() { Order = 1 },
        };
        using var performance = new Performance(Dense(5000), from: 100);
        foreach ((double density, bool mute) in new[] { (8000.0, false), (8000, true), (3000, false) })
        {
            performance.Reload(Dense(density, mute));
            Read(performance, 2);
            Assert.Equal(mute ? 0 : density * 0.01, performance.Sounding, 0.15 * density * 0.01);
            Assert.Equal(1, performance.TakeCount);
        }
    }

    [Fact]
    public void A_score_with_mistakes_changes_nothing()
    {
        Score score = Parse(Text);
        using var performance = new Performance(score);
        GrainStream[] streams = [score.Streams[0] with { Duration = -1 }, .. score.Streams.Skip(1)];
        Assert.Throws<GrainerException>(() => performance.Reload(score with { Streams = streams }));
        Assert.Throws<GrainerException>(() => performance.Reload(score with { Grains = [new() { Duration = -1 }] }));
        Signal.AssertNull(Render.Frames(score), Read(performance, 9), -120);
    }

    private Score Parse(string text) => ScoreReader.Parse(text, ".", files);

    /// <summary>
    /// Edits at 0.5 s, asserts that the sound from 1.2 s on is the new render's, and counts the takes.
    /// </summary>
    private int TakesAfter(string old, string edited)
    {
        Assert.Contains(old, Text);
        using var performance = new Performance(Parse(Text));
        Read(performance, 0.5);
        Score score = Parse(Text.Replace(old, edited));
        Assert.Empty(performance.Reload(score));
        int takes = performance.TakeCount;
        Read(performance, 0.7);
        Signal.AssertNull(Render.Frames(score, new() { From = 1.2, To = 2.4 }), Read(performance, 1.2), -100);
        return takes;
    }
}
