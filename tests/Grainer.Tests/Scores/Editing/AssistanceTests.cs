using Grainer.Scores;
using Grainer.Scores.Editing;

namespace Grainer.Tests.Scores.Editing;

/// <summary>What the editor shows and offers. In a text, | stands for the cursor.</summary>
public sealed class AssistanceTests : ScoreFolder
{
    private const string Names = "\nsources: {a: a.wav, b: b.wav}\ncontrols:\n  wind: 1\ncurves:\n  up: ramp\n";

    [Theory]
    [InlineData("ro|", "room", "sources")]
    [InlineData("streams:\n  - gap: 1\n    d|\n    gain: 1", "duration", "density")]
    [InlineData("streams:\n- gap: 1\n- |", "gap", "room")]
    [InlineData("streams: [{gap: 1, band: {lo|", "low", "gain")]
    [InlineData("streams:\n  - x: {range: [1,\n    source: |", "b", "wind")]
    [InlineData("streams:\n  - x: {follow: w|}", "wind", "x")]
    [InlineData("streams:\n  - x: {range: [0, {follow: |", "loudness", "a")]
    [InlineData("streams:\n  - x: |", "range", "spread")]
    [InlineData("streams:\n  - x:\n      pick: [1]\n      |", "weights", "range")]
    [InlineData("streams:\n  - envelope:\n      pick:\n        - |", "up", "a")]
    [InlineData("streams:\n  - spectrum: [{warp: {|}}]", "shift", "gap")]
    [InlineData("streams:\n  - timing: po|isson # c", "poisson", "true")]
    [InlineData("streams:\n  - mute: |", "true", "yes")]
    public void Completion_knows_its_place_in_broken_text(string text, string offered, string withheld)
    {
        string[] labels =
            [.. Completion.At(text.Replace("|", "") + Names, text.IndexOf('|')).Suggestions.Select(one => one.Label)];
        Assert.Contains(offered, labels);
        Assert.DoesNotContain(withheld, labels);
    }

    [Fact]
    public void Any_cut_of_a_text_is_completed_within_its_line()
    {
        const string Text = "streams:\n- &a {x: {line: [1, 'a]}}, \"y\": *a} # c\n-\n  - ]: : ,\n\t? |\n" + Names;
        for (int cut = 0; cut <= Text.Length; cut++)
        {
            foreach ((string text, int at) in (List<(string, int)>)[(Text[..cut], cut), (Text, cut), (Text[cut..], 0)])
            {
                TextSpan span = Completion.At(text, at)?.Span ?? Explanation.At(text, at)?.Span ?? new(0, 0);
                Assert.DoesNotContain('\n', text[span.Start..span.End]);
            }
        }
    }

    [Fact]
    public void A_key_is_explained()
    {
        Explanation key = Explanation.At("streams: [{}, {probability: [", 18);
        Assert.Equal(["streams", 1, "probability"], key.Path);
        Assert.Equal(("The chance that a grain sounds.", "1", "from 0 to 1"), (key.Help, key.Default, key.Range));
    }

    [Theory]
    [InlineData("azimuht: 30", "azimuht", true)]
    [InlineData("duration: &d -3 ms # c", "-3 ms", true)]
    [InlineData("gain: {range: [1, loud]}", "loud", true)]
    [InlineData("gain: [1, 2]", "[1, 2]", true)]
    [InlineData("gain:", "gain", true)]
    [InlineData("gain: @ 1", "@ 1", true)]
    [InlineData("duration: {range: [40, 120 ms]}", "40", false)]
    public void A_problem_has_its_span(string line, string marked, bool isMistake)
    {
        string text = $"# 🎹\n{OneSource}streams:\n  - length: 1\n    {line}\n";
        List<Problem> problems;
        try
        {
            problems = Problem.Of(Score.Parse(text, Folder.Root), text);
        }
        catch (GrainerException refusal)
        {
            problems = Problem.Of(refusal, refusal.Message, text);
        }

        Assert.Equal((marked, isMistake), (text[problems[0].Start..problems[0].End], problems[0].IsMistake));
        Assert.DoesNotContain("score:", problems[0].Message);
    }

    [Theory]
    [InlineData("duration: 30 ms", 5, "duration: 35 ms")]
    [InlineData("duration: 0.1", -1, "duration: 0.099")]
    [InlineData("density: 98", 3, "density: 110")]
    [InlineData("azimuth: 0", -7, "azimuth: -7")]
    [InlineData("probability: 0.9", 50, "probability: 1")]
    [InlineData("tune: A3", 3, "tune: C4")]
    [InlineData("sines: -6 dB", 2, "sines: -4 dB")]
    [InlineData("gap: 1/8 beat", 2, "gap: 3/8 beat")]
    public void A_number_moves_by_round_steps(string before, int steps, string after)
    {
        static string Around(string key) => $"tempo: 97\nx-a: &a\n  {key}\nstreams: [*a]";
        ScoreText score = ScoreText.Read(Around(before));
        Site site = Nudge.Find(score, score.Text.LastIndexOf('\n'));
        Assert.Equal(Around(after), Rewriter.Edit(score, [new Change("nudge", site.Path, steps)]).Text);
    }
}
