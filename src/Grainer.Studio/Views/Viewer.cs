using Grainer.Scores;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Views;

/// <summary>Answers what the room, the timeline and the source view ask about the last good score.</summary>
internal sealed class Viewer(Tab tab)
{
    private readonly Lock linking = new();
    private (Score Written, Score Linked)? known;

    public static void Serve(Tab tab)
    {
        var viewer = new Viewer(tab);

        // Each view of the grains has a question of its own, so that none cancels another.
        foreach (string name in (string[])["sounding", "haze", "strips"])
        {
            Survey? survey = null;
            viewer.On<Survey.Question, Marks>(name, (question, _, linked, stop) =>
                (survey = ReferenceEquals(survey?.Score, linked) ? survey : new Survey(linked)).Take(question, stop));
        }

        viewer.On<Scene.Question, Scene>("scene", (_, written, linked, _) => Scene.Of(written, linked));
        viewer.On<Reads.Question, Reads?>("reads", (ask, written, linked, _) => Reads.Of(written, linked, ask.Stream));
        viewer.On<Wave.Question, Wave?>("wave", (ask, written, _, stop) =>
            written.Sources.GetValueOrDefault(ask.Source) is { } source ? Wave.Of(source, stop) : null);
        viewer.On<Dots.Question, Dots>("dots", (ask, written, _, stop) => Dots.Of(written, ask, stop));
    }

    private void On<TAsk, TAnswer>(string name, Func<TAsk, Score, Score, CancellationToken, TAnswer> answer) =>
        tab.Talk.OnLatest<TAsk, TAnswer?>(name, ViewJson.Default, (ask, stop) =>
            Latest() is var (written, linked) ? answer(ask, written, linked, stop) : default);

    private (Score Written, Score Linked)? Latest()
    {
        lock (linking)
        {
            if (tab.Draft.Score is { } score && !ReferenceEquals(score, known?.Written))
            {
                known = (score, score.Linked());
            }

            return known;
        }
    }
}
