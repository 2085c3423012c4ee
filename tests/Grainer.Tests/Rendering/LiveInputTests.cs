using Grainer.Rendering;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>A live input, with a sound standing in for its device.</summary>
public sealed class LiveInputTests
{
    private const string FrozenFrom1To2 = "freeze: {points: [[1, 0], [1, 1], [2, 1], [2, 0]]}";

    private static readonly float[] Noise = Signal.Noise(4 * Signal.Rate);

    [Theory]
    [InlineData("", "", 0)]
    [InlineData("", "position: 0.3", 0.3)]
    [InlineData("memory: 10", "position: 0.1, scan: 0.05", 0.6)]
    [InlineData("", "scan: -1", 0)]
    [InlineData("", "pitch: 0.5", 0)]
    [InlineData("", "pitch: -3", 0)]
    [InlineData("", "pitch: 2.5", 0.6)]
    [InlineData("", "pitch: 2.5, position: 0.7", 0.7)]
    [InlineData("", "pitch: 3, bins: {count: 100}", 0.4)]
    [InlineData("freeze: 1", "pitch: 0.5", 0.2)]
    [InlineData("freeze: {points: [[1.1, 0], [1.1, 1]]}", "", 0.3)]
    [InlineData("freeze: {points: [[1.2, 1], [1.2, 0]]}", "pitch: 0.5", 0.1)]
    [InlineData("", "glide: 12", (0.4 / 0.69314718) - 0.4)]
    public void A_grain_starts_as_far_back_as_it_must(string input, string keys, double back)
    {
        Score score = Live(input, $"start: 1, length: 0.01, duration: 0.4, {keys}");

        Assert.Equal(back, score.ListGrains().First().Position, 1e-5);
    }

    [Theory]
    [InlineData(48000, "pitch: 1")]
    [InlineData(48000, "pitch: {range: [0.3, 9]}, position: {range: [0, 0.5]}")]
    [InlineData(44100, "pitch: {range: [-4, 2]}")]
    [InlineData(48000, "glide: {range: [-12, 24]}, pitch: {pick: [1, -1]}")]
    [InlineData(96000, "pitch: {range: [0.4, 2]}, bins: {first: 3, count: all}")]
    [InlineData(8000, "pitch: 40, duration: 0.02")]
    public void Its_grains_are_those_of_the_sound_itself_and_of_their_list(int rate, string keys)
    {
        Source sound = Source.FromSamples(Signal.Noise(3 * rate), rate);
        Score score = Live("", $"start: 1, length: 0.5, gap: 0.047, {keys}").WithInput(sound);
        Grain[] listed = [.. score.ListGrains()];
        Score plain = Render.Over(sound) with
        {
            Grains = [.. listed.Select(grain => grain with { Source = null, Position = grain.Time - grain.Position })],
        };

        float[] expected = Render.Omni(plain);
        Assert.All(Widths.Supported, width => Signal.AssertNull(expected, Render.Omni(score, width), -75));
        Signal.AssertNull(expected, Render.Omni(score with { Streams = [], Grains = listed }), -75);
    }

    [Fact]
    public void A_freeze_cuts_its_time_out_of_the_recording_with_a_crossfade()
    {
        const int Rate = Signal.Rate, Fade = Rate / 200;
        float[] spliced = [.. Noise[..Rate], .. Noise[(2 * Rate)..]];
        for (int n = 0; n < Fade; n++)
        {
            double x = (n + 0.5) / Fade, share = x * x * (3 - (2 * x));
            spliced[Rate + n] = (float)double.Lerp(Noise[Rate + n], Noise[(2 * Rate) + n], share);
        }

        Score score = Live(FrozenFrom1To2, "start: 1.5, length: 1.5, gap: 1, duration: 0.4, position: 0.7");
        Grain[] grains =
        [
            new() { Time = 1.5, Duration = 0.4, Position = 1 - 0.7 },
            new() { Time = 2.5, Duration = 0.4, Position = 1.5 - 0.7 },
        ];

        Signal.AssertNull(Render.Omni(Render.Over(spliced) with { Grains = grains }), Render.Omni(score), -90);
    }

    [Theory]
    [InlineData("memory: 0.5", 0.4, true)]
    [InlineData("memory: 0.5", 0.7, false)]
    [InlineData("memory: 0.5, freeze: {points: [[1, 0], [1, 1]]}", 0.4, true)]
    [InlineData("memory: 0.5, freeze: 1", 0.4, false)]
    public void It_forgets_what_is_older_than_its_memory_unless_it_is_frozen(string input, double position, bool sounds)
    {
        float[] heard = Render.Omni(Live(input, $"start: 3, length: 0.01, duration: 0.1, position: {position}"));

        Assert.Equal(sounds, heard.Any(sample => sample != 0));
    }

