using Grainer.Scores;
using Grainer.Sources;
using Grainer.Sources.Recordings;
using Grainer.Tests.Support;
using static Grainer.Tests.Rendering.OneGrain;

namespace Grainer.Tests.Rendering;

/// <summary>Gliding grains, at each vector width, against sines read at the integral of the pitch.</summary>
public class GlideTests
{
    private const int Rate = Signal.Rate;
    private const double Error = -80;

    // Whole numbers of Hz, so that a second of them loops.
    private static readonly Chord Low = new(211, 733, 1290, 1907), Bright = new(433, 2711, 5903, 8009);

    private static readonly Dictionary<string, (Curve Curve, Func<double, double> Formula)> Curves = new()
    {
        ["ramp"] = (Curve.Ramp, x => x),
        ["sine"] = (Curve.Sine, x => double.SinPi(2 * x)),
        ["triangle"] = (Curve.Triangle, x => 1 - Math.Abs((2 * x) - 1)),
        ["step"] = (Curve.FromPoints(new(0, 0), new(0.25, 0), new(0.25, 1), new(1, 1)), x => x < 0.25 ? 0 : 1),
    };

    [Theory]
    [InlineData(0.05, 1, 7, "ramp", 1)]
    [InlineData(0.0013, 0.7, 12, "ramp", 1)]
    [InlineData(0.7, 0.5, 24, "ramp", 1)]
    [InlineData(0.7, -2, -60, "ramp", 1)]
    [InlineData(0.5, 1.17, 0.5, "sine", 3.3)]
    [InlineData(0.1, 1, 12, "sine", 20)]
    [InlineData(0.3, -1, 9, "triangle", -5)]
    [InlineData(0.4, 0.8, 14, "step", 4)]
    [InlineData(0.2, 1.1, -5, "ramp", 8)]
    public void The_read_point_is_the_integral_of_the_pitch(
        double duration, double pitch, double by, string curve, double cycles)
    {
        (GrainStream stream, Func<double, double> travel) = Gliding(duration, pitch, by, curve, cycles);
        double[] expected = Expect(duration, age => Bright.At(1 + travel(age)));
        AssertPlays(expected, Source.FromSamples(Bright.Sample(2), Rate), stream with { Position = 1 }, Error);
    }

    [Theory]
    [InlineData(1, 44_100, false)]
    [InlineData(-1, 96_000, false)]
    [InlineData(1, 192_000, true)]
    [InlineData(-1, 48_000, true)]
    public void A_wide_glide_goes_round_a_loop_at_any_rate(int direction, int rate, bool isPaged)
    {
        using var folder = new TempFolder();
        Source source = Source.FromSamples(Low.Sample(1, rate), rate, loop: true);
        if (isPaged)
        {
            var file = new FileRecording(folder.Write("low.wav", rate, Low.Sample(1, rate)), null);
            file.Close();
            source = new SampledSource(new PagedRecording(new Excerpt(file, 0, file.Length, null)), loop: true);
        }

        (GrainStream stream, Func<double, double> travel) = Gliding(1.2, 0.5 * direction, 48);
        double[] expected = Expect(1.2, age => Low.At(0.4 + travel(age)));
        AssertPlays(expected, source, stream = stream with { Position = 0.4 }, Error);

        // While it plays, a thread reads ahead of the glide.
        float[] played = Render.Frames(Render.Over(source) with { Streams = [stream] }, new() { IsLive = true });
        Signal.AssertNull(expected, [.. played.Where((_, i) => i % 16 == 0)], Error);
    }

    [Theory]
    [InlineData(1, 0.05)]
    [InlineData(-1, 0.25)]
    public void Beyond_a_source_it_reads_silence(int direction, double position)
    {
        static double Faded(double time) =>
            time is > 0 and < 0.3 ? Math.Pow(double.SinPi(time / 0.3), 2) * Bright.At(time) : 0;

        float[] samples = [.. Enumerable.Range(0, Rate * 3 / 10).Select(n => (float)Faded((double)n / Rate))];
        (GrainStream stream, Func<double, double> travel) = Gliding(0.5, direction, 11);
        double[] expected = Expect(0.5, age => Faded(position + travel(age)));
        AssertPlays(expected, Source.FromSamples(samples, Rate), stream with { Position = position }, Error);
    }

    [Fact]
    public void A_grain_that_rides_its_stream_turns_round_and_holds_at_the_end()
    {
        GrainStream stream = OneGrain.Stream with
        {
            Length = 0.4,
            Duration = 0.6,
            Position = 1,
            Glide = Glide.Stream,
            Pitch = Value.Line(0, 1.4, -1),
            Transpose = Value.Line(0, 5),
        };
        Func<double, double> travel = Integral(0.6, age => Math.Pow(2, 5 * Math.Min(age / 0.4, 1) / 12)
            * (age < 0.2 ? 7 * age : Math.Max(1.4 - (12 * (age - 0.2)), -1)));
        double[] expected = Expect(0.6, age => Bright.At(1 + travel(age)));
        AssertPlays(expected, Source.FromSamples(Bright.Sample(2), Rate), stream, -70);
    }

