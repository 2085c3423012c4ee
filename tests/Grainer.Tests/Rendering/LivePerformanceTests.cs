using Grainer.Live;
using Grainer.Live.Input;
using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>A live input while it plays, from a device that gives no frame before it is asked to.</summary>
public sealed class LivePerformanceTests
{
    private const int Rate = Signal.Rate, Channels = 4;

    // The sum of its grains is the input itself, at the gain of one metre.
    private const string Through = "length: 600, gap: 0.05, duration: 0.1";

    private static readonly float[] Steps = [.. new[] { 400, 700, 1000 }.SelectMany(hz => Signal.Tone(hz, 2 * Rate))];

    [Theory]
    [InlineData("", "")]
    [InlineData("", "duration: 0.003, gap: 0.002")]
    [InlineData("", "pitch: {range: [-2, 2]}, position: {range: [0, 0.2]}, distance: {range: [0, 30]}")]
    [InlineData("memory: 0.2", "pitch: {range: [-1, 1]}, scan: {range: [0, 1.2]}, duration: 0.7")]
    [InlineData("freeze: {drift: [0, 1], rate: 20}", "glide: {range: [-12, 12]}, duration: 0.2")]
    [InlineData("", "move: {azimuth: 90, distance: -0.5}, duration: 0.2")]
    [InlineData("", "pitch: 1.5, bins: {count: all}, analysis: {size: 4096}")]
    [InlineData("", "probability: {follow: loudness, from: [-5.2, -4.4], to: [0, 1]}")]
    [InlineData("", "gap: {follow: brightness, from: [11000, 13000], to: [0.01, 0.1]}, pitch: 2")]
    public void A_device_sounds_as_a_file_in_its_place_does(string input, string keys)
    {
        float[] noise = Signal.Noise(8 * Rate);
        Score score = Live(input, $"length: 6, {keys}"), rehearsal = score.WithInput(Source.FromSamples(noise, Rate));
        float[] expected = Render.Frames(rehearsal)[..(6 * Rate * Channels)];

        using var performance = new Performance(score, input: new Microphone(noise));
        using var rehearsed = new Performance(rehearsal);

        Signal.AssertNull(expected, Play(performance, 6), -100);
        Assert.Equal(expected, Play(rehearsed, 6));
    }

    [Fact]
    public void It_reads_under_19_ms_ahead_and_allocates_nothing()
    {
        var microphone = new Microphone(Steps);
        Score score = Live(
            "memory: 1, freeze: {curve: sine, rate: 5}",
            Through + ", pitch: {range: [0.5, 3]}, azimuth: {follow: loudness}");
        using var performance = new Performance(score, threads: 1, input: microphone);
        var chunk = new float[64 * Channels];
        long played = 0, lead = 0;

        Allocation.AssertNone(() =>
        {
            for (int n = 0; n < 5 * Rate / 64; n++, played += 64)
            {
                performance.Has(64);
                performance.Read(chunk);
                lead = Math.Max(lead, microphone.Given - played);
            }
        });

        Assert.InRange(lead, 512, 0.019 * Rate);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_held_freeze_has_no_click_and_outlasts_an_edit(bool isDevice)
    {
        Score Edit(string memory, string keys) => Live($"{memory}, freeze: {{follow: hold}}", $"{Through}, {keys}")
            is var score && isDevice ? score : score.WithInput(Source.FromSamples(Steps, Rate));
        using var performance = new Performance(Edit("memory: 1", ""), input: new Microphone(Steps));
        Play(performance, 1);

        performance.HoldControl("hold", 1);
        float[] frozen = Omni(Play(performance, 2));
        performance.Reload(Edit("memory: 20", "pitch: 2"));
        float[] edited = Omni(Play(performance, 1));
        performance.HoldControl("hold", 0);
        float[] thawed = Omni(Play(performance, 1));

        Assert.InRange(frozen.Zip(frozen[1..], (a, b) => Math.Abs(a - b)).Max(), 0.01, 0.035);
        Assert.Equal(0.5 / 1.1, Signal.Amplitude(frozen[^(Rate / 2)..], 400), 0.01);
        Assert.Equal(0.5 / 1.1, Signal.Amplitude(edited[^(Rate / 2)..], 800), 0.01);
        Assert.Equal(0.5 / 1.1, Signal.Amplitude(thawed[^(Rate / 2)..], 2000), 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void The_input_runs_on_through_the_passes_of_a_loop(double from)
    {
        Score score = Live("", Through.Replace("600", "2"));
        using var performance = new Performance(score, from, loops: true, input: new Microphone(Steps));
        List<float> heard = [];
        for (int tenth = 0; tenth < 27; tenth++)
        {
            heard.AddRange(Omni(Play(performance, 0.1)));
            Assert.True(SpinWait.SpinUntil(() => !performance.IsPreparing, TimeSpan.FromMinutes(1)));
        }

        Assert.Equal(0.5 / 1.1, Signal.Amplitude(heard[^(Rate / 2)..], 700), 0.01);
    }

    [Fact]
    public void An_edit_can_bring_the_first_input()
    {
        var microphone = new Microphone(Steps);
        using var performance = new Performance(
            Score.Parse("output: {order: 1}\nsources: {b: {bell: {}}}\nstreams: [{length: 9}]"), input: microphone);
        Play(performance, 1);
        Assert.Equal(0, microphone.Channels);

        performance.Reload(Live("", Through));

        Assert.Equal(0.5 / 1.1, Signal.Amplitude(Omni(Play(performance, 1.5))[^(Rate / 2)..], 400), 0.01);
    }

    private static Score Live(string input, string keys) => Score.Parse(
        $"output: {{order: 1}}\ncontrols: {{hold: 0}}\nsources: {{mic: {{input: 1, {input}}}}}\nstreams: [{{{keys}}}]");

    private static float[] Play(Performance performance, double seconds)
    {
        var frames = new float[(int)(seconds * Rate) * Channels];
        foreach (int[] chunk in Enumerable.Range(0, frames.Length).Chunk(64 * Channels))
        {
            performance.Read(frames.AsSpan(chunk[0], chunk.Length));
        }

        return frames;
    }

    private static float[] Omni(float[] frames) => [.. frames.Where((_, n) => n % Channels == 0)];

    /// <summary>Repeats a sound on the first of two channels.</summary>
    private sealed class Microphone(float[] sound) : IInputDevice
    {
        public int Channels { get; private set; }

        public long Given { get; private set; }

        public void Open(int channel) => Channels = 2;

        public bool Has(int frames) => true;

        public void Read(Span<float> frames)
        {
            for (int n = 0; n < frames.Length; n += 2)
            {
                (frames[n], frames[n + 1]) = (sound[Given++ % sound.Length], 1);
            }
        }
    }
}
