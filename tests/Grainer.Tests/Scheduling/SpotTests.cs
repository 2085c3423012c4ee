using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scheduling;

/// <summary>Grains that follow their source's descriptors, match them, and are tuned and aligned.</summary>
public sealed class SpotTests : IDisposable
{
    private const int Half = Signal.Rate / 2;
    private const string Thirds = "scan: {sequence: [0.16667, 0.5, 0.83333]}";

    private static readonly double[] Attacks = [0.2, 0.5, 1.1];

    private readonly TempFolder folder = new();

    public SpotTests()
    {
        // Half a second each of 200, 400 and 800 Hz, each 6 dB softer.
        folder.Write(
            "steps.wav", Signal.Rate, [.. Enumerable.Range(0, 3).SelectMany(k => Tone(200 << k, 0.4 / (1 << k)))]);
        folder.Write("noise.wav", Signal.Rate, Signal.Noise(Half));
        folder.Write("silence.wav", Signal.Rate, new float[Half]);
        folder.Write("speck.wav", Signal.Rate, [0.5f, -0.5f, 0.1f]);
        var hits = new float[3 * Half];
        foreach ((int k, double attack) in Attacks.Index())
        {
            Tone(300 * (k + 1), 0.5).Take(Half / 2).Select((x, n) => x * MathF.Exp(-n / 1500f)).ToArray()
                .CopyTo(hits, (int)(attack * Signal.Rate));
        }

        folder.Write("hits.wav", Signal.Rate, hits);
    }

    public void Dispose() => folder.Dispose();

    // A ramp's energy balances at 3/4, and a glide by N semitones has read (2^(Ns/12) − 1) / (N ln 2 / 12) by s.
    [Theory]
    [InlineData("pitch: 2", 0.1)]
    [InlineData("pitch: -1", -0.05)]
    [InlineData("envelope: ramp", 0.075)]
    [InlineData("pitch: 2, band: {low: 100}", 0.05)]
    [InlineData("glide: 24", 0.0721)]
    public void Reading_starts_so_that_the_spot_is_at_the_centre_of_energy(string keys, double lead)
    {
        Grain grain = Grains(
            $"source: steps, position: 0.75, duration: 0.1, azimuth: {{follow: fundamental}}, {keys}")[0];

        Assert.Equal(0.75 - lead, grain.Position, 1e-4);
        Assert.Equal(400, grain.Azimuth, 1.0);
    }

    [Fact]
    public void Partials_lead_by_their_speed() => Assert.Equal(
        1 - (3 * 0.05), Grains("source: bell, position: 1, duration: 0.1, speed: 3, pitch: 2, tune: 440")[0].Position,
            1e-6);

    [Theory]
    [InlineData("follow: fundamental, from: [200, 800], to: [0, 80]", 0, 40, 80)]
    [InlineData("follow: brightness, from: [100, 1600], to: [0, 80]", 20, 40, 60)]
    [InlineData("follow: period, times: 10000", 50, 25, 12.5)]
    [InlineData("follow: loudness", -10.97, -16.99, -23.01)]
    public void Keys_follow_descriptors_and_frequencies_count_in_octaves(string form, double a, double b, double c) =>
        AssertNear([a, b, c], Grains($"source: steps, {Thirds}, azimuth: {{{form}}}").Select(g => g.Azimuth), 1);

    [Fact]
    public void Another_source_is_measured_at_the_same_share_and_moves_nothing()
    {
        Grain[] grains = Grains($"source: noise, {Thirds}, azimuth: {{follow: fundamental, of: steps}}");

        AssertNear([200, 400, 800], grains.Select(grain => grain.Azimuth), 1);
        AssertNear([0.5 / 6, 0.25, 2.5 / 6], grains.Select(grain => grain.Position), 1e-4);
    }

    [Theory]
    [InlineData("steps", -120)]
    [InlineData("looped", -16.99)]
    public void Past_its_end_a_source_is_silent_or_repeats(string source, double level) => Assert.Equal(
        level, Grains($"source: {source}, position: 3.75, azimuth: {{follow: loudness}}")[0].Azimuth, 0.1);

