using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scheduling;

public class FollowingTests : ScoreFolder
{
    [Fact]
    public void A_key_is_followed_as_it_is_drawn()
    {
        Grain[] grains = Grains("length: 9, gap: {follow: duration, times: 0.5}, duration: {range: [-0.1, 0.1]}, "
            + "scatter: 70, elevation: 30, send: {follow: azimuth}, pitch: {follow: elevation}, "
            + "distance: {follow: gain}, gain: {sequence: [1, {sequence: [-2, 3]}]}");

        Assert.All(grains, g => Assert.Equal((g.Azimuth, g.Elevation, g.Gain), (g.Send, g.Pitch, g.Distance)));
        Assert.All(grains.Zip(grains[1..]), pair =>
            Assert.Equal(pair.First.Duration / 2, pair.Second.Time - pair.First.Time, 1e-9));
    }

    [Fact]
    public void An_elevation_past_the_pole_is_followed_where_the_scatter_is_nothing() => Assert.All(
        Grains("length: 1, elevation: 120, scatter: {sequence: [0, 9]}, send: {follow: elevation}"),
        grain => Assert.Equal(grain.Elevation, grain.Send));

    [Theory]
    [InlineData("density: 8, azimuth: {follow: gap}", 0.125)]
    [InlineData("gap: 0.25, azimuth: {follow: density}", 4)]
    [InlineData("azimuth: {follow: gap}", 0.025)]
    [InlineData("azimuth: {follow: pitch}, pitch: 2", 7)]
    [InlineData("azimuth: {follow: pitch, to: [0, 100]}", 25)]
    public void Names_stand_for_these(string keys, double number) => Assert.Equal(
        number,
        Grains($"length: 1, {keys}", OneSource + "controls: {pitch: {value: 7, min: 6, max: 10}}\n")[0].Azimuth);

    [Theory]
    [InlineData("bins: {first: {follow: azimuth}, count: {follow: azimuth, times: 2}}")]
    [InlineData("band: {low: {follow: azimuth, times: 46.875}, high: {follow: azimuth, times: 140.625}}")]
    public void Bins_bands_and_indices_follow(string keys) => Assert.All(
        Grains(
            $"length: 1, azimuth: {{pick: [3, 4, 9]}}, source: {{pool: [a, b], index: {{follow: azimuth}}}}, {keys}, "
            + "envelope: {pick: [hann, ramp], weights: [{follow: azimuth, from: [4, 3], to: [0, 1]}, "
            + "{follow: azimuth, plus: -3}]}",
            "sources: {a: a.wav, b: b.wav}\n"),
        grain => Assert.Equal(
            (grain.Azimuth, 2 * grain.Azimuth, grain.Azimuth == 4 ? "a" : "b", grain.Azimuth == 3 ? "hann" : "ramp"),
            (grain.Bins.Value.First, grain.Bins.Value.Count, grain.Source, grain.Envelope)));

    [Fact]
    public void Controls_run_on_the_clock_of_the_piece_and_draw_with_the_stream()
    {
        Score score = Load(OneSource + """
            controls: {rise: {line: [0, 20]}, tide: {drift: [0, 1]}, luck: {range: [0, 1]},
              twice: {follow: luck, times: 2}}
            x-all: &all {gap: 0.5, azimuth: {follow: rise}, elevation: {follow: tide},
              gain: {follow: luck}, send: {follow: twice}}
            streams: [{<<: *all, name: a, length: 6}, {<<: *all, name: b, start: 2, length: 4},
              {length: 10, mute: true}]
            """);
        Grain[] grains = [.. score.ListGrains()];

        Assert.Equal(20, grains.Length);
        Assert.All(grains, grain => Assert.Equal(2 * grain.Time, grain.Azimuth, 1e-12));
        Assert.All(grains, grain => Assert.Equal(2 * grain.Gain, grain.Send));
        Assert.Equal(20, grains.DistinctBy(grain => grain.Gain).Count());
        Assert.Equal(12, grains.DistinctBy(grain => grain.Elevation).Count());
        Assert.Equal(grains.Where(grain => grain.Stream == "b"), score.Solo("b").ListGrains());
        Assert.All(score.Set("luck", 0.3).ListGrains(), grain => Assert.Equal(0.6, grain.Send));
    }

    [Fact]
    public void A_score_in_code_gives_the_grains_of_its_text()
    {
        Score text = Load(OneSource + """
            controls: {c: {drift: [0, 2], rate: 3, max: 2}}
            streams: [{length: 2, fade: [1, 0.5], balance: true, density: {follow: c, to: [9, 90], log: true},
              transpose: {normal: 0, deviation: 4, plus: {follow: time}, snap: [0, 5]}}]
            """);
        var stream = new GrainStream
        {
            Length = 2,
            FadeIn = 1,
            FadeOut = 0.5,
            Balance = true,
            Density = Value.Mapped("c", to: (9, 90)).Log(),
            Transpose = Value.Normal(0, 4).Plus(Value.Of("time")).Snap(Scale.FromSemitones(0, 5)),
        };
        Score code = new() { Sources = text.Sources, Streams = [stream] };
        var controls = new Dictionary<string, Control> { ["c"] = new() { Value = Value.Drift(0, 2, 3), Max = 2 } };

        Assert.Equal(text.ListGrains(), (code with { Controls = controls }).ListGrains());
        Assert.StartsWith(
            "streams[0].density: there is no 'c'", Assert.Throws<GrainerException>(code.ListGrains).Message);
    }

    [Fact]
    public void Drawing_allocates_nothing()
    {
        var scheduler = new Scheduler(Load(OneSource + """
            controls: {c: {drift: [0, 1], spread: 0.1}}
            streams: [{length: 999, fade: 999, balance: true, density: {follow: c, to: [10, 2000], log: true},
              transpose: {normal: 0, deviation: 7, snap: minor}, scatter: 9, send: {follow: azimuth},
              duration: {follow: transpose, to: [0.2, 0.02], curve: hann}, gain: {points: [[0, 0], [9, 1, 2]]}}]
            """));

        Allocation.AssertNone(() =>
        {
            for (int i = 0; i < 1000; i++)
            {
                Assert.True(scheduler.TryNext(out _));
            }
        });
    }

    [Fact]
    public void The_estimate_of_work_sees_what_is_followed()
    {
        const string Text = OneSource + "controls: {c: {line: [0, 1]}}\n"
            + "streams: [{length: 1000, density: {follow: c, to: [10, 1000], log: true}}]";

        // The mean of a·r^x over 0 to 1 is a·(r − 1) / ln r.
        Assert.Equal(1000 * 990 / Math.Log(100), Census.Of(Load(Text)).Grains, 100.0);
        Assert.Equal(100_000, Census.Of(Load(Text).Set("c", 0.5)).Grains, 1e-3);
        Assert.Contains("hardly a grain", Assert.Single(Mistakes(OneSource + "controls: {c: 1e-12}\n"
            + "streams: [{length: 604800, density: 1000000, probability: {follow: c}}]")));
    }
}