    [Theory]
    [InlineData("samples", 1, 36)]
    [InlineData("samples", 8, -36)]
    [InlineData("bins", 1, 36)]
    [InlineData("partials", 1, 36)]
    public void Nothing_folds_down_and_the_treble_stays_while_it_is_low(string kind, double pitch, double by)
    {
        const double Hz = 9000;
        Source source = kind == "partials" ? Partial(Hz) : Source.FromSamples(Signal.Tone(Hz, Rate), Rate, loop: true);
        GrainStream stream = Gliding(1, pitch, by).Stream with
        {
            Envelope = "tukey",
            Bins = kind == "bins" ? new Bins() : null,
        };
        double Level(float[] heard, double lowHz, double highHz)
        {
            int[] ends = [.. new[] { lowHz, highHz }.Select(hz => (int)(Rate * 12 * Math.Log2(hz / Hz / pitch) / by))];
            return Signal.Decibels(heard[(ends.Min() + 142)..(ends.Max() + 142)])
                - (10 * Math.Log10(0.125 * (ends.Max() - ends.Min())));
        }

        Assert.All(Widths.Supported, width =>
        {
            float[] heard = Play(source, stream, width);
            Assert.InRange(Level(heard, 15_200, 0.35 * Rate), -0.05, 0.05);
            Assert.InRange(Level(heard, 0.6 * Rate, 8 * Hz), -400, -80);
        });
    }

    [Theory]
    [InlineData(0.05, 1, 7, "ramp", 1)]
    [InlineData(1.5, 0.3, 40, "ramp", 1)]
    [InlineData(0.5, 1.17, 2, "sine", 3.3)]
    [InlineData(0.4, 0.8, 14, "step", 4)]
    public void A_partial_s_phase_is_the_integral_of_its_bent_frequency(
        double duration, double pitch, double by, string curve, double cycles)
    {
        (GrainStream stream, Func<double, double> travel) = Gliding(duration, pitch, by, curve, cycles);
        double[] expected = Expect(duration, age => 0.5 * Math.Sin(Math.Tau * 3000 * travel(age)));
        AssertPlays(expected, Partial(3000), stream, -70);
        AssertPlays(expected, Partial(3000), stream with { Gate = Curve.Rectangle }, -70);
    }

    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(2, 7)]
    public void Bins_bend_and_stay_in_phase_from_the_centre(double duration, double by)
    {
        (GrainStream stream, Func<double, double> travel) = Gliding(duration, 1, by);
        double centre = (Math.Round(((duration / 2) + (1.0 / 340)) * Rate) / Rate) - (1.0 / 340);
        double[] expected = Expect(
            duration, age => 0.5 * Math.Sin(Math.Tau * 750 * (centre + travel(age) - travel(centre))));
        Source source = Source.FromSamples(Signal.Tone(750, 3 * Rate), Rate);
        AssertPlays(expected, source, stream with { Bins = new() { Count = 40 } }, -40);
    }

    [Fact]
    public void Bins_that_glide_down_bring_ultrasound_into_the_band()
    {
        Source source = Source.FromSamples(Signal.Tone(40_000, 384_000, rate: 192_000), 192_000);
        GrainStream stream = Gliding(1, 1, -24, "step").Stream with { Bins = new(), Envelope = "tukey" };
        Assert.Equal(0.5, Signal.Amplitude(Play(source, stream)[(Rate / 2)..(Rate * 7 / 10)], 10_000), 0.01);
    }

    [Theory]
    [InlineData(0.001, 1, 120, "sine", 10_000)]
    [InlineData(0.05, -1, 120, "step", 10_000)]
    [InlineData(0.02, 1024, -120, "triangle", 7)]
    [InlineData(0.2, 1e-30, 60, "sine", -300)]
    [InlineData(1e-5, 1, 12, "ramp", 0)]
    public void The_wildest_glides_stay_within_the_source_s_level(
        double duration, double pitch, double by, string curve, double cycles)
    {
        GrainStream stream = Gliding(duration, pitch, by, curve, cycles).Stream;
        Source tone = Source.FromSamples(Signal.Tone(20, Rate / 20), Rate, loop: true);
        Assert.All(Widths.Supported, width => Assert.All(
            [.. Play(tone, stream, width), .. Play(Partial(20), stream, width),
                .. Play(tone, stream with { Bins = new() { Count = 8 } }, width)],
            (float sample) => Assert.InRange(sample, -1, 1)));
    }

    private static Source Partial(double hz) =>
        Score.Parse($"sources: {{s: {{partials: [{{frequency: {hz}, amplitude: 0.5}}]}}}}\nstreams: {{length: 1}}")
            .Sources["s"];

    private static (GrainStream Stream, Func<double, double> Travel) Gliding(
        double duration, double pitch, double by, string curve = "ramp", double cycles = 1) => (
        OneGrain.Stream with
        {
            Duration = duration,
            Pitch = pitch,
            Glide = new() { By = by, Curve = Curves[curve].Curve, Cycles = cycles },
        },
        Integral(duration, age => pitch * Math.Pow(
            2, by / 12 * Curves[curve].Formula((cycles * age / duration) - Math.Floor(cycles * age / duration)))));
}
