using Grainer.Scores.Editing;

namespace Grainer.Tests.Scores.Editing;

public sealed class OutlineTests : ScoreFolder
{
    private const string Text = """
        sources: {a: a.wav}
        controls:
          wind: {value: 3, min: -5, max: 5, midi: 7}
        room: {size: [8, 6, 3]}
        streams:
          - length: 4
            duration: {range: [30 ms, 3]}
            azimuth: &turn
              line: [0, 128]
            width: *turn
        """;

    [Theory]
    [InlineData("streams/0/density", 1, 1000, true)]
    [InlineData("streams/0/duration/range/0", 0.001, 6, true)]
    [InlineData("streams/0/azimuth", -180, 180, false)]
    [InlineData("streams/0/azimuth/line/0", -180, 180, false)]
    [InlineData("streams/0/elevation", -90, 90, false)]
    [InlineData("streams/0/level", -60, 12, false)]
    [InlineData("streams/0/probability", 0, 1, false)]
    [InlineData("controls/wind", -5, 5, false)]
    [InlineData("controls/wind/midi", 0, 127, false)]
    [InlineData("room/size/1", 1, 100, true)]
    [InlineData("reverb/decay", 0.2, 20, true)]
    public void A_slider_suits_a_hand_and_holds_what_is_written(string path, double min, double max, bool isLog)
    {
        Slider slider = At(path).Slider!;
        Assert.Equal((min, max, isLog), (slider.Min, slider.Max, slider.IsLog));
    }

    [Fact]
    public void A_stream_lists_what_it_has_and_could_have()
    {
        Field stream = At("streams/0"), turn = stream.Parts[2];
        Assert.Equal(["length number", "duration value", "azimuth value", "width value"],
            stream.Parts.Select(part => $"{part.Name} {part.Kind}"));
        Assert.Equal(("{line: [0, 128]}", "line", "turn"), (turn.Text, turn.Form, turn.Anchor));
        Assert.Equal("line: [0, 128]", Text[turn.Span!.Start..turn.Span.End]);
        Assert.All(turn.Sketch, (height, i) => Assert.Equal(2 * i, height, 1e-4));
        Assert.Equal(["log", "times", "plus", "spread", "snap", "root"], turn.Absent.Select(key => key.Name));
        Assert.Equal(["a"], stream.Absent.Single(key => key.Name == "source").Choices);
        Assert.Equal(0.025, stream.Absent.Single(key => key.Name == "gap").Number);
        Assert.Equal(3, At("controls").Parts.Single().Number);
        Assert.Null(ScoreText.Read("streams: [{"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("room")]
    [InlineData("reverb")]
    [InlineData("streams/0")]
    public void Adding_any_key_leaves_a_valid_score(string path)
    {
        // These need a file, or a source of another sort.
        string[] needy = ["reverb/response", "streams/0/cross", "streams/0/beam", "streams/0/match"];
        string text = Text.Replace("    width: *turn", "");
        Assert.All(At(path).Absent.Where(key => !needy.Contains(string.Join('/', key.Path))), key =>
        {
            string added = Rewriter.Edit(ScoreText.Read(text)!, [new Change("add", key.Path)]).Text;
            Assert.NotNull(ScoreText.Read(added)![key.Path].Node);
            Assert.NotEmpty(Load(added).Streams);
        });
    }

    private static Field At(string path)
    {
        ScoreText score = ScoreText.Read(Text)!;
        return new Outline(score).Of(score[RewriterTests.PathOf(path)], 3);
    }
}
