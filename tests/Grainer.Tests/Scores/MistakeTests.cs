using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Tests.Scores;

public class MistakeTests : ScoreFolder
{
    [Theory]
    [InlineData("azimut: 3", "4:5: streams: unknown key 'azimut'; did you mean 'azimuth'?")]
    [InlineData("length: 2", "4:5: 'length' is given twice, first on line 3")]
    [InlineData("Length: 2", "4:5: streams: 'length' is given twice")]
    [InlineData("gap: 0", "4:10: gap: must be from 0.000001")]
    [InlineData("gap:", "but found nothing")]
    [InlineData("gap: .nan", "gap: expected seconds")]
    [InlineData("gap: 1e999", "finite")]
    [InlineData("gap: 3 kHz", "expected seconds, such as 0.5, 50 ms or 1/2 beat, but found '3 kHz'")]
    [InlineData("gap: 0,1", "a point for decimals")]
    [InlineData("gap: {value: 0,1}", "decimals with a point")]
    [InlineData("gap: {range: [0, 1e-9]}", "is always below 0.000001 s")]
    [InlineData("gain: {pick: [0,05]}", "'0,05' is unclear in a list")]
    [InlineData("gain: 1000\n    level: 80", "a factor of 10000000")]
    [InlineData("duration: 0", "duration: must be above 0")]
    [InlineData("distance: {value: -1}", "distance: must be from 0")]
    [InlineData("density: {line: [0, 1e9]}", "but can reach 1000000000")]
    [InlineData("gain: -6 st", "50% or -6 dB")]
    [InlineData("azimuth: [0, 90]", "a list needs a form")]
    [InlineData("azimuth: {lien: [0, 90]}", "did you mean 'line'?")]
    [InlineData("azimuth: {line: [0, 1], pick: [1]}", "only one")]
    [InlineData("azimuth: {line: [0, 1], cycles: 2}", "cycles goes with curve")]
    [InlineData("azimuth: {range: [1]}", "two values")]
    [InlineData("azimuth: {pick: []}", "at least one item")]
    [InlineData("azimuth: {pick: [1, 2], weights: [1]}", "one weight for each")]
    [InlineData("azimuth: {pick: [1, 2], weights: [0, 0]}", "above 0")]
    [InlineData("azimuth: {curve: [[0, 0], [0.6, 1], [0.5, 1], [1, 0]]}", "falls at point 3")]
    [InlineData("envelope: han", "did you mean 'hann'?")]
    [InlineData("source: {pool: [a]}", "needs an index")]
    [InlineData("source: {pick: [a, flute]}", "4:24: source: unknown source 'flute'; use a")]
    [InlineData("timing: poison", "did you mean 'poisson'?")]
    [InlineData("band: {low: 900, high: 100}", "swap")]
    [InlineData("analysis: {size: 1000}", "such as 512 or 1024")]
    [InlineData("analysis: {window: 512}", "window: must be an even number from the size")]
    [InlineData("gap: 1\n    density: 1", "not both")]
    [InlineData("pitch: 100\n    transpose: 60", "a ratio of 3200")]
    [InlineData("gap: 1\n\tpitch: 1", "5:1: a tab")]
    [InlineData("gap: {line: [1, 2}", "not valid YAML")]
    [InlineData("gap: *slow", "no anchor &slow")]
    [InlineData("gap: 1\nroom: {depth: 3}", "a room needs a size")]
    [InlineData("gap: 1\nroom: {walls: {left: {jitter: 0}}}", "left needs a distance")]
    [InlineData("gap: 1\nroom: {size: [9, 9, 9], depth: 2.5}", "a whole number")]
    [InlineData("gap: 1\nroom: {size: [9, 9, 9], filter: {type: peak, gain: 2}}", "frequency is missing")]
    [InlineData("gap: 1\nreverb: {send: 1}", "needs a response, or a decay")]
    [InlineData("gap: 1\nreverb: {response: b.wv}", "5:20: response: there is no file b.wv; did you mean 'b.wav'?")]
    [InlineData("gap: 1\noutput: {format: fuma, order: 4}", "5:31: order: FuMa ends at order 3")]
    [InlineData("gap: 1\n---\nseed: 2", "a second document")]
    [InlineData("wobble: 1\nversion: 2", "version 2 of the format")]
    public void One_slip_gives_one_message(string lines, string expected)
    {
        string mistake = Assert.Single(Mistakes($"{OneSource}streams:\n  - length: 1\n    {lines}\n"));
        Assert.StartsWith("piece.yaml:", mistake);
        Assert.Contains(expected, mistake);
    }

