using Grainer.Ambisonics;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scheduling;

/// <summary>The keys of motion, as far as the paths and pitches that they give.</summary>
public sealed class MotionTests : IDisposable
{
    private readonly TempFolder folder = new();

    public MotionTests() => folder.Write("a.wav", Signal.Rate, Signal.Noise(4800));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x: 3, y: -4", 3, -4, 0)]
    [InlineData("z: 2, azimuth: 90", 0, 1, 2)]
    [InlineData("x: 10, distance: 2, elevation: 90", 10, 0, 2)]
    public void X_y_and_z_are_added_to_the_polar_place(string keys, double x, double y, double z)
    {
        foreach (string line in new[] { $"streams: [{{length: 1, {keys}}}]", $"grains: [{{time: 0, {keys}}}]" })
        {
            new Scheduler(Parse(line)).TryNext(out ScheduledGrain grain);

            AssertNear(new Point(x, y, z), Point.Towards(grain.Azimuth, grain.Elevation) * grain.Distance);
        }
    }

    [Theory]
    [InlineData("move: {x: 8}", -1, 1)]
    [InlineData("move: {x: 8}", 0.5, 3)]
    [InlineData("move: {x: 8}", 9, 9)]
    [InlineData("move: {x: 8, cycles: 2}", 1.5, 5)]
    [InlineData("move: {x: 8, cycles: -1}", 0, 9)]
    [InlineData("move: {x: 8, cycles: 1.5}", 9, 5)]
    [InlineData("move: {distance: -3, curve: triangle}", 1, -2)]
    [InlineData("move: stream, distance: {line: [1, 11]}", 0.5, 6)]
    [InlineData("move: stream, distance: {line: [1, 11]}", 2, 11)]
    [InlineData("move: stream, distance: {follow: time, times: 3}", 0.5, 1.5)]
    public void A_path_follows_its_curve_and_holds_its_ends(string keys, double age, double x)
    {
        (MotionDraw motion, ScheduledGrain grain) = First($"duration: 2, {keys}");

        AssertNear(new Point(x, 0, 0), motion.PathOf(grain).At(age));
    }

    [Fact]
    public void A_grain_that_rides_the_stream_keeps_its_random_draws()
    {
        (MotionDraw motion, ScheduledGrain grain) = First(
            "duration: 1, move: stream, glide: stream, x: {line: [0, 4], spread: 9}, y: {range: [0, 9]}, "
            + "transpose: {line: [0, 24], plus: {range: [0, 5]}}");
        Trajectory path = motion.PathOf(grain);

        AssertNear(new Point(2, 0, 0), path.At(0.5) - path.At(0));
        Assert.Equal(2 * grain.Pitch, motion.BendOf(grain).PitchAt(0.5), 1e-9);
    }

    [Theory]
    [InlineData("glide: 24", 2)]
    [InlineData("glide: {line: [24, 0]}", 2)]
    [InlineData("glide: {by: -12, curve: hann}, pitch: 3", 1.5)]
    [InlineData("glide: {by: {follow: transpose}, cycles: 0.5}, transpose: 48", 32)]
    public void A_glide_adds_semitones(string keys, double halfway)
    {
        (MotionDraw motion, ScheduledGrain grain) = First($"duration: 2, {keys}");

        Assert.Equal(halfway, motion.BendOf(grain).PitchAt(1), 1e-9);
    }

    [Fact]
    public void With_nothing_to_ride_a_grain_is_still()
    {
        (MotionDraw motion, ScheduledGrain grain) = First("move: stream, glide: stream, azimuth: {range: [0, 90]}");

        Assert.Equal((false, false), (motion.PathOf(grain).Moves, motion.BendOf(grain).Glides));
    }

    [Fact]
    public void Motion_leaves_the_other_draws_alone()
    {
        const string Keys = "length: 1, azimuth: {range: [0, 90]}, scatter: 20, transpose: {range: [0, 5]}";
        Score moving = Parse($"streams: [{{{Keys}, flock: {{}}, glide: {{range: [0, 1]}}, move: {{azimuth: 5}}}}]");

        Assert.Equal(
            Parse($"streams: [{{{Keys}}}]").ListGrains(), moving.ListGrains().Select(g => g with { Motion = null }));
    }

    [Fact]
    public void A_list_has_the_columns_that_the_score_uses_and_reads_back()
    {
        Score score = Parse("streams: [{length: 1, y: {range: [1, 2]}, glide: 3, move: {z: 1}, doppler: 0.5}]");
        var text = new StringWriter();

        GrainList.Write(score, text);

        folder.Write("list.csv", text.ToString());
        Assert.EndsWith("count,y,glide,move-z,doppler", text.ToString().Split('\n')[0]);
        Assert.Equal(score.ListGrains(), Parse("grains: list.csv").ListGrains());
        Assert.Empty(GrainList.Warnings(score));
    }

    [Fact]
    public void A_list_keeps_columns_of_its_own_that_look_like_those_of_motion()
    {
        folder.Write("list.csv", "time,slide,move-w\n0,a,b\n");

        Assert.Equal(2, Parse("grains: list.csv").Warnings.Count(warning => warning.Contains("is skipped")));
    }

    [Theory]
    [InlineData("move: 5", "expected stream, or keys")]
    [InlineData("glide: {by: 100}, transpose: 30", "the most is 1024")]
    [InlineData("x: 9000, move: {x: 9000}", "18000 m away")]
    [InlineData("filter: {type: band-pass, frequency: 440, q: 0}", "from 0.01 to 1000")]
    [InlineData("filter: {type: band-pass, frequency: 440, q: 1e6}", "from 0.01 to 1000")]
    [InlineData("filter: {frequency: 440}", "type is missing")]
    [InlineData("flock: {birds: 2001}", "from 1 to 2000")]
    [InlineData("flock: {radius: {follow: duration}}", "follows only time and controls")]
    public void A_mistake_is_named(string keys, string words) => Assert.Contains(
        words, Assert.Throws<GrainerException>(() => Parse($"streams: [{{length: 1, {keys}}}]")).Message);

    [Fact]
    public void Filters_that_ring_for_long_count_as_a_crowd() => Assert.Contains("rings less", Assert.Single(Parse(
        "streams: [{length: 60, density: 5000, filter: {type: band-pass, frequency: 40, q: 1000}}]").Warnings));

    private static void AssertNear(Point expected, Point actual) => Assert.InRange((actual - expected).Length, 0, 1e-6);

    private (MotionDraw, ScheduledGrain) First(string keys)
    {
        var scheduler = new Scheduler(Parse($"streams: [{{length: 1, {keys}}}]"));
        scheduler.TryNext(out ScheduledGrain grain);
        return (scheduler.DrawsOf(0).Motion, grain);
    }

    private Score Parse(string text) => Score.Parse($"sources: {{s: a.wav}}\n{text}", folder.Root);
}
