using Grainer.Live.Takes;
using Grainer.Scheduling;
using Grainer.Tests.Scores;

namespace Grainer.Tests.Scheduling;

/// <summary>Controls that move while the grains are being made.</summary>
public class FaderTests : ScoreFolder
{
    [Theory]
    [InlineData("gap: {follow: c, to: [0.25, 0.1]}", 0)]
    [InlineData("gap: {follow: c, to: [0.25, 0.1]}, probability: 0.5", 3600.1)]
    [InlineData("density: {follow: c, to: [4, 40]}", 3600.1)]
    [InlineData("density: {follow: c, to: [4, 40]}, timing: poisson", 0)]
    [InlineData("density: {drift: [2, 9], plus: {follow: c}}, timing: poisson", 3600.1)]
    [InlineData("gap: {range: [0.1, 0.3], plus: {follow: c}}", 3600.1)]
    public void A_fader_that_stays_put_moves_no_grain(string keys, double from) =>
        Assert.Equal(Play(keys, from, null), Play(keys, from, _ => 0), (a, b) => Math.Abs(a - b) < 1e-6);

    [Theory]
    [InlineData("gap: {follow: c, to: [0.5, 0.05], log: true}", 0)]
    [InlineData("gap: {follow: c, to: [0.5, 0.05], log: true}", 3600.1)]
    [InlineData("density: {follow: c, to: [2, 20], log: true}", 3600.1)]
    [InlineData("density: {follow: c, to: [2, 20], log: true, times: {drift: [1, 1.0001]}}", 3600.1)]
    public void Gaps_follow_a_sweep(string keys, double from)
    {
        double[] times = Play(keys, from, seconds => seconds / 10);

        // Each gap is the one that the fader asks for as it ends, to within a move of the fader.
        Assert.All(times.Zip(times[1..]), pair =>
            Assert.Equal(1, (pair.Second - pair.First) / (0.5 * Math.Pow(0.1, pair.Second / 10)), 0.01));
        Assert.InRange(times[^1], 9.94, 10);
    }

    [Theory]
    [InlineData("density: {follow: c, times: 4}")]
    [InlineData("density: {follow: c, times: {drift: [4, 4.000001]}}")]
    public void A_stream_that_has_been_empty_for_an_hour_starts_at_once(string keys) => Assert.Equal(
        Enumerable.Range(0, 20).Select(n => 5.03 + (n / 4.0)),
        Play(keys, 3600, seconds => seconds > 5.025 ? 1 : 0),
        (a, b) => Math.Abs(a - b) < 1e-5);

    [Fact]
    public void A_fader_on_probability_keeps_the_pulse()
    {
        double[] times = Play("gap: 0.25, probability: {follow: c}", 0, seconds => seconds * 1.37 % 1);

        Assert.InRange(times.Length, 10, 30);
        Assert.All(times, time => Assert.Equal(0, Math.IEEERemainder(time, 0.25), 1e-6));
        Assert.Distinct(times.Select(time => Math.Round(4 * time)));
    }

    [Fact]
    public void A_held_control_outlasts_a_reload_while_it_fits()
    {
        static string Text(string name, int factor) => $"{OneSource}controls: {{{name}: 1}}\n"
            + $"streams: [{{length: 1, transpose: {{follow: {name}, times: {factor}}}}}]";
        static double Pitch(Holds holds) => holds.Score.ListGrains().First().Pitch;
        Holds held = new Holds(Load(Text("c", 12))).WithControl("c", 2, out _);
        List<string> warnings = [];

        Assert.Equal(4, Pitch(held));
        Assert.Equal(2, Pitch(held.WithControl("c", null, out _)));
        Assert.Equal(16, Pitch(held.Over(Load(Text("c", 24)), warnings)));
        Assert.Empty(warnings);
        Assert.Equal(64, Pitch(held.Over(Load(Text("c", 72)), warnings)));
        Assert.Equal(2, Pitch(held.Over(Load(Text("d", 12)), warnings)));
        Assert.Equal(2, warnings.Count(line => line.StartsWith("/control/c is handed back", StringComparison.Ordinal)));
        Assert.Contains(
            "can reach 132", Assert.Throws<GrainerException>(() => held.WithControl("c", 11, out _)).Message);
    }

    /// <summary>The onsets of ten seconds, counted from their start, with the fader sent every 10 ms.</summary>
    private double[] Play(string keys, double from, Func<double, double> fader)
    {
        var holds = new Holds(Load($"{OneSource}controls: {{c: 0}}\nstreams: [{{length: 4000, {keys}}}]"));
        var scheduler = new Scheduler(holds.Score, from);
        List<double> times = [];
        for (int tick = 0; tick < 999; tick++)
        {
            if (fader is not null)
            {
                holds = holds.WithControl("c", fader(tick / 100.0), out int[] changed);
                scheduler.Change(holds.Score, changed, from + (tick / 100.0));
            }

            while (scheduler.NextTime < from + ((tick + 1) / 100.0) && scheduler.TryNext(out ScheduledGrain grain))
            {
                times.Add(grain.Time - from);
            }
        }

        return [.. times];
    }
}
