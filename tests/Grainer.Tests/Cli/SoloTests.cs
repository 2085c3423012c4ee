using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class SoloTests : CommandTests
{
    public SoloTests() => Folder.Write("piece.yaml", """
        sources: { tone: tone.wav }
        room: { size: [12, 9, 5], jitter: 0.1 }
        streams:
          - { name: "low, soft", length: 2, gap: 0.1, scatter: 90 }
          - { length: 1, density: 30, timing: poisson, scatter: 90 }
          - { name: high, length: 0.5, gap: 0.1, band: { low: 300 } }
        grains: [{ time: 0.3, duration: 0.1 }]
        """);

    private Score Piece => Score.Load(Folder["piece.yaml"]);

    [Fact]
    public void The_grains_that_are_left_stay_as_they_are()
    {
        Grain[] all = [.. Piece.ListGrains()];

        Assert.Equal(all.Where(grain => grain.Stream == "stream-2"), Piece.Solo("stream-2").ListGrains());
        Assert.Equal(all.Where(grain => grain.Stream != "low, soft"), Piece.Mute("low, soft").ListGrains());
    }

    [Fact]
    public void A_solo_and_the_rest_add_up_to_the_piece()
    {
        float[] alone = Render.Omni(Piece.Solo("stream-2")), rest = Render.Omni(Piece.Mute("stream-2"));

        Signal.AssertNull(Render.Omni(Piece), [.. rest.Select((x, n) => x + alone.ElementAtOrDefault(n))], -120);
    }

    [Fact]
    public void A_change_mutes_a_stream_and_brings_it_back_in_step()
    {
        Score alone = Piece.Solo("stream-2");
        var scheduler = new Scheduler(alone);

        scheduler.Change(alone.Mute("stream-2"), [1], 0.2);
        Assert.Equal(double.PositiveInfinity, scheduler.NextTime);

        scheduler.Change(alone, [1], 0.5);
        Assert.Equal(alone.ListGrains().First(grain => grain.Time >= 0.5).Time, scheduler.NextTime);
    }

    [Theory]
    [InlineData("--solo high", 5)]
    [InlineData("--solo high,stream-2 --mute stream-2", 5)]
    [InlineData("--mute high --mute stream-2", 21)]
    public void The_flags_take_lists(string flags, int grains) =>
        Assert.Contains($" {grains} grains", Tool.Succeeds($"check piece.yaml {flags}").Output);

    [Fact]
    public void A_name_is_found_in_either_Unicode_form()
    {
        WriteScore("name: cafe\u0301, length: 1, gap: 0.1");

        Assert.Equal(Piece.ListGrains(), Piece.Solo("caf\u00E9").ListGrains());
    }

    [UnixFact]
    public void A_name_may_hold_a_comma() =>
        Assert.Contains(" 20 grains", Tool.RunInShell("grainer check piece.yaml --solo 'low, soft'").Output);

    [Theory]
    [InlineData("check")]
    [InlineData("render")]
    [InlineData("grains")]
    [InlineData("plot")]
    [InlineData("play")]
    [InlineData("bench")]
    public void An_unknown_name_lists_the_names(string command) =>
        Assert.Contains("low, soft, stream-2 or high", Tool.Refuses($"{command} piece.yaml --mute hihg"));

    [Fact]
    public void They_need_a_score()
    {
        Assert.Contains("for a score", Tool.Refuses("plot tone.wav --solo high", 2));
        Assert.Contains("for a score", Tool.Refuses("bench --mute high", 2));
    }
}
