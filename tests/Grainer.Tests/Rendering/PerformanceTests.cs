using Grainer.Ambisonics;
using Grainer.Live;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

public class PerformanceTests
{
    private const int Rate = Signal.Rate;

    // Its grains join into a steady 400 Hz at amplitude 0.5 in W.
    private static readonly GrainStream Steady = new()
    {
        Name = "a",
        Length = 4,
        Gap = 0.05,
        Duration = 0.1,
        Position = 0.5,
        Gain = 1.1,
    };

    private static readonly Score Piece =
        Render.Over(Signal.Tone(400, 2 * Rate)) with { Streams = [Steady], Output = new() { Order = 1 } };

    private static readonly Score Rich = Piece with
    {
        Output = new() { Format = OutputFormat.Uhj },
        Room = Room.Box(9, 8, 4),
        Reverb = new() { Decay = 0.3 },
        Streams =
        [
            Steady with { Length = 1.5, Gap = Value.Range(0.001, 0.02), Scatter = 90, Bins = new() { Count = 30 } },
        ],
    };

    [Fact]
    public void Left_alone_it_gives_the_samples_of_a_render()
    {
        using var performance = new Performance(Rich);
        Assert.Equal(Render.Frames(Rich), Read(performance, 9));
    }

    [Fact]
    public void Reloading_the_same_score_leaves_no_seam()
    {
        using var performance = new Performance(Rich);
        float[] first = Read(performance, 0.3);
        Assert.Empty(performance.Reload(Rich));
        float[] second = Read(performance, 0.1);
        performance.Reload(Rich);
        Signal.AssertNull(Render.Frames(Rich), [.. first, .. second, .. Read(performance, 9)], -110);
    }

