using System.Numerics;

namespace Grainer.Studio.Tests;

public sealed class PlayingTests : StudioTest
{
    // Grains 20 periods apart add up to one tone, at 400 Hz times the pitch.
    private const string Score = """
        sources: { tone: tone.wav }
        streams:
          - { name: low, length: 600, gap: 50 ms, duration: 0.1, position: 1, pitch: 1, azimuth: 90, level: -6 }
        """;

    private const string High =
        "\n  - { name: high, length: 600, gap: 50 ms, duration: 0.1, position: 1, pitch: 3, level: -20 }";

    private int channels = 2;

    private ILocator Time => Named(AriaRole.Timer, "Time");

    [BrowserFact(listens: true)]
    public async Task The_pages_sound_follows_the_text_and_the_last_good_score_plays_on()
    {
        Pulse = new PulseServer("sink_name=ears channels=2");
        await Open(Score);
        await Named(AriaRole.Button, "Play").ClickAsync();
        Hears(400, sound => Level(sound[0], 400) > 1.1 * Level(sound[1], 400));
        await Paste(Score.Replace("pitch: 1", "pitch: 2"));
        Hears(800);
        await Paste(Score.Replace("pitch: 1", "pitch: [2"));
        await Expect(Page.GetByText("last good score")).ToBeVisibleAsync();
        Hears(800);
        await Paste($"rate: 44100\n{Score.Replace("pitch: 1", "pitch: 1.5").Replace("90", "-30")}");
        Hears(600);
        await Named(AriaRole.Combobox, "Listen on").SelectOptionAsync("Stereo");
        Hears(600, sound => Level(sound[1], 600) > 2 * Level(sound[0], 600));
        await IsAccessible();

        await Named(AriaRole.Heading, "Grainer").ClickAsync();
        await Page.Keyboard.PressAsync("Space");
        HearsNothing();
        await Page.Keyboard.PressAsync("Space");
        Hears(600);
        await Page.CloseAsync();
        HearsNothing();
    }

    [BrowserFact(listens: true)]
    public async Task A_device_plays_any_output_with_mute_and_solo_until_the_page_closes()
    {
        Pulse = new PulseServer($"sink_name=ears channels={channels = 4}");
        await Open(Score + High, "--device ears --format ambix --order 1 --record take.wav");
        await Named(AriaRole.Button, "Play").ClickAsync();

        // On the left, Y equals W and X is 0.
        Hears(400, sound => Math.Abs((Level(sound[1], 400) / Level(sound[0], 400)) - 1) < 0.01);
        await Named(AriaRole.Button, "Solo high").First.ClickAsync();
        Hears(1200, sound => Level(sound[0], 400) < 1e-3);
        await Named(AriaRole.Button, "Solo high").First.ClickAsync();
        await Named(AriaRole.Button, "Mute high").First.ClickAsync();
        Hears(400, sound => Level(sound[0], 1200) < 1e-3);
        await Named(AriaRole.Button, "Stop").ClickAsync();
        HearsNothing();
        await Named(AriaRole.Button, "Play").ClickAsync();
        Hears(400);
        await Page.CloseAsync();
        HearsNothing();

        await Becomes(
            true, () => Task.FromResult(File.Exists(Folder["take.wav"]) && File.Exists(Folder["take-2.wav"])));
        Assert.Equal(Score + High, File.ReadAllText(Folder["piece.yaml"]));
    }

    [BrowserFact(listens: true)]
    public async Task A_piece_loops_or_ends_and_what_is_too_loud_is_clipped()
    {
        Pulse = new PulseServer("sink_name=ears channels=2");
        await Open("level: 40\n" + Score.Replace("600", "1").Replace(
            "pitch: 1", "pitch: {points: [[0.5, 1], [0.5, 2]]}"), "--loop");
        await Named(AriaRole.Button, "Play").ClickAsync();
        Hears(800);

        // The browser may resample, which rings at a clipped wave's corners. Unclipped, it would pass 10.
        Assert.InRange(Hears(400)[0].Max(Math.Abs), 0.9, 1.3);
        await Expect(Page.Locator(".peak")).ToContainTextAsync("+");

        await Named(AriaRole.Button, "Loop").ClickAsync();
        await Expect(Named(AriaRole.Button, "Play")).ToBeVisibleAsync();
        await Expect(Time).ToHaveTextAsync("0:00.0 / 0:01");
    }

    [BrowserFact]
    public async Task A_score_that_would_take_a_week_is_refused_and_the_next_one_plays()
    {
        await Open(Score.Replace("gap: 50 ms, duration: 0.1", "density: 100000, duration: 30"), "--from 5");
        await Expect(Time).ToHaveTextAsync("0:05.0 / 10:00");
        await Named(AriaRole.Button, "Play").ClickAsync();
        await Expect(Page.GetByText("far too many to play live")).ToBeVisibleAsync();

        await Paste(Score.Replace("600", "540"));
        await Expect(Time).ToContainTextAsync("9:00");
        await Named(AriaRole.Button, "Play").ClickAsync();
        await Expect(Time).Not.ToContainTextAsync("0:05.");
    }

    /// <summary>The amplitude at a frequency, under a Hann window.</summary>
    private static double Level(float[] sound, double hertz) => Complex.Abs(sound.Index().Aggregate(
        Complex.Zero, (sum, each) => sum + Complex.FromPolarCoordinates(
            each.Item * (1 - Math.Cos(Math.Tau * each.Index / sound.Length)), Math.Tau * hertz * each.Index / 48_000)))
        * 2 / sound.Length;

    /// <summary>Waits until a tone is most of the sound.</summary>
    private float[][] Hears(double hertz, Func<float[][], bool> also = null) => Listen(sound =>
        sound.Any(ear => Level(ear, hertz) is > 0.005 and var level && level > 0.7 * ear.Max(Math.Abs))
        && also?.Invoke(sound) != false);

    private void HearsNothing() => Listen(sound => sound.All(ear => ear.All(sample => Math.Abs(sample) < 1e-4)));

    private float[][] Listen(Func<float[][], bool> isAwaited) => Pulse.Hear("ears", channels, isAwaited);
}
