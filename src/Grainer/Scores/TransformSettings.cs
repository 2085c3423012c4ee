using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores;

/// <summary>What is done to a whole sound: some spectrum steps, and the part of a score that they refer to.</summary>
internal sealed record TransformSettings(Score Names, IReadOnlyList<SpectrumStep> Spectrum)
{
    /// <summary>The keys of a settings file. Its steps are read as those of a score's only stream.</summary>
    public static Section<Score> Table { get; } = Keys();

    /// <exception cref="GrainerException">The file has mistakes. The message lists them, one to a line.</exception>
    public static TransformSettings Load(string path)
    {
        Score score = ScoreReader.Load(path, Table, Rules);
        return new TransformSettings(score with { Streams = [] }, score.Streams is [var only] ? only.Spectrum : []);
    }

    /// <summary>The steps, linked for a sound of some seconds, which may start again at its end.</summary>
    /// <exception cref="GrainerException">A value can leave its range.</exception>
    public IReadOnlyList<SpectrumStep> Linked(double seconds, bool repeats)
    {
        var scope = new Scope(Names);
        var whole = new GrainStream { Length = seconds };
        var linker = new Linker(scope, whole, DrawKey.Of(Names), seconds) { IsKeyless = true, Repeats = repeats };
        IReadOnlyList<SpectrumStep> steps = StepKind.List.Link(Spectrum, linker);
        scope.ThrowMistakes();
        return steps;
    }

    private static void Rules(Node root, Scope scope)
    {
        if (scope.Faults == 0 && root.Find("spectrum") is null)
        {
            scope.Report(root.Place, "there are no steps; add some, such as spectrum: [{warp: {shift: 100}}]");
        }

        if (scope.Score.Streams is [var only])
        {
            StepKind.List.Link(only.Spectrum, Linker.ForRules(scope, only, isKeyless: true));
        }
    }

    private static Section<Score> Keys()
    {
        Section<Score> table =
            ScoreKeys.Table.Only("tempo", "version", "seed", "sources", "curves", "controls", "filters", "analysis");
        table.Add(
            "spectrum", StepKind.List, "the steps, in order",
            _ => null, (score, steps) => score with { Streams = [new() { Length = 1, Spectrum = steps }] });
        return table;
    }
}