    [Fact]
    public void A_new_score_takes_over_within_a_second_and_keeps_what_is_held()
    {
        using var performance = new Performance(Piece);
        Read(performance, 0.5);
        performance.Hold("a", "level", -20);
        IReadOnlyList<string> warnings =
            performance.Reload(Piece with { Rate = 8000, Streams = [Steady with { Pitch = 1.5 }] });
        Read(performance, 0.6);
        Assert.Equal(0.05, Level(performance, 600), 1e-3);
        Assert.Equal(1.6, performance.Time, 1e-9);
        Assert.Contains("cannot change", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("pitch", 2, 800, 0.5)]
    [InlineData("Density", 40, 400, 1)]
    [InlineData("probability", 0, 400, 0)]
    [InlineData("density", 0, 400, 0)]
    [InlineData("band/low", 2000, 400, 0)]
    public void A_key_is_held_and_handed_back(string key, double number, double frequency, double amplitude)
    {
        using var performance = new Performance(Piece);
        Read(performance, 0.5);
        performance.Hold("a", key, number);
        Read(performance, key.Contains('/') ? 0.5 : 0.15);
        Assert.Equal(amplitude, Level(performance, frequency), 0.03);
        performance.Hold("a", key, null);
        Read(performance, 0.5);
        Assert.Equal(0.5, Level(performance, 400), 0.03);
    }

    [Fact]
    public void A_fader_that_moves_all_the_time_disturbs_no_onset()
    {
        Score score = Piece with { Streams = [Steady with { Length = 1, Gap = Value.Range(0.001, 0.03) }] };
        using var performance = new Performance(score);
        List<float> heard = [];
        for (int i = 0; i < 200; i++)
        {
            performance.Hold("a", "azimuth", i);
            heard.AddRange(Read(performance, 0.01).Where((_, n) => n % 4 == 0));
        }

        Signal.AssertNull(Render.Omni(score), heard, -110);
    }

    [Fact]
    public void A_number_within_a_step_is_held()
    {
        var filter = new Filter { Presets = ["open", "shut"] };
        Score score = Piece with
        {
            Filters = new Dictionary<string, IReadOnlyList<(double, double)>>
            {
                ["open"] = [(0, 0)],
                ["shut"] = [(0, -999)],
            },
            Streams = [Steady with { Spectrum = [filter] }],
        };
        using var performance = new Performance(score);
        performance.Hold("a", "spectrum/0/filter/weights/1", 3);
        Read(performance, 0.3);
        Assert.Equal(0.5 / 4, Level(performance, 400), 0.005);
    }

    [Theory]
    [InlineData("b", "pitch", 1, "unknown stream 'b'")]
    [InlineData("a", "pich", 1, "did you mean 'pitch'")]
    [InlineData("a", "duration", -1, "must be above 0")]
    [InlineData("a", "gain", double.NaN, "finite")]
    [InlineData("a", "source", 1, "only a number")]
    [InlineData("a", "band", 1, "say which key")]
    [InlineData("a", "spectrum/0/warp/shift", 1, "it has 0")]
    public void A_bad_change_is_refused_and_the_sound_goes_on(string stream, string key, double number, string words)
    {
        using var performance = new Performance(Piece);
        Assert.Contains(words, Assert.Throws<GrainerException>(() => performance.Hold(stream, key, number)).Message);
        Assert.Equal(Render.Frames(Piece), Read(performance, 9));
    }

    [Fact]
    public void A_change_that_could_never_be_played_is_refused()
    {
        using var performance = new Performance(Piece);
        performance.Hold("a", "duration", 1000);
        var refusal = Assert.Throws<GrainerException>(() => performance.Hold("a", "density", 1e6));
        Assert.Contains("at once", refusal.Message);
    }

    [Fact]
    public void A_loop_starts_again_where_the_streams_end()
    {
        Score score = Piece with { Streams = [Steady with { Length = 1.5, Pitch = Value.Line(1, 2) }] };
        using var performance = new Performance(score, loops: true);
        float[] heard = ReadLooping(performance, 3);
        Grain[] twice =
            [.. score.ListGrains().SelectMany(grain => new[] { grain, grain with { Time = grain.Time + 1.5 } })];
        Signal.AssertNull(Render.Frames(score with { Streams = [], Grains = twice }, new() { To = 3 }), heard, -100);
    }

    [Fact]
    public void A_loop_from_the_middle_comes_round_without_a_click()
    {
        // 0.500625 s is a crest of the tone.
        Score score = Piece with { Streams = [Steady with { Length = 1.5, Distance = 0, Gain = 0.05 }] };
        using var performance = new Performance(score, from: 0.500625, loops: true);
        float[] omni = [.. ReadLooping(performance, 2.5).Where((_, n) => n % 4 == 0)];
        Assert.InRange(SteepestStep(omni), 0, 1.1 * omni.Max() * Math.Tau * 400 / Rate);
    }

    [Fact]
    public void A_loop_needs_something_after_its_start() => Assert.Contains(
        "nothing to loop", Assert.Throws<GrainerException>(() => new Performance(Piece, 5, loops: true)).Message);

    [Fact]
    public void A_stream_that_is_held_silent_can_come_back_in_a_later_pass()
    {
        using var performance = new Performance(Piece with { Streams = [Steady with { Length = 1.5 }] }, loops: true);
        performance.Hold("a", "density", 0);
        ReadLooping(performance, 1.7);
        performance.Hold("a", "density", null);
        Read(performance, 0.15);
        Assert.Equal(0.5, Level(performance, 400), 0.03);
    }

    [Fact]
    public void An_edit_that_silences_the_piece_does_not_end_it()
    {
        using var performance = new Performance(Piece);
        performance.Reload(Piece with { Streams = [Steady with { Probability = 0 }] });
        Assert.Equal(4 * 2 * Rate, Read(performance, 2).Length);
        performance.Reload(Piece);
        Read(performance, 0.5);
        Assert.Equal(0.5, Level(performance, 400), 0.03);
    }

    [Theory]
    [InlineData("prompt")]
    [InlineData("held before")]
    [InlineData("just reloaded")]
    public void In_Uhj_a_held_key_is_heard_within_a_block_and_a_gap(string state)
    {
        Score score = Piece with
        {
            Output = new() { Format = OutputFormat.Uhj },
            Streams = [Steady with { Gap = 0.001, Duration = 0.004, Distance = 0, Gain = 0 }],
        };
        using var performance = new Performance(score, isPrompt: state != "held before");
        performance.Hold("a", "pitch", 1);
        Assert.DoesNotContain(Read(performance, 0.5), sample => sample != 0);
        if (state == "just reloaded")
        {
            performance.Reload(score);
        }

        performance.Hold("a", "gain", 1);
        Assert.Contains(Read(performance, (512.0 / Rate) + 0.003), sample => Math.Abs(sample) > 0.01);
    }

    [Fact]
    public void Prompt_Uhj_keeps_the_energy_of_each_channel()
    {
        Score score = Rich with { Reverb = null };
        using var performance = new Performance(score, isPrompt: true);
        float[] heard = Read(performance, 9), rendered = Render.Frames(score);
        Assert.All([0, 1], channel => Assert.Equal(
            Signal.Decibels(rendered.Where((_, n) => n % 2 == channel)),
            Signal.Decibels(heard.Where((_, n) => n % 2 == channel)),
            0.01));
    }

    [Fact]
    public void Takes_that_follow_closely_play_no_grain_twice()
    {
        using var performance = new Performance(Piece);
        performance.Reload(Piece);
        performance.Hold("a", "band/low", 0);
        Assert.InRange(Read(performance, 1).Where((_, n) => n % 4 == 0).Max(), 0.45, 0.55);
    }

    [Theory]
    [InlineData("pitch/x")]
    [InlineData("band/lwo")]
    [InlineData("spectrum/7/warp/shift")]
    public void Only_a_key_that_exists_can_be_handed_back(string key)
    {
        using var performance = new Performance(Piece);
        performance.Hold("a", "band/high", null);
        Assert.Throws<GrainerException>(() => performance.Hold("a", key, null));

        var transform = new LiveTransform(new(new Score(), [new Warp { Shift = 100 }]), Rate, 1);
        transform.Hold("0/warp/ratio", null);
        Assert.Throws<GrainerException>(() => transform.Hold(key, null));
    }

    [Fact]
    public void A_live_transform_follows_holds_and_fades_to_new_settings()
    {
        var transform = new LiveTransform(new(new Score(), [new Warp { Shift = 100 }]), Rate, 1);
        float[] sound = Signal.Tone(1000, 3 * Rate);
        transform.Process(sound.AsSpan(0, Rate));
        transform.Hold("0/warp/shift", 300);
        transform.Process(sound.AsSpan(Rate, Rate));
        Assert.Empty(transform.Reload(new(new Score(), [new Warp { Ratio = 2 }])));
        transform.Process(sound.AsSpan(2 * Rate));
        Assert.All([1100, 1300, 2300], (frequency, second) =>
        {
            float[] settled = sound[((second * Rate) + 9000)..((second + 1) * Rate)];
            Assert.Equal(0.5, Signal.Amplitude(settled, frequency), 0.02);
        });
        Assert.InRange(SteepestStep(sound[9000..]), 0, 0.55 * Math.Tau * 2300 / Rate);
    }

    private static float SteepestStep(float[] sound) => sound.Zip(sound.Skip(1), (a, b) => Math.Abs(b - a)).Max();

    // It waits for each pass to be made, as the clock of a device would give time for.
    private static float[] ReadLooping(Performance performance, double seconds)
    {
        List<float> heard = [];
        for (int i = 0; i < Math.Round(seconds / 0.05); i++)
        {
            heard.AddRange(Read(performance, 0.05));
            SpinWait.SpinUntil(() => !performance.IsPreparing);
        }

        return [.. heard];
    }

    private static double Level(Performance performance, double frequency) =>
        Signal.Amplitude([.. Read(performance, 0.5).Where((_, n) => n % 4 == 0)], frequency);

    private static float[] Read(Performance performance, double seconds)
    {
        var samples = new float[(int)Math.Round(seconds * Rate) * performance.WaveFormat.Channels];
        return samples[..performance.Read(samples)];
    }
}