    [Theory]
    [InlineData("pitch: {range: [-2, 3]}, position: {range: [0, 0.2]}")]
    [InlineData("glide: 7, filter: {type: low-pass, frequency: 2000}")]
    [InlineData("move: {azimuth: 90}")]
    [InlineData("pitch: 1.5, band: {low: 200, high: 3000}")]
    public void Threads_and_excerpts_change_no_sample(string keys)
    {
        Score score = Live("freeze: {drift: [0, 1], rate: 9}", $"length: 3, density: 60, duration: 0.15, {keys}");
        float[] whole = Render.Frames(score, new() { Threads = 1 });
        const int Second = 16 * Signal.Rate;

        Assert.Equal(whole, Render.Frames(score, new() { Threads = 5 }));
        Signal.AssertNull(whole[Second..(2 * Second)], Render.Frames(score, new() { From = 1, To = 2 }), -120);
    }

    [Theory]
    [InlineData("{input: 0}", "", "input")]
    [InlineData("{input: 1, memory: 0}", "", "memory")]
    [InlineData("{input: 1, loop: true}", "", "loop: does not go with a live input")]
    [InlineData("{bell: {}, freeze: 1}", "", "freeze: is for a live input")]
    [InlineData("{input: 1, freeze: {follow: hold}}", "", "no 'hold' to follow")]
    [InlineData("{input: 1, freeze: {follow: pitch}}", "", "a recording follows only time and controls")]
    [InlineData("{input: 1}", "spectrum: [{cross: {source: mic}}]", "'mic' is a live input")]
    [InlineData("{input: 1}", "tune: 440", "tune needs a whole sound")]
    [InlineData("{input: 1}", "align: onsets", "align needs a whole sound")]
    [InlineData("{input: 1}", "match: {loudness: -10}", "match needs a whole sound")]
    [InlineData("{input: 1}, b: {bell: {}}", "source: b, match: {like: mic}", "match needs a whole sound")]
    [InlineData("{input: 1}", "gap: {follow: period}", "period needs a whole sound")]
    [InlineData("{input: 1}, b: {bell: {}}", "source: b, send: {follow: noisiness, of: mic}", "noisiness needs")]
    public void Mistakes_are_named(string source, string keys, string words)
    {
        string text = $"sources: {{mic: {source}}}\nstreams: [{{length: 1, {keys}}}]";

        Assert.Contains(words, Assert.Throws<GrainerException>(() => Score.Parse(text)).Message);
    }

    [Theory]
    [InlineData("source: mic", "", 0.9, 400, 0.5)]
    [InlineData("source: mic", "", 1.05, 3000, 0.05)]
    [InlineData("source: mic, position: 0.5", "", 1.4, 400, 0.5)]
    [InlineData("source: bell", ", of: mic", 1.05, 3000, 0.05)]
    public void Loudness_and_brightness_are_followed(string keys, string of, double start, int hz, double amplitude)
    {
        float[] input = [.. Signal.Tone(400, Signal.Rate), .. Signal.Tone(3000, Signal.Rate, 0.05)];
        Score score = Score.Parse($$"""
            sources: {mic: {input: 1}, bell: {bell: {} } }
            streams: [{start: {{start}}, length: 0.01, duration: 0.1, {{keys}},
              azimuth: {follow: loudness{{of}} }, distance: {follow: brightness{{of}}, times: 0.01} }]
            """).WithInput(Source.FromSamples(input, Signal.Rate));

        Grain grain = score.ListGrains().First();

        Assert.Equal(20 * Math.Log10(amplitude / Math.Sqrt(2)), grain.Azimuth, 0.05);
        Assert.Equal(hz, 100 * grain.Distance, 0.01 * hz);
        Assert.Equal(of != "" ? 0 : (keys.Contains("position") ? 0.5 : 0) + 0.05, grain.Position, 1e-4);
    }

    [Fact]
    public void One_made_in_code_is_checked_and_needs_a_sound()
    {
        Score score = Render.Over(new LiveInput { Channel = 2 }) with { Streams = [new() { Length = 1 }] };
        Score forgetful = score with { Sources = Render.Over(new LiveInput { Memory = -1 }).Sources };

        Assert.Contains("--input", Assert.Throws<GrainerException>(() => new Renderer(score)).Message);
        Assert.Contains("memory", Assert.Throws<GrainerException>(() => new Renderer(forgetful)).Message);
        Assert.Contains("no channel 2", Assert.Throws<GrainerException>(
            () => score.WithInput(Source.FromSamples(Noise, Signal.Rate))).Message);
    }

    private static Score Live(string input, string keys) =>
        Score.Parse($"sources: {{mic: {{input: 1, {input}}}}}\nstreams: [{{{keys}}}]")
            .WithInput(Source.FromSamples(Noise, Signal.Rate));
}