    [Fact]
    public void Every_mistake_is_listed_in_order_and_none_causes_another()
    {
        string[] mistakes = Mistakes("""
            streams:
              - {lenght: 1, source: gone, envelope: bad}
              - {length: 1, source: a, gap: {pick: [x, y]}}
              - {source: a}
              - {length: 1}
            sources: {gone: gone.wav, a: {file: a.wav, channel: 2}}
            curves: {bad: [[0, 0]]}
            """);
        Assert.Equal(
            ["2:6", "3:41", "3:44", "4:5", "5:5", "6:17", "6:37", "7:15"],
            mistakes.Select(mistake => string.Join(':', mistake.Split(':')[1..3])));
    }

    [Theory]
    [InlineData("gap: {line: [X, 2], spread: Y}")]
    [InlineData("gap: {curve: X, scale: Y}")]
    [InlineData("gap: {curve: ramp, offset: X, cycles: Y}")]
    [InlineData("gap: {pick: [1, X], weights: [Y, 1]}")]
    [InlineData("source: {pick: [X], weights: [Y]}")]
    [InlineData("source: {pool: [X], index: Y}")]
    [InlineData("source: {pool: X, index: Y}")]
    public void Every_mistake_within_one_value_is_listed(string key)
    {
        string line = $"streams: [{{length: 1, {key}}}]";

        Assert.Equal(
            [line.IndexOf('X') + 1, line.IndexOf('Y') + 1],
            Mistakes(OneSource + line).Select(mistake => int.Parse(mistake.Split(':')[2], null)));
    }

    [Fact]
    public void A_spread_in_decibels_on_a_factor_gets_a_warning()
    {
        // 6 dB is a factor of 1.995.
        Score score = Load("sources: {a: {bell: {}}}\nstreams: [{length: 1, sines: {value: -6 dB, spread: 6 dB}}]");

        Assert.Contains("adds up to ±2 to a factor", Assert.Single(score.Warnings));
    }

    [Fact]
    public void A_seed_may_have_a_typographic_minus() =>
        Assert.Equal(-3, Load(OneSource + "seed: −3\nstreams: [{length: 1}]").Seed);

    [Fact]
    public void A_tab_is_found_below_the_start_of_its_map() =>
        Assert.Contains("3:1: a tab", Mistakes("# One\nsources:\n\ta: a.wav\n")[0]);

    [Fact]
    public void Nesting_and_aliases_are_bounded()
    {
        Assert.Contains("nest", Mistakes("curves: " + new string('[', 50_000) + new string(']', 50_000))[0]);
        IEnumerable<int> levels = Enumerable.Range(1, 100);
        Assert.Contains("aliases", Mistakes("a0: &a0 1\n"
            + string.Concat(levels.Select(n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n")))[0]);
        Assert.Contains("nest", Mistakes("a0: &a0 1\n"
            + string.Concat(levels.Select(n => $"a{n}: &a{n} {{value: *a{n - 1}}}\n")))[0]);
    }

    [Fact]
    public void A_score_made_in_code_meets_the_same_rules()
    {
        var score = new Score
        {
            Rate = 5,
            Sources = new Dictionary<string, Source> { ["a"] = Source.FromSamples([0], 100) },
            Room = Room.Box(0, 4, 4) with { Depth = 99 },
            Reverb = new ReverbSettings(),
            Streams = [new() { Length = 1 }, new() { Length = double.NaN, Gap = 0, Envelope = "han" }],
            Grains = [new() { Time = -1 }],
        };
        Assert.Equal(
            [
                "rate", "room.depth", "room.walls.front.distance", "room.walls.back.distance", "reverb.decay",
                "streams[1].length", "streams[1].gap", "streams[1].envelope", "grains[0].time",
            ],
            Assert.Throws<GrainerException>(score.ListGrains).Message.Split('\n').Select(line => line.Split(':')[0]));
    }
}
