using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Scores;
using static Grainer.Tests.Support.Draws;

namespace Grainer.Tests.Scheduling;

public class ValueFormTests : ScoreFolder
{
    [Theory]
    [InlineData("{points: [[1, 10], [2500 ms, 40]]}", 10, 10, 30, 40)]
    [InlineData("{points: [[0, 1], [4 beats, 1], [4 beats, 5], [6, 9]]}", 1, 1, 5, 6)]
    [InlineData("{points: [[0, 0, 2.1972245773362196], [2, 4]]}", 0, 1, 4, 4)] // (3 − 1) / (9 − 1) halfway
    [InlineData("{curve: sine, rate: 0.25 Hz, scale: 2, offset: 1}", 1, 3, 1, -1)]
    [InlineData("{curve: ramp, rate: -0.25, phase: 0.5}", 0.5, 0.25, 0, 0.75)]
    [InlineData("{line: [1, 16], log: true}", 1, 2, 4, 8)]
    [InlineData("{points: [[0, 1000], [3, 1]], log: true}", 1000, 100, 10, 1)]
    [InlineData("{normal: {line: [0, 4]}, deviation: 0}", 0, 1, 2, 3)]
    [InlineData("{drift: [{line: [0, 4]}, {line: [0, 4]}]}", 0, 1, 2, 3)]
    [InlineData("{snap: 5, plus: 1, times: 3, line: [0, 4]}", 0, 5, 5, 10)]
    [InlineData("{plus: -1, times: {sequence: [1, -1]}, log: true, line: [1, 16]}", 0, -3, 3, -9)]
    [InlineData("{snap: 10, spread: 4, times: 10, line: [0, 4]}", 0, 10, 20, 30)]
    [InlineData("{follow: time}", 10, 11, 12, 13)]
    [InlineData("{follow: time, from: [12.5, 10.5], to: [0, 8]}", 8, 6, 2, 0)]
    [InlineData("{follow: time, from: [10, 12], to: [1, 100], log: true}", 1, 10, 100, 100)]
    [InlineData("{follow: time, from: [10, 14], to: [0, 8], curve: triangle}", 0, 4, 8, 4)]
    [InlineData("{follow: scan, to: [{sequence: [0, 4]}, 8]}", 0, 5, 4, 7)]
    [InlineData("{follow: Density, plus: {follow: length}}", 5, 5, 5, 5)]
    public void Forms_give_their_numbers(string value, params object[] numbers) => Assert.Equal(
        numbers.Select(Convert.ToDouble),
        Grains($"start: 10, length: 4, gap: 1, azimuth: {value}", OneSource + "tempo: 120\n").Select(g => g.Azimuth),
        (a, b) => Math.Abs(a - b) < 1e-9);

    [Theory]
    [InlineData("transpose: {sequence: [3.2, -1.4, 13.4], snap: minor}", 3, -2, 14)]
    [InlineData("transpose: {sequence: [0, 3, -2], snap: [0, 4, 7], root: A}", 1, 4, -3)]
    [InlineData("pitch: {sequence: [1.1, 1.45, 0.52], snap: [0, 7]}", 0, 7, -12)]
    [InlineData("pitch: {follow: hertz, times: 0.0022727272727272727}", 0, 3, -12)]
    [InlineData("transpose: {follow: steps}", 0, 7, 12)]
    public void Scales_go_by_the_unit(string keys, params object[] semitones) => Assert.Equal(
        semitones.Select(Convert.ToDouble),
        Grains($"length: 3, gap: 1, {keys}", OneSource + "controls: {steps: {sequence: [1, 6, 11], snap: [0, 7]}, "
            + "hertz: {sequence: [450 Hz, 515, 215], snap: [0, 9]}}\n").Select(g => 12 * Math.Log2(g.Pitch)),
        (a, b) => Math.Abs(a - b) < 1e-9);

    [Fact]
    public void Normal_draws_have_the_shares_of_a_Gaussian()
    {
        double[] draws = [.. Grains("length: 100, density: 1000, azimuth: {normal: 5, deviation: 2}")
            .Select(grain => (grain.Azimuth - 5) / 2)];

        Assert.Equal(0, draws.Average(), 0.01);
        Assert.Equal(0.6827, draws.Average(x => Math.Abs(x) < 1 ? 1 : 0), 0.005);
        Assert.Equal(0.9545, draws.Average(x => Math.Abs(x) < 2 ? 1 : 0), 0.003);
        Assert.InRange(draws.Max(Math.Abs), 3.5, 4);
    }

    // What a seed gives is promised for good. A change that fails this test changes every piece.
    [Fact]
    public void Draws_are_pinned()
    {
        Grain[] grains = Grains(
            "name: low, start: 1, length: 20, gap: 0.25, azimuth: {normal: 0, deviation: 1}, "
            + "elevation: {drift: [0, 1], rate: 0.3}, position: {range: [1, 8], log: true}, "
            + "pitch: {value: 1, times: {range: [0, 1]}, plus: {range: [0, 1]}}, "
            + "send: {follow: tide}, distance: {follow: luck}",
            OneSource + "seed: 7\ncontrols: {tide: {drift: [0, 1]}, luck: {range: [0, 1]}}\n");
        ulong stream = Named(Mix(7), "low"), pitch = Named(stream, "pitch");
        Assert.All(grains.Index(), each =>
        {
            (int n, Grain grain) = each;
            ulong bits = Output(Named(stream, "azimuth"), n);
            double normal = Math.Sqrt(-2 * Math.Log(1 - Draw(bits, 0))) * double.CosPi(2 * Draw(bits, 1));
            Assert.Equal(normal, grain.Azimuth, 1e-12);
            Assert.Equal(Drift(Named(stream, "elevation"), 0.3 * n / 4), grain.Elevation, 1e-12);
            Assert.Equal(Math.Pow(8, Draw(Named(stream, "position"), n)), grain.Position, 1e-12);
            Assert.Equal(
                Draw(Part(Part(pitch, -1_000_000), 0), n) + Draw(Part(Part(pitch, -2_000_000), 0), n), grain.Pitch);
            Assert.Equal(Drift(Named(Named(Named(Mix(7), "controls"), "tide"), "1"), grain.Time), grain.Send, 1e-12);
            Assert.Equal(Draw(Named(Named(stream, "controls"), "luck"), n), grain.Distance);
        });

        static double Drift(ulong key, double x) => double.Lerp(
            Draw(key, (int)x), Draw(key, (int)x + 1),
            (6 * Math.Pow(x % 1, 5)) - (15 * Math.Pow(x % 1, 4)) + (10 * Math.Pow(x % 1, 3)));
    }

