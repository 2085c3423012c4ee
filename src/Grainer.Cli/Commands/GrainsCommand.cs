using System.CommandLine;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Files;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer grains</c>: a score's grains as CSV.</summary>
internal sealed class GrainsCommand : ToolCommand
{
    private readonly Argument<string> scorePath = ScoreArgument();
    private readonly Option<string> outputPath = OutputOption("The CSV file; by default, standard output");
    private readonly IntegerFlag seed = OutputFlags.SeedFlag();
    private readonly ScoreFlags scoreFlags;

    public GrainsCommand() : base("grains", "List every grain as CSV, to inspect, or to edit and use in a score.")
    {
        Add(scorePath);
        Add(outputPath);
        Add(seed);
        scoreFlags = new ScoreFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer grains piece.yaml -o grains.csv", "grainer grains piece.yaml | head"];

    protected override void Run(ParseResult line)
    {
        Score score = scoreFlags.Load(line, line.GetRequiredValue(scorePath));
        score = score with { Seed = seed.In(line) ?? score.Seed };
        Warn([.. score.Warnings, .. GrainList.Warnings(score)]);
        if (line.GetValue(outputPath) is { } path and not "-")
        {
            WarnIfTooLong(score);
            OutputFile.Write(path, score.InputFiles, seeks: false, file => Write(score, file.Stream));
            return;
        }

        try
        {
            using Stream output = StandardOutput.Open();
            Write(score, output);
        }
        catch (Exception fault) when (FileFault.Is(fault) && !FileFault.IsClosedPipe(fault))
        {
            throw FileFault.Writing("the list", fault);
        }
    }

    // On standard output, the rows themselves show what is going on.
    private static void WarnIfTooLong(Score score)
    {
        long grains = Census.Rounded(Census.Of(score).Grains);
        if (grains > Limits.MaxGrains)
        {
            Warn([$"the list will have about {grains:N0} rows, and a score reads back {Limits.MaxGrains:N0} at most"]);
        }
    }

    private static void Write(Score score, Stream stream)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true);
        GrainList.Write(score, writer);
    }
}
