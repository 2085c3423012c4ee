using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Sources.Recordings;
using Grainer.Tests.Scores;
using Grainer.Tests.Support;

namespace Grainer.Tests.Sources;

public sealed class ImageSourceTests : ScoreFolder
{
    private const string Pair = "sources: {a: {file: 2.wav, image: stereo}}\n";

    public ImageSourceTests()
    {
        foreach (int count in new[] { 2, 4, 6, 10 })
        {
            float[][] channels = [.. Enumerable.Range(0, count).Select(seed => Signal.Noise(30_000, seed))];
            Folder.Write($"{count}.wav", Signal.Rate, channels);
        }
    }

    [Theory]
    [InlineData("{file: 2.wav, image: stereo, channel: 1}", "", "give image or channel, not both")]
    [InlineData("{file: a.wav, image: stereo}", "", "has 1 channel; leave image out")]
    [InlineData("{file: a.wav, image: ambix}", "", "has 1 channel; leave image out")]
    [InlineData("{file: 4.wav, image: stereo}", "", "has 4 channels; stereo has 2")]
    [InlineData("{file: 2.wav, image: fuma}", "", "has 2 channels; use image: stereo")]
    [InlineData("{file: 6.wav, image: n3d}", "", "has 6 channels; N3D has 4, 9, 16")]
    [InlineData("{file: hall.amb, image: ambix}", "", "is marked as FuMa; use image: fuma")]
    [InlineData("{file: reed.ats, image: stereo}", "", "holds partials, which have no image")]
    [InlineData("{bell: {frequency: 440}, image: stereo}", "", "only a sound file has one")]
    [InlineData("{file: 2.wav, image: sterio}", "width: 9", "did you mean 'stereo'")]
    [InlineData("{file: gone.wav, image: stereo}", "width: 9", "gone.wav")]
    [InlineData("2.wav", "width: 60", "width: needs a stereo source")]
    [InlineData("{file: 4.wav, image: ambix}", "width: 9", "width: needs a stereo source")]
    [InlineData("{file: 2.wav, image: stereo}", "beam: {}", "beam: needs an Ambisonic source")]
    public void What_does_not_fit_is_one_mistake(string source, string keys, string message)
    {
        File.Copy(Repository.PathOf("impulse-responses/hall.amb"), Folder["hall.amb"]);
        File.Copy(Repository.PathOf("soundfiles/reed.ats"), Folder["reed.ats"]);

        string[] mistakes = Mistakes($"sources: {{a: {source}}}\nstreams: [{{length: 1, {keys}}}]");

        Assert.Contains(message, Assert.Single(mistakes));
    }

    [Fact]
    public void A_single_grain_needs_a_source_that_fits() => Assert.Contains(
        "beam-elevation: needs an Ambisonic", Assert.Single(Mistakes(Pair + "grains: [{time: 0, beam-elevation: 9}]")));

    [Fact]
    public void A_list_may_have_a_width_of_its_own_where_no_source_has_an_image()
    {
        Folder.Write("list.csv", "time,width\n0,broad\n");

        Score score = Load(OneSource + "grains: list.csv");

        Assert.Null(Assert.Single(score.Grains).Image);
        Assert.Contains("'width' is skipped", Assert.Single(score.Warnings));
    }

    [Fact]
    public void The_width_can_be_followed() =>
        Assert.Equal(60, Grains("length: 0.01, azimuth: {follow: width}", Pair)[0].Azimuth);

    [Fact]
    public void One_spare_channel_is_left_out_with_a_warning() => Assert.Contains(
        "the first 9 are read as order 2",
        Assert.Single(Load("sources: {a: {file: 10.wav, image: ambix}}\nstreams: [{length: 1}]").Warnings));

    [Fact]
    public void Each_file_of_a_folder_has_the_image()
    {
        Folder.Write("takes/1.wav", 100, new float[9], new float[9]);
        Folder.Write("takes/2.wav", 100, new float[9], new float[9]);

        Grain[] grains = Grains("length: 1, width: 25", "sources: {a: {file: takes, image: stereo}}\n");

        Assert.Equal(2, grains.DistinctBy(grain => grain.Source).Count());
        Assert.All(grains, grain => Assert.Equal(25, grain.Image.Width));
    }

    [Fact]
    public void It_is_cut_and_filtered_as_its_mono_sound_and_each_channel_are()
    {
        var options = new SourceOptions { From = 0.1, To = 0.5, HighPass = 200 };
        SampledSource Read(SourceOptions how) => (SampledSource)Source.Load(Folder["2.wav"], how);

        SampledSource pair = Read(options with { Image = SourceImage.Stereo });

        Assert.Equal(Read(options).Samples, pair.Samples);
        Assert.Equal(Read(options with { Channel = 1 }).Samples, pair.Channels[0].Samples);
        Assert.Equal(Read(options with { Channel = 2 }).Samples, pair.Channels[1].Samples);
    }

    [Theory]
    [InlineData(2, SourceImage.Stereo)]
    [InlineData(4, SourceImage.FuMa)]
    public void It_sounds_the_same_from_disk_through_a_small_cache(int channels, SourceImage image)
    {
        string path = Folder[$"{channels}.wav"];
        var file = new FileRecording(path, null, image);
        var cache = new PageCache(3 * CachePage.Length * sizeof(float));
        var recording = new PagedRecording(new Excerpt(file, 0, file.Length, null)) { Cache = cache };
        static float[] Cloud(Source source) => Render.Frames(Render.Over(source) with
        {
            // At this quality both have the same kind of copy, at any vector width.
            Quality = Quality.Best,
            Streams = [new() { Length = 0.3, Position = Value.Range(0, 0.7), Pitch = 1.3, Scatter = 180 }],
        });

        float[] paged = Cloud(SampledSource.Of(file.Layout, recording, true, path, []));
        file.Close();

        var held = Source.FromChannels(SoundFile.Read(path).Channels, file.Rate, image, loop: true);
        Signal.AssertNull(Cloud(held), paged, -110);
    }

    [Fact]
    public void A_file_that_cannot_seek_gives_its_planes_in_any_order()
    {
        string path = Repository.PathOf("tests/Grainer.Tests/SoundFiles/Reading/Samples/bursts-4.ogg");
        float[][] whole = SoundFile.Read(path).Channels;
        var file = new FileRecording(path, null, SourceImage.AmbiX);
        file.ReadAtRandom();
        var part = new float[4 * 100];

        foreach (int start in new[] { 900, 0, 1500, 950 })
        {
            file.Read(start, part);
            Assert.Equal(Enumerable.Range(start, 100).SelectMany(n => whole.Select(channel => channel[n])), part);
        }

        file.Close();
    }
}
