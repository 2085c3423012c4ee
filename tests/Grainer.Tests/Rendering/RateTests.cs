using Grainer.Scores;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests.Rendering;

/// <summary>The rate only refines the sound: a tone has the level that it has at 48 kHz.</summary>
public class RateTests
{
    // Its level tells the place that is read.
    private static readonly float[] Swell = [.. Signal.Noise(Signal.Rate).Select((x, n) => x * n / 9e4f)];

    private static readonly GrainStream Held = new()
    {
        Source = "s",
        Length = 0.01,
        Duration = 0.8,
        Envelope = "rectangle",
    };

    private static readonly Score Tone = new()
    {
        Sources = new Dictionary<string, Source>
        {
            ["s"] = Source.FromSamples(Signal.Tone(1000, Signal.Rate), Signal.Rate),
            ["other"] = Source.FromSamples(Swell, Signal.Rate),
        },
        Streams = [Held],
    };

    public static TheoryData<int> Rates => [8000, 44_100, 96_000, 192_000];

    [Theory]
    [MemberData(nameof(Rates))]
    public void The_built_in_reverb(int rate) => AssertSameLevel(
        Tone with { Streams = [Held with { Distance = 1000 }], Reverb = new() { Decay = 0.15 } }, rate, 0.05);

    [Theory]
    [MemberData(nameof(Rates))]
    public void Cross_synthesis(int rate)
    {
        // Few coefficients keep the envelope of noise steady over the 15 frames that are measured at 8 kHz.
        var cross = new Cross { Source = "other", Smoothing = 4 };
        AssertSameLevel(Tone with { Streams = [Held with { Spectrum = [cross] }] }, rate, 1);
    }

    private static void AssertSameLevel(Score score, int rate, double decibels) =>
        Assert.Equal(Level(score, Signal.Rate), Level(score, rate), decibels);

    private static double Level(Score score, int rate) => 20 * Math.Log10(
        Signal.Amplitude(Render.Omni(score with { Rate = rate })[(rate / 5)..(rate * 7 / 10)], 1000, rate));
}
