using Grainer.Scores.Editing;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Editing;

/// <summary>Answers the page's questions about a score's text.</summary>
internal sealed class TextQuestions : IDisposable
{
    // A gesture asks about the text at its start, and the views about the text as it is now.
    private const int Kept = 3;

    private readonly List<ScoreText> recent = [];

    public TextQuestions(Tab tab)
    {
        tab.Talk.On<Edit, Edited>("edit", EditingJson.Default, ask =>
        {
            Edited edited = Rewriter.Edit(
                Read(ask.Text) ?? throw new GrainerException("the text is not YAML; mend its mistake first"),
                ask.Changes);
            if (ask.IsHeardAtOnce && !edited.Shared.Any())
            {
                tab.Draft.Foresee(edited.Text);
            }

            return edited;
        });
        tab.Talk.On<Outlining, Field?>("outline", EditingJson.Default, ask =>
            Read(ask.Text) is { } score ? new Outline(score).Of(score[ask.Path], ask.Depth) : null);
        tab.Talk.On<Pointing, Completion?>("complete", EditingJson.Default, ask => Completion.At(ask.Text, ask.At));
        tab.Talk.On<Pointing, Explanation?>("explain", EditingJson.Default, ask => Explanation.At(ask.Text, ask.At));
        tab.Talk.On<Pointing, Field?>("numberAt", EditingJson.Default, ask =>
            Read(ask.Text) is { } score
                && Nudge.Find(score, ask.At) is { } site ? new Outline(score).Of(site, 0) : null);
    }

    public void Dispose()
    {
    }

    private ScoreText? Read(string text)
    {
        ScoreText? score = recent.Find(known => known.Text == text) ?? ScoreText.Read(text);
        if (score is not null)
        {
            recent.Remove(score);
            recent.Add(score);
            recent.RemoveRange(0, Math.Max(0, recent.Count - Kept));
        }

        return score;
    }

    internal sealed record Edit(string Text, IReadOnlyList<Change> Changes, bool IsHeardAtOnce = false);

    internal sealed record Pointing(string Text, int Offset)
    {
        public int At => Math.Clamp(Offset, 0, Text.Length);
    }

    internal sealed record Outlining(string Text, IReadOnlyList<Step> Path, int Depth);
}