    [Theory]
    [InlineData("range: [0, 90]")]
    [InlineData("normal: 0, deviation: 9, spread: 5")]
    [InlineData("drift: [0, 90], spread: 5")]
    [InlineData("follow: c, spread: 5")]
    public void Added_keys_leave_the_draws_alone(string form)
    {
        const string Control = "c: {drift: [0, 9], spread: 1}";
        Grain[] before = Grains($"length: 2, azimuth: {{{form}}}", $"{OneSource}controls: {{{Control}}}\n");
        Grain[] after = Grains(
            $"length: 2, gain: {{follow: b}}, send: {{follow: azimuth}}, azimuth: {{{form}, times: 1, plus: 100}}",
            $"{OneSource}controls: {{b: {{drift: [0, 1]}}, {Control}}}\n");

        Assert.All(before.Zip(after), pair => Assert.Equal(pair.First.Azimuth + 100, pair.Second.Azimuth, 1e-12));
        Assert.All(after, grain => Assert.Equal(grain.Azimuth, grain.Send));
    }

    [Theory]
    [InlineData("fade: [2, 4]", 2, 4)]
    [InlineData("fade: 5", 5, 5)]
    [InlineData("fade: [0, 20]", 0, 20)]
    public void Fades_are_quarters_of_a_sine(string keys, double rise, double fall) => Assert.All(
        Grains($"start: 3, length: 8, gain: 0.5, {keys}"),
        grain => Assert.Equal(0.5 * Share(grain.Time - 3, rise) * Share(11 - grain.Time, fall), grain.Gain, 1e-12));

    [Theory]
    [InlineData("gap: {follow: azimuth}, azimuth: {range: [0.01, 0.1]}", -1)]
    [InlineData("density: {line: [1, 300]}, azimuth: {line: [1, 300]}, timing: poisson", 1)]
    [InlineData("density: {range: [1, 300]}, azimuth: {follow: density}", 1)]
    public void Balance_divides_by_the_root_of_the_overlap(string keys, double power) => Assert.All(
        Grains($"length: 4, balance: true, duration: {{range: [0.01, 0.2]}}, {keys}"),
        g => Assert.Equal(1 / Math.Sqrt(Math.Max(1, g.Duration * Math.Pow(g.Azimuth, power))), g.Gain, 1e-12));

    [Fact]
    public void Random_nests_of_forms_stay_within_their_bounds()
    {
        var random = new Random(12);
        Score bare = Load(OneSource + "streams: [{length: 3}]");
        for (int round = 0; round < 400; round++)
        {
            Score score = bare with
            {
                Controls = new Dictionary<string, Control> { ["c"] = new() { Value = Any(2, ["time"]), Min = -2 } },
                Streams = [bare.Streams[0] with
                {
                    Start = 1,
                    Elevation = Any(2, ["time", "c"]),
                    Azimuth = Any(3, ["time", "c", "elevation", "scan"]),
                }],
            };
            Value bounds = score.Linked().Streams[0].Azimuth;
            double slack = 1e-12 * (1 + bounds.Magnitude);
            Assert.All(score.ListGrains(), g => Assert.InRange(g.Azimuth, bounds.Low - slack, bounds.High + slack));
        }

        double Number() => (6 * random.NextDouble()) - 3;

        Value Any(int depth, string[] names)
        {
            Value Part() => Any(depth - 1, names);
            string name = names[random.Next(names.Length)];
            return random.Next(depth == 0 ? 6 : 17) switch
            {
                0 => Number(),
                1 => Value.Line(Number(), Number(), Number()),
                2 => Value.Points(new(0.5, Number(), 3 * Number()), new(2, Number())),
                3 => Value.Oscillate(Curve.Sine, Number(), Number(), Number()),
                4 => Value.Of(name),
                5 => Value.Mapped(name, (3.1 + Number(), 3.1 + Number())).Log(),
                6 => Value.Range(Part(), Part()),
                7 => Value.Normal(Part(), Part()),
                8 => Value.Drift(Part(), Part(), 5),
                9 => Value.Pick(Part(), Part()),
                10 => Value.Sequence(Part(), Part()),
                11 => Value.Mapped(name, (Part(), Part()), (Number(), Number()), depth == 1 ? Curve.Sine : null),
                12 => Part().Times(Part()),
                13 => Part().Plus(Part()),
                14 => Part().Spread(Part()),
                15 => Part().Snap(3.1 + Number()),
                _ => Part().Snap(Scale.FromSemitones(0, 3, 7), (PitchUnit)random.Next(3)),
            };
        }
    }

    private static double Share(double seconds, double fade) => seconds >= fade ? 1 : double.SinPi(seconds / fade / 2);
}
