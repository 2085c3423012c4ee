using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Sources.Recordings;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>Whole grains at the best quality, by each way of reading, against sines.</summary>
public sealed class QualityTests : IDisposable
{
    private const int Rate = Signal.Rate;
    private const double Error = -115, Duration = 0.4;

    // Whole numbers of Hz, so that a second of them loops.
    private static readonly Chord Sound = new(433, 2711, 4903, 6007);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(-1.41, 0, false)]
    [InlineData(2.5, 0, true)]
    [InlineData(-0.73, 0, true)]
    [InlineData(0.6, 24, false)]
    [InlineData(-2.5, -30, true)]
    public void It_reaches_loops_long_files_and_glides(double pitch, double by, bool isPaged)
    {
        Source source = Source.FromSamples(Sound.Sample(1), Rate, loop: true);
        if (isPaged)
        {
            var file = new FileRecording(folder.Write("a.wav", Rate, Sound.Sample(1)), null);
            file.Close();
            source = new SampledSource(new PagedRecording(new Excerpt(file, 0, file.Length, null)), loop: true);
        }

        double start = pitch > 0 ? 0.8 : 0.1, growth = by / 12 * Math.Log(2) / Duration;
        double[] expected = OneGrain.Expect(
            Duration, age => Sound.At(start + (pitch * (by == 0 ? age : (Math.Exp(growth * age) - 1) / growth))));
        GrainStream stream = OneGrain.Stream with
        {
            Duration = Duration,
            Position = start,
            Pitch = pitch,
            Glide = by == 0 ? null : new() { By = by },
        };
        Score score = Render.Over(source) with { Quality = Quality.Best, Streams = [stream] };

        Assert.All(Widths.Supported, width => Signal.AssertNull(expected, Render.Omni(score, width), Error));
    }

    // At a pitch of 2 the tone would land above 0.6 of the rate. Bins are read at the source's own speed.
    [Theory]
    [InlineData(2, Rate, "image: stereo", "pitch: 2, width: 60")]
    [InlineData(4, Rate, "image: ambix", "pitch: 2")]
    [InlineData(4, Rate, "image: ambix", "pitch: 2, beam: {azimuth: 30}")]
    [InlineData(4, Rate, "image: ambix", "pitch: 2, beam: {azimuth: 30}, glide: {by: 1}")]
    [InlineData(1, 2 * Rate, "channel: 1", "bins: {first: 0}")]
    public void It_reaches_images_beams_and_the_vocoder(int channels, int rate, string source, string keys)
    {
        folder.Write("a.wav", rate, [.. Enumerable.Repeat(Signal.Tone(0.31 * rate, rate, rate: rate), channels)]);
        File.WriteAllText(folder["a.yaml"], $$$"""
            quality: best
            sources: {a: {file: a.wav, {{{source}}} }}
            streams: [{length: 0.001, gap: 9, gain: 1, duration: 0.2, position: 0.1, {{{keys}}} }]
            """);
        Score score = Score.Load(folder["a.yaml"]);

        double best = Signal.Decibels(Render.Omni(score)) - Signal.Decibels(Signal.Tone(1000, Rate / 5 * 3 / 8));
        double normal = Signal.Decibels(Render.Omni(score with { Quality = Quality.Normal }));

        Assert.InRange(best, -400, Error);
        Assert.InRange(normal - Signal.Decibels(Render.Omni(score)), 10, 400);
    }

    [Fact]
    public void An_excerpt_is_that_span_of_the_whole()
    {
        Score score = Cloud() with { Quality = Quality.Best };
        float[] excerpt = Render.Frames(score, new() { From = 0.25, To = 0.5 });
        Signal.AssertNull(Render.Frames(score)[Rate..(2 * Rate)], excerpt, -120);
    }

    [Fact]
    public void A_change_while_playing_needs_a_new_setup()
    {
        Score score = Cloud();
        Assert.True(SetupMatch.Serves(score, score with { Quality = Quality.Normal }));
        Assert.False(SetupMatch.Serves(score, score with { Quality = Quality.Best }));
    }

    [Fact]
    public void The_flag_overrides_the_score()
    {
        const string Piece = "sources: {a: a.wav}\nstreams: {length: 0.1, pitch: 1.3}\n";
        folder.Write("a.wav", Rate, Signal.Noise(Rate));
        File.WriteAllText(folder["normal.yaml"], Piece);
        File.WriteAllText(folder["best.yaml"], Piece + "quality: best");
        var tool = new Tool(Path.GetDirectoryName(folder["a.wav"]));

        float[] best = Heard("best.yaml");

        Assert.Equal(best, Heard("normal.yaml --quality best"));
        Assert.NotEqual(best, Heard("best.yaml --quality normal"));
        Assert.Contains("is for a score", tool.Refuses("bench --quality best", status: 2));

        float[] Heard(string words)
        {
            tool.Succeeds($"render {words} -o out.wav");
            return SoundFile.Read(folder["out.wav"]).Channels[0];
        }
    }

    private static Score Cloud() => Render.Over(Signal.Noise(Rate)) with
    {
        Output = new() { Order = 1 },
        Streams = [new() { Length = 0.6, Density = 100, Duration = 0.2, Pitch = Value.Range(0.5, 2) }],
    };
}
