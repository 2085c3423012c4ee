using Grainer.Live;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>Values that follow, wherever sound is made.</summary>
public sealed class FollowedSoundTests : IDisposable
{
    private const int Rate = Signal.Rate;
    private const string Top = "output: {order: 1}\nsources: {a: a.wav, bell: {bell: {}}}\n";

    private const string Piece = Top + """
        controls: {tide: {drift: [0, 1], rate: 4}, rise: {line: [0, 1]}}
        streams:
          - {name: a, source: a, length: 1, fade: 0.2, density: {follow: tide, to: [20, 200]}, level: -12,
             azimuth: {normal: 0, deviation: 50}, spectrum: [{warp: {shift: {follow: azimuth}}}]}
          - {name: b, source: bell, start: 0.5, length: 1, speed: {follow: tide}, gain: {follow: rise}}
        """;

    private readonly TempFolder folder = new();

    public FollowedSoundTests() => folder.Write("a.wav", Rate, Signal.Tone(400, 2 * Rate));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("source: a, spectrum: [{warp: {shift: {VALUE, times: 300}}}]")]
    [InlineData("source: bell, speed: {VALUE}, sines: {VALUE}, bins: {first: {VALUE}}")]
    [InlineData("source: bell, cross: {source: bell, own: {VALUE}, position: {VALUE}}")]
    public void What_a_voice_draws_follows_too(string keys)
    {
        float[] With(string value) => Render.Frames(Score.Parse(
            $"{Top}controls: {{c: {{line: [0, 1]}}}}\nstreams: [{{start: 0.5, length: 0.5, gap: 0.125, "
            + $"send: {{line: [0.5, 1]}}, {keys.Replace("VALUE", value)}}}]",
            folder.Root));
        float[] expected = With("line: [0.5, 1]");

        Assert.All(["time", "send", "c"], name => Assert.Equal(expected, With($"follow: {name}")));
    }

    [Fact]
    public void Threads_excerpts_and_playing_give_the_same_sound()
    {
        Score score = Score.Parse(Piece, folder.Root);
        float[] whole = Render.Frames(score, new() { Threads = 1 }), played = new float[whole.Length];
        using var performance = new Performance(score);
        performance.Read(played);

        Assert.Equal(whole, Render.Frames(score, new() { Threads = 3 }));
        Assert.Equal(whole, played);
        Signal.AssertNull(whole[(3 * Rate)..(5 * Rate)], Render.Frames(score, new() { From = 0.75, To = 1.25 }), -100);
    }

    [Fact]
    public void Stems_add_up_to_the_piece_with_a_control_set()
    {
        folder.Write("piece.yaml", Piece);
        new Tool(folder.Root).Succeeds("render piece.yaml --set tide=25% --stems stems");
        float[] whole = Render.Omni(Score.Parse(Piece, folder.Root).Set("tide", 0.25));
        float[][] stems = [.. Directory.GetFiles(folder["stems"], "*.wav").Select(f => SoundFile.Read(f).Channels[0])];

        Assert.Equal(2, stems.Length);
        Signal.AssertNull(whole, [.. stems[0].Zip(stems[1], (a, b) => a + b)], -100);
        Assert.Contains("use tide or rise", new Tool(folder.Root).Refuses("check piece.yaml --set tied=1"));
    }

    [Fact]
    public void A_control_that_is_held_while_playing_is_heard()
    {
        using var performance = new Performance(Score.Parse(
            Top + "controls: {c: 1}\nstreams: [{source: a, length: 4, position: 0.5, gain: {follow: c}}]",
            folder.Root));
        double Peak()
        {
            var sound = new float[4 * Rate];
            performance.Read(sound);
            return sound[(2 * Rate)..].Max();
        }

        double before = Peak();
        performance.HoldControl("c", 0.25);
        Assert.Equal(before / 4, Peak(), 1e-4);
        performance.HoldControl("c", null);
        Assert.Equal(before, Peak(), 1e-4);
    }

    [Fact]
    public void A_transformed_file_follows_its_time_and_controls()
    {
        float[] With(string shift, string flags = "")
        {
            folder.Write("steps.yaml", $"controls: {{c: {{line: [0, 1]}}}}\nspectrum: [{{warp: {{shift: {shift}}}}}]");
            new Tool(folder.Root).Succeeds($"transform a.wav steps.yaml -o out.wav {flags}");
            return SoundFile.Read(folder["out.wav"]).Channels[0];
        }

        float[] expected = With("{line: [0, 200]}");
        Signal.AssertNull(expected, With("{follow: c, times: 200}"), -80);
        Signal.AssertNull(expected, With("{follow: time, times: 100}"), -80);
        Assert.Equal(With("50"), With("{follow: c, times: 200}", "--set c=0.25"));
    }

    [Theory]
    [InlineData("{follow: time, from: [1, 1.001], to: [1, 0.5]}", null, 1, 0.5, 1)]
    [InlineData("{follow: c, from: [1, 1.001], to: [1, 0.5]}", null, 1, 0.5, 1)]
    [InlineData("{follow: c, from: [1, 1.001], to: [1, 0.5]}", 9.0, 0.5, 0.5, 0.5)]
    [InlineData("{curve: [[0, 1], [0.5, 1], [0.5, 0.5], [1, 0.5]], rate: 0.025}", null, 1, 0.5, 0.5)]
    public void A_live_transform_starts_its_time_again_while_rates_run_on(
        string gain, double? held, double first, double middle, double again)
    {
        const int Low = 8000;
        var settings = TransformSettings.Load(folder.Write(
            "steps.yaml",
            $"controls: {{c: {{line: [0, 60]}}}}\nspectrum: [{{threshold: {{below: 20, gain: {gain}}}}}]"));
        var live = new LiveTransform(settings, Low, 1);
        live.HoldControl("c", held);
        Assert.Empty(live.Reload(settings));
        float[] sound = [.. Enumerable.Range(0, 62 * Low).Select(n => 0.5f * float.SinPi(n % 8 / 4f))];
        live.Process(sound);

        Assert.All([(0.6, first), (30, middle), (60.6, again)], ((double Time, double Gain) at) =>
            Assert.Equal(at.Gain / 2, sound.Skip((int)(at.Time * Low)).Take(80).Max(), 0.01));
    }
}
