using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores;

/// <summary>Scores that are legal, or nearly so, but not what was meant.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly TempFolder folder = new();

    public AdviceTests() => folder.Write("a.wav", Signal.Rate, [.. Signal.Noise(4800), .. new float[48000]]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("duration: {range: [40, 120 ms]}", "write 40 ms, or 40 s")]
    [InlineData("gap: {value: 20ms, spread: 5}", "write 5 ms")]
    [InlineData("duration: {pick: [10 ms, {line: [20, 30 ms]}]}", "write 20 ms")]
    [InlineData("band: {low: {range: [2, 8 kHz]}}", "write 2 kHz, or 2 Hz")]
    [InlineData("probability: {line: [20, 80%]}", "write 20 %")]
    [InlineData("duration: {range: [0.04, 120 ms]}", null)]
    [InlineData("duration: {range: [500 ms, 2]}", null)]
    [InlineData("position: {value: 12, spread: 50 ms}", null)]
    [InlineData("pitch: {value: 1, spread: 2%}", null)]
    [InlineData("band: {low: {range: [100, 8 kHz]}}", null)]
    [InlineData("duration: {pick: [10 ms, 20 ms], weights: [30, 70]}", null)]
    public void A_bare_number_far_from_its_neighbour_is_named(string key, string words) =>
        AssertWarning(words, Parse($"{{length: 1, {key}}}").Warnings);

    [Theory]
    [InlineData("gain: -6", "write decibels with dB")]
    [InlineData("pan: 0.5", "use azimuth")]
    [InlineData("volume: 0.5", "use level")]
    [InlineData("end: 3", "use length")]
    public void A_well_known_mistake_gets_its_remedy(string key, string words) =>
        Assert.Contains(words, Assert.Throws<GrainerException>(() => Parse($"{{length: 1, {key}}}")).Message);

    [Theory]
    [InlineData("position: 1500", "reads silence")]
    [InlineData("position: 0.5, bins: {step: 2}", "source of 1.1 s")]
    [InlineData("position: 0, band: {low: 430, high: 450}", "46.9 Hz apart")]
    [InlineData("position: 0, gain: 0", null)]
    [InlineData("position: {sequence: [1500, 0]}", null)]
    public void A_stream_that_makes_no_sound_is_named(string keys, string words)
    {
        using var renderer = new Renderer(Parse($"{{length: 0.2, position: 0}}, {{name: odd, length: 0.2, {keys}}}"));

        renderer.Save(folder["out.wav"]);

        AssertWarning(words, renderer.Warnings);
        Assert.All(renderer.Warnings, warning => Assert.Contains("'odd'", warning));
    }

    [Fact]
    public void An_excerpt_does_not_judge_a_stream_by_a_part_of_it()
    {
        using var renderer = new Renderer(Parse("{length: 1}"), new RenderOptions { From = 0.5, To = 0.8 });

        renderer.Save(folder["out.wav"]);

        Assert.Empty(renderer.Warnings);
    }

    [Fact]
    public void A_name_is_found_in_the_other_Unicode_form()
    {
        const string Composed = "for\u00EAt", Apart = "fore\u0302t";

        Score score = Score.Parse(
            $"sources: {{{Composed}: a.wav, other: a.wav}}\ncurves: {{{Apart}: [[0, 0], [1, 1]]}}\n"
            + $"streams: [{{name: {Apart}, length: 1, source: {Apart}, envelope: {Composed}}}]",
            folder.Root);

        Assert.Equal([Composed], score.Streams[0].Source.Names);
        Assert.Equal([Apart], score.Streams[0].Envelope.Names);
        Assert.Equal(Apart, score.Streams[0].Name);
        Assert.True(score.Mute(Composed).Streams[0].Mute);
    }

    private static void AssertWarning(string words, IReadOnlyList<string> warnings)
    {
        if (words is null)
        {
            Assert.Empty(warnings);
        }
        else
        {
            Assert.Contains(words, Assert.Single(warnings));
        }
    }

    private Score Parse(string streams) => Score.Parse($"sources: {{s: a.wav}}\nstreams: [{streams}]", folder.Root);
}