    [Fact]
    public void A_grain_that_rides_the_stream_keeps_its_descriptors_and_its_tuning()
    {
        var scheduler = new Scheduler(Parse("source: steps, position: {line: [0.25, 3.25]}, duration: 1, move: stream, "
            + "glide: stream, tune: {line: [100, 400]}, azimuth: {follow: time, plus: {follow: fundamental}}"));
        scheduler.TryNext(out ScheduledGrain grain);
        MotionDraw motion = scheduler.DrawsOf(0).Motion;

        Assert.Equal(1, motion.BendOf(grain).PitchAt(1), 0.002);
        Assert.InRange((motion.PathOf(grain).At(1) - Grainer.Ambisonics.Point.Towards(201, 0)).Length, 0, 0.01);
    }

    [Theory]
    [InlineData("fundamental: 420", "steps", 0.5)]
    [InlineData("loudness: -23, fundamental: 700", "steps", 1)]
    [InlineData("brightness: 12 kHz", "noise", 0)]
    [InlineData("noisiness: 1", "noise", 0)]
    public void A_match_finds_the_source_and_the_stretch(string keys, string source, double start) => Assert.All(
        Grains($"source: {{pick: [noise, silence, steps]}}, duration: 2 ms, match: {{{keys}}}"),
        grain => Assert.Equal((source, true), (grain.Source, Math.Abs(grain.Position - start - 0.25) < 0.27)));

    [Theory]
    [InlineData(4, 4, 4)]
    [InlineData(1000, 17, 31)]
    public void Among_draws_spots_that_lie_apart(int among, int fewest, int most)
    {
        double[] spots = [.. Grains($"source: steps, match: {{loudness: -17, among: {among}}}", 0.01)
            .Select(grain => grain.Position).Distinct().Order()];

        Assert.InRange(spots.Length, fewest, most);
        Assert.All(spots.Zip(spots.Skip(1)), pair => Assert.True(pair.Second - pair.First > 0.0499));
    }

    [Fact]
    public void A_mosaic_takes_the_timbre_and_makes_up_the_level_by_at_most_30_dB()
    {
        folder.Write("target.wav", Signal.Rate, [.. Tone(800, 0.2), .. Tone(200, 0.04), .. Tone(400, 20)]);

        Grain[] grains = Grains($"source: steps, {Thirds}, match: {{like: t}}", extra: ", t: target.wav");

        Assert.Equal([2, 0, 1], grains.Select(grain => (int)(2 * (grain.Position + 0.025))));
        AssertNear([6.02, -20, 30], grains.Select(grain => 20 * Math.Log10(grain.Gain)), 0.2);
    }

    [Fact]
    public void Tune_brings_each_fundamental_to_a_frequency_and_leaves_noise_alone()
    {
        AssertNear(
            [4.4, 2.2, 1.1], Grains($"source: steps, {Thirds}, tune: A4, transpose: 12").Select(g => g.Pitch), 0.005);
        Assert.All(Grains("source: noise, tune: A4"), grain => Assert.Equal(1, grain.Pitch));
        Assert.Contains("no pitch in noise", Assert.Single(Parse("source: noise, tune: A4").Warnings));
    }

    [Fact]
    public void Grains_aligned_to_onsets_are_whole_hits()
    {
        Grain[] grains = Grains("source: hits, position: {sequence: [0.3, 0.4, 1.4]}, align: onsets, "
            + "duration: {follow: segment}, azimuth: {follow: fundamental, times: 0.1}");

        AssertNear(Attacks, grains.Select(grain => grain.Position), 0.005);
        AssertNear([0.3, 0.6, 0.4], grains.Select(grain => grain.Duration), 0.01);
        AssertNear([30, 60, 90], grains.Select(grain => grain.Azimuth), 2);
        Assert.Equal(0.5, Grains("source: hits, align: onsets, match: {fundamental: 600}")[0].Position, 0.005);
    }

