using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.Tests.Ambisonics.Binaural;
using Grainer.Tests.Support;

namespace Grainer.Tests.Scores;

public sealed class LoadedFilesTests : IDisposable
{
    private const string Text = """
        tempo: 60
        output: {hrtf: head.sofa}
        sources: {one: one.wav, many: many, bell: {bell: {frequency: 300}, to: 99}}
        reverb: {response: hall.amb}
        streams: [{length: 1, source: one, notes: tune.mid}]
        grains: list.csv
        """;

    private readonly TempFolder folder = new();
    private readonly LoadedFiles files = new();

    public LoadedFilesTests()
    {
        Directory.CreateDirectory(folder["many"]);
        foreach (string name in (string[])["one.wav", "many/a.wav", "many/b.wav"])
        {
            folder.Write(name, Signal.Rate, Signal.Tone(400, 4800));
        }

        new PointEars().File().Write(folder["head.sofa"]);
        File.Copy(Repository.PathOf("impulse-responses/chamber.amb"), folder["hall.amb"]);
        File.Copy(Repository.PathOf("soundfiles/tune.mid"), folder["tune.mid"]);
        folder.Write("list.csv", "time,duration,source,xyzzy\n2 beats,0.1,one,\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_edit_gives_the_same_objects_warnings_and_files_again()
    {
        Score first = Parse(Text), plain = Score.Parse(Text, folder.Root);
        Score second = Parse(Text.Replace("length: 1", "length: 2"));
        Assert.Equal(4, second.Sources.Count);
        Assert.All(second.Sources, source => Assert.Same(first.Sources[source.Key], source.Value));
        Assert.Same(first.Output.Head, second.Output.Head);
        Assert.Same(first.Reverb.Response, second.Reverb.Response);
        Assert.Same(first.Streams[0].Notes.Items, second.Streams[0].Notes.Items);
        Assert.Same(first.Grains, second.Grains);
        Assert.True(plain.Warnings.Count >= 2);
        Assert.Equal(plain.Warnings, second.Warnings);
        Assert.Equal(plain.InputFiles, second.InputFiles);
    }

    [Fact]
    public void Only_what_changed_on_disk_is_loaded_again()
    {
        string path = folder.Write("piece.yaml", Text);
        Score first = ScoreReader.Load(path, files);
        folder.Write("many/a.wav", Signal.Rate, Signal.Tone(400, 9600));
        folder.Write("many/c.wav", Signal.Rate, Signal.Tone(400, 9600));
        File.SetLastWriteTimeUtc(folder["one.wav"], DateTime.UnixEpoch);
        Score second = ScoreReader.Load(path, files);
        Assert.Equal(0.2, second.Sources["many/a.wav"].Duration, 1e-9);
        Assert.Equal(3, second.SourceGroups["many"].Count);
        Assert.NotSame(first.Sources["one"], second.Sources["one"]);
        Assert.Same(first.Sources["many/b.wav"], second.Sources["many/b.wav"]);
    }

    [Fact]
    public void Other_options_and_another_tempo_are_followed()
    {
        Parse(Text);
        Score score = Parse(Text.Replace("one.wav", "{file: one.wav, to: 0.05}").Replace("tempo: 60", "tempo: 120"));
        Assert.Equal(0.05, score.Sources["one"].Duration, 1e-9);
        Assert.Equal(1, score.Grains[0].Time);
    }

    [Fact]
    public void A_list_is_held_to_the_names_of_each_reading()
    {
        Parse(Text);
        string renamed = Text.Replace("one:", "two:").Replace("source: one", "source: two");
        Assert.All(
            [1, 2], _ => Assert.Contains("list.csv:2", Assert.Throws<GrainerException>(() => Parse(renamed)).Message));
    }

    [Fact]
    public void It_keeps_the_last_good_score_through_mistakes_and_lets_go_of_the_rest()
    {
        Score first = Parse(Text);
        int count = files.Count;
        for (int i = 1; i < 9; i++)
        {
            Assert.Throws<GrainerException>(() => Parse($"sources: {{a: {{file: one.wav, to: 0.0{i}}}}}\nstreams: 7"));
            Assert.Equal(count + 1, files.Count);
        }

        Assert.Same(first.Sources["one"], Parse("sources: {new: one.wav}\nstreams: [{length: 1}]").Sources["new"]);
        Assert.Equal(1, files.Count);
    }

    private Score Parse(string text) => ScoreReader.Parse(text, folder.Root, files);
}
