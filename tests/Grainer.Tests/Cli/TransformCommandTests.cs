using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Tests.Support;

namespace Grainer.Tests.Cli;

public sealed class TransformCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(9001)]
    public void Rate_length_and_channels_are_kept(int frames)
    {
        float[][] channels = [Signal.Noise(frames, 1), Signal.Noise(frames, 2), Signal.Noise(frames, 3)];
        folder.Write("in.wav", 44_100, channels);
        folder.Write("half.yaml", "spectrum: [{filter: {points: [[0, -20]]}}]");

        new Tool(folder.Root).Succeeds("transform in.wav half.yaml -o out.wav");

        Sound sound = SoundFile.Read(folder["out.wav"]);
        Assert.Equal((44_100, frames, 3), (sound.Rate, sound.Frames, sound.Channels.Length));
        Assert.All(channels.Zip(sound.Channels), pair =>
            Signal.AssertNull([.. pair.First.Select(x => x / 10)], pair.Second, -100));
    }

    [Fact]
    public void A_mistake_in_the_settings_writes_nothing()
    {
        folder.Write("in.wav", Signal.Rate, Signal.Noise(100));
        folder.Write("bad.yaml", "spectrum:\n- filter: {presets: [none]}");

        Assert.Contains("bad.yaml:2:", new Tool(folder.Root).Refuses("transform in.wav bad.yaml -o out.wav"));
        Assert.False(File.Exists(folder["out.wav"]));
    }

    [Theory]
    [InlineData("denoise")]
    [InlineData("morphing-filter")]
    [InlineData("vocoder")]
    public void The_examples_run_without_clipping(string name)
    {
        File.Copy(Repository.PathOf("soundfiles/reed.wav"), folder["reed.wav"]);
        var settings = TransformSettings.Load(Repository.PathOf($"examples/transform/{name}.yaml"));
        using var reader = SoundReader.Open(folder["reed.wav"]);

        SavedSound saved = SoundFile.Write(new TransformedSound(reader, settings), new(folder["out.wav"]));

        Assert.InRange(saved.Peak, 0.1, 1);
    }
}