    [Fact]
    public void Periods_share_a_phase_and_noise_is_moved_at_random()
    {
        double[] periods = [.. Grains("source: steps, position: {range: [0.1, 0.4]}, align: periods", 0.05)
            .Select(grain => grain.Position * 200)];
        double[] moves = [.. Grains("source: noise, position: 0.25, align: periods", 0.05)
            .Select(grain => grain.Position + 0.025 - 0.25)];

        Assert.All(periods, period => Assert.Equal(0, Math.IEEERemainder(period - periods[0], 1), 0.01));
        Assert.InRange(moves.Max(), 0.004, 0.005);
        Assert.InRange(moves.Min(), -0.005, -0.004);
    }

    [Fact]
    public void An_excerpt_has_the_grains_of_the_whole()
    {
        Score score = Parse(
            "source: {pick: [steps, hits]}, match: {like: hits, brightness: {range: [200, 900]}, among: 3}, "
            + "align: periods, gap: {follow: period, times: 20}", null);
        var late = new Scheduler(score, 2);

        Assert.All(score.ListGrains().Where(grain => grain.Time >= 2), grain =>
            Assert.Equal(grain, late.TryNext(out ScheduledGrain next) ? late.Describe(next) : default));
    }

    [Theory]
    [InlineData("silence")]
    [InlineData("speck")]
    [InlineData("noise")]
    public void Any_source_gives_finite_grains(string source) => Assert.All(
        new[] { "onsets", "periods" }.SelectMany(align => Grains(
            $"source: {source}, align: {align}, tune: 200, duration: {{follow: segment}}, x: {{follow: period}}, "
            + "azimuth: {follow: brightness, to: [0, 90]}, level: {follow: loudness}")),
        grain =>
            Assert.True(double.IsFinite(grain.Position + grain.Pitch + grain.Gain + grain.Azimuth + grain.Duration)));

    [Theory]
    [InlineData("source: noise, match: {fundamental: 440}", "'noise' is without a pitch")]
    [InlineData("source: silence, match: {loudness: -20}", "'silence' is silent")]
    [InlineData("source: steps, match: {among: 3}", "say what to look for")]
    [InlineData("source: steps, match: {like: stesp}", "did you mean 'steps'")]
    [InlineData("source: steps, position: {follow: period}", "circle")]
    [InlineData("source: steps, match: {loudness: {follow: loudness}}", "circle")]
    [InlineData("source: steps, azimuth: {follow: loudnes}", "did you mean 'loudness'")]
    [InlineData("source: steps, azimuth: {follow: pitch, of: noise}", "of goes with a descriptor")]
    [InlineData("source: steps, azimuth: {follow: brightness, from: [0, 500], to: [0, 9]}", "measured in octaves")]
    [InlineData("source: steps, tune: 100 kHz, transpose: 24", "the most is 1024")]
    [InlineData("azimuth: {follow: loudness}", "needs a source")]
    public void A_mistake_is_named_once_with_its_line(string keys, string words)
    {
        string message = Assert.Throws<GrainerException>(() => Parse(keys)).Message;

        Assert.Contains(words, message);
        Assert.Matches(@"^\S*\b2:\d+: [^\n]*$", message);
    }

    [Fact]
    public void A_missing_file_is_the_only_mistake_of_a_stream_that_matches_in_it() => Assert.DoesNotContain(
        '\n', Assert.Throws<GrainerException>(() => Parse("source: x, match: {loudness: 0}", 1, ", x: x.wav")).Message);

    private static float[] Tone(double frequency, double amplitude) => Signal.Tone(frequency, Half, amplitude);

    private static void AssertNear(double[] expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= tolerance);

    private Grain[] Grains(string keys, double gap = 1, string extra = "") => [.. Parse(keys, gap, extra).ListGrains()];

    private Score Parse(string keys, double? gap = 1, string extra = "") => Score.Parse(
        "sources: {steps: steps.wav, looped: {file: steps.wav, loop: true}, noise: noise.wav, silence: silence.wav, "
        + $"speck: speck.wav, hits: hits.wav, bell: {{bell: {{duration: 2}}}}{extra}}}\n"
        + $"streams: [{{length: 3, {(gap is null ? "" : $"gap: {gap}, ")}{keys}}}]",
        folder.Root);
}
