using Grainer.Partials;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class AnalyzeExcerptTests : CommandTests
{
    private const int Rate = Signal.Rate;

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.025)]
    public void A_steady_tone_is_as_clean_at_the_ends_as_in_the_middle(double start)
    {
        float[] sound = [.. Signal.Tone(441.3, Rate).Zip(Signal.Noise(Rate), (tone, noise) => tone + (noise / 100))];
        Folder.Write("a.wav", Rate, sound);

        Tool.Succeeds($"analyze a.wav --start {start} --duration 0.4 --lowest 300 --residual rest.wav -o a.ats");
        Tool.Succeeds("partials synth a.ats --noise 0 -o sines.wav");

        float[] rest = SoundFile.Read(Folder["rest.wav"]).Channels[0];
        float[] sines = SoundFile.Read(Folder["sines.wav"]).Channels[0];
        double middle = Signal.Decibels(rest[9600..10_080]);
        Assert.Equal(middle, Signal.Decibels(rest[..480]), 1.5);
        Assert.Equal(middle, Signal.Decibels(rest[^480..]), 1.5);
        float[] excerpt = sound.AsSpan((int)Math.Round(start * Rate), 19_200).ToArray();
        Signal.AssertNull(excerpt, [.. sines.Zip(rest, (a, b) => a + b)], -100);
        Assert.All(
            PartialModel.Load(Folder["a.ats"]).Noise, band => Assert.InRange(band.Values.ToArray().Max(), 0, 0.01));
    }

    [Fact]
    public void Harmonics_are_measured_up_to_the_ends()
    {
        static double Level(double time) => 0.4 + (0.3 * Math.Sin(Math.Tau * 4 * time));
        Folder.Write(
            "a.wav", Rate, [.. Signal.Tone(100, Rate, 1).Select((x, n) => (float)(x * Level((double)n / Rate)))]);

        Tool.Succeeds("analyze a.wav --start 0.375 --duration 0.385 --partials 1 -o a.csv");

        Track found = PartialModel.Load(Folder["a.csv"]).Partials[0].Amplitude;
        Assert.All([0, 0.005, 0.2, 0.375, 0.38], time => Assert.Equal(Level(0.375 + time), found.At(time), 0.005));
    }
}
