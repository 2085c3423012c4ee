using System.Text.Json.Nodes;
using Grainer.Cli.Bench;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Tests.Cli;

public sealed class BenchCommandTests : CommandTests
{
    [Fact]
    public void Reports_the_machine_and_four_jobs()
    {
        JsonNode report = JsonNode.Parse(Tool.Succeeds("bench --json --threads 1 --order 2").Output);

        Assert.NotEmpty((string)report["processor"]);
        Assert.Contains((int)report["vectorBits"], new[] { 128, 256, 512 });
        Assert.Equal((1, 2), ((int)report["threads"], (int)report["order"]));
        Assert.Equal(
            ["cloud", "room", "spectral", "flight"], report["jobs"].AsArray().Select(job => (string)job["name"]));
        Assert.All(report["jobs"].AsArray(), job =>
            Assert.Equal((double)job["grainsPerSecond"] * 0.05, (double)job["overlap"], tolerance: 1.1));
    }

    [Fact]
    public void Times_the_whole_of_a_short_piece()
    {
        JsonNode report = JsonNode.Parse(Tool.Succeeds("bench piece.yaml --json").Output);

        // The tenth grain starts at 0.9 s, lasts 0.05 s and travels a metre.
        double seconds = (double)report["seconds"], elapsed = (double)report["elapsed"];
        Assert.Equal(0.95 + (1 / 340.0), seconds, tolerance: 1e-3);
        Assert.True((bool)report["complete"]);
        Assert.Equal(10, (int)report["grains"]);
        Assert.Equal(1, (double)report["speed"] * elapsed / seconds, 9);
        Assert.Equal(10, (double)report["grainsPerSecond"] * elapsed, 9);
        Assert.InRange((double)report["slowest"]["speed"], 0, (double)report["speed"] * 1.000001);
        Assert.InRange((double)report["slowest"]["to"], (double)report["slowest"]["from"], seconds);
        Assert.Equal(["piece.yaml", "tone.wav"], FileNames);
    }

    [Fact]
    public void Says_whether_a_piece_can_play_live() => Assert.Matches(
        @"1 thread\s+0.95 s of sound: .*x real time.*\s+Slowest stretch: .*\s+.*play live",
        Tool.Succeeds("bench piece.yaml --threads 1").Output);

    [Fact]
    public void A_piece_that_outlasts_the_time_allowed_is_estimated()
    {
        var timing = ScoreTiming.Measure(Scene.Cloud.ToScore(100, seconds: 3600), threads: 1, allowed: 0);

        Assert.False(timing.IsComplete);
        Assert.Equal(3600, timing.Whole.Seconds, 6);
        Assert.InRange(timing.TimedSeconds, 0.001, 10);
    }

    [Fact]
    public void The_scenes_are_what_their_descriptions_say()
    {
        Score score = Scene.Spectral.ToScore(200, seconds: 1);

        Assert.Equal(24, new Reflections(score.Room.Walls, score.Room.Depth, score.Rate).Images.Length);
        Assert.Equal(Enumerable.Repeat(128, 200), score.ListGrains().Select(grain => grain.Bins.Value.Count));
        Assert.Equal(3000, Scene.Cloud.ToScore(3e6, seconds: 0.001).ListGrains().Count());
    }

    [Theory]
    [InlineData("processor\t: 0\nmodel\t\t: 85\nmodel name\t: Chip: 9", "Chip: 9")]
    [InlineData("CPU part\t: 0xd08\nModel\t\t: Board 4", "Board 4")]
    [InlineData("CPU part\t: 0xd08", null)]
    public void Finds_the_processors_name_on_Linux(string text, string name) =>
        Assert.Equal(name, Processor.NameIn(text.Split('\n')));

    [Theory]
    [InlineData("bench --order 8", 2, "from 1 to 7")]
    [InlineData("bench --jsno", 2, "no option --jsno")]
    [InlineData("bench missing.yaml", 1, "missing.yaml")]
    public void Refuses_bad_input(string line, int status, string words) =>
        Assert.Contains(words, Tool.Refuses(line, status));
}
