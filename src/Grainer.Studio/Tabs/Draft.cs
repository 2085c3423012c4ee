using Grainer.Scores;
using Grainer.Scores.Editing;
using Grainer.Scores.Format;

namespace Grainer.Studio.Tabs;

/// <summary>The text in a page's editor, saved or not, and the last good score that it made.</summary>
internal sealed class Draft
{
    private readonly Tab tab;
    private readonly LatestWork reading;
    private readonly LoadedFiles files = new();
    private Written written = new("", 0);

    public Draft(Tab tab)
    {
        this.tab = tab;
        reading = new LatestWork(tab.Talk.Ended);
        tab.Talk.On<Written>("write", TabJson.Default, next =>
        {
            written = next;
            ReadAgain();
        });
    }

    /// <summary>Tells of each good score, on the thread that read it, before the page hears of it.</summary>
    public event Action<Score>? Changed;

    /// <summary>The score's file, from which its own paths start. It is set before any text comes.</summary>
    public string? Path { get; set; }

    /// <summary>The last good score, as the command line amends it.</summary>
    public Score? Score { get; private set; }

    /// <summary>Reads a text that the page is about to write, which spares the sound the page's drawing.</summary>
    public void Foresee(string text)
    {
        // No text of the page has this version, so the page marks no problem by it.
        written = new Written(text, Version: -1);
        ReadAgain();
    }

    /// <summary>Reads the same text again, as when a file that it names has changed.</summary>
    public void ReadAgain() => reading.Start(_ => Read(written));

    private void Read(Written draft)
    {
        List<Problem> problems = [];
        Piece? piece = null;
        try
        {
            string folder = System.IO.Path.GetDirectoryName(Path) ?? tab.Options.Folder;
            Score score = tab.Options.Amend(ScoreReader.Parse(draft.Text, folder, files), files);
            problems.AddRange(Problem.Of(score, draft.Text));
            Score = score;
            Changed?.Invoke(score);
            piece = Piece.Of(score);
        }
        catch (Exception fault)
        {
            problems.AddRange(Problem.Of(fault, Conversation.Explain(fault), draft.Text));
        }

        tab.Talk.Tell("reading", TabJson.Default, new Reading(draft.Version, problems, piece));
    }

    internal sealed record Written(string Text, int Version);

    internal sealed record Reading(int Version, IReadOnlyList<Problem> Problems, Piece? Piece);
}
