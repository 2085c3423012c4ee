using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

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

    private static void Rules(Node root, Scope scope)
    {
        if (scope.Faults == 0 && root.Find("spectrum") is null)
        {
            scope.Report(root.Place, "there are no steps; add some, such as spectrum: [{warp: {shift: 100}}]");
        }
    }

    private static Section<Score> Keys()
    {
        Section<Score> table =
            ScoreKeys.Table.Only("tempo", "version", "seed", "sources", "curves", "filters", "analysis");
        table.Add(
            "spectrum", StepKind.List, "the steps, in order",
            _ => null, (score, steps) => score with { Streams = [new() { Length = 1, Spectrum = steps }] });
        return table;
    }
}
