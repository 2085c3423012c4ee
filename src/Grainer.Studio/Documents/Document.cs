using System.Diagnostics;
using Grainer.Files;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Documents;

/// <summary>The file behind a page's text: opens it, saves it, and watches it and the files that it names.</summary>
internal sealed class Document : IDisposable
{
    private const int PollMilliseconds = 100;

    private readonly Tab tab;
    private readonly CancellationToken ended;
    private ScoreFile? file;
    private UnsavedText? unsaved;

    public Document(Tab tab)
    {
        (this.tab, ended) = (tab, tab.Talk.Ended);
        DocumentJson json = DocumentJson.Default;
        tab.Talk.On<Nothing, Offer>("scores", json, _ => new(tab.Options.Folder, ScoreFolder.List(tab.Options)));
        tab.Talk.On<Opening, Opened?>("open", json, Open);
        tab.Talk.OnLatest<Starting, Started>("startScore", json, (asked, _) => Start(asked.Sound));
        tab.Talk.On<ScoreFile.Saving, ScoreFile.Saved>("save", json, asked => (file ?? throw NoScore()).Save(asked));
        tab.Talk.On<UnsavedText.Keeping>("keep", json, asked => (unsaved ?? throw NoScore()).Keep(asked));
        tab.Talk.OnLatest<NewSource.Asked,
            NewSource>("newSource", json, (asked, _) => NewSource.For(asked, tab.Draft.Score));
        tab.Routes.Add("/upload", context => Upload.Receive(context, tab.Options.Folder));
    }

    public void Dispose() => unsaved?.Dispose();

    private static GrainerException NoScore() => new("no score is open");

    private Opened? Open(Opening asked)
    {
        if (file is not null)
        {
            throw new GrainerException("this page has a score open already");
        }

        if (PathOf(asked) is not { } path)
        {
            return null;
        }

        var opened = new ScoreFile(path);
        if (opened.Told.Fault is { } fault)
        {
            throw new GrainerException(fault);
        }

        (file, unsaved, tab.Draft.Path) = (opened, new UnsavedText(path, tab.Id), path);
        _ = Repeat(() => opened.Poll(state => tab.Talk.Tell("disk", DocumentJson.Default, state)));
        var named = new NamedFiles(tab.Options.Folder, opened.Told.Text ?? "");
        _ = Repeat(() =>
        {
            if (named.HaveChanged(unsaved.Text ?? opened.Told.Text ?? "", tab.Draft.Score?.InputFiles ?? []))
            {
                tab.Draft.ReadAgain();
            }
        });
        return new Opened(Path.GetFileName(path), unsaved.Key, tab.Id, opened.Told, unsaved.Left());
    }

    // A page can only choose among the server's own names. A score with unsaved text opens even if its file has gone.
    private string? PathOf(Opening asked)
    {
        if (asked.Name is null || asked.Name == Path.GetFileName(tab.Options.Score))
        {
            return tab.Options.Score;
        }

        string path = Path.Join(tab.Options.Folder, asked.Name);
        return ScoreFolder.List(tab.Options).Exists(score => score.Name == asked.Name) || UnsavedText.ExistsFor(path)
            ? path
            : throw new GrainerException($"there is no score {asked.Name} in this folder");
    }

    private Started Start(string sound)
    {
        if (sound != PlainName.From(sound))
        {
            throw new GrainerException($"there is no sound {sound} in this folder");
        }

        List<string> warnings = [];
        string path = ScoreFolder.Start(tab.Options.Folder, Path.Join(tab.Options.Folder, sound), warnings);
        return new Started(Path.GetFileName(path), warnings);
    }

    // Looking by name works whichever way an editor saves, and on any disk. A slow look is taken less often.
    private async Task Repeat(Action look)
    {
        for (double spent = 0; ;)
        {
            await Task.Delay(PollMilliseconds + (int)Math.Min(20 * spent, 2000), ended);
            long start = Stopwatch.GetTimestamp();
            FileStep.Attempt(look);
            spent = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }
    }

    internal sealed record Nothing;

    internal sealed record Offer(string Folder, List<ScoreFolder.Entry> Scores);

    internal sealed record Opening(string? Name);

    internal sealed record Opened(
        string Name, string Key, string Visit, ScoreFile.State Disk, List<UnsavedText.Kept> Left);

    internal sealed record Starting(string Sound);

    internal sealed record Started(string Name, List<string> Warnings);
}
