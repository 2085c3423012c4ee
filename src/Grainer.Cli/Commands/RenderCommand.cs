using System.CommandLine;
using System.Diagnostics;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Files;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.SoundFiles.Levels;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer render</c>: a score to a sound file.</summary>
internal sealed class RenderCommand : ToolCommand
{
    private readonly Argument<string> scorePath = ScoreArgument();

    private readonly Option<string> outputPath = OutputOption(
        $"The sound file: {SoundTarget.Extensions}. By default it takes the score's name and folder");

    private readonly OutputFlags output;
    private readonly ScoreFlags scoreFlags;

    private readonly NumberFlag from = new(
        "--from", "SECONDS", "Start here; the tails of earlier grains are included", 0, Limits.MaxTime * 3, "s");

    private readonly NumberFlag to = new("--to", "SECONDS", "End here", 0, Limits.MaxTime * 3, "s");

    private readonly LevelFlags level = new();

    private readonly Option<string> stems = new("--stems")
    {
        HelpName = "FOLDER",
        Description = "Also write a file for each stream into this folder",
    };

    private readonly IntegerFlag threads = new(
        "--threads", "N", "Threads to use; by default, one for each core. The sound is the same", 1, MostThreads);

    private readonly QuietFlag quiet = new();
    private readonly Option<bool> json = new("--json") { Description = "Print the closing report as JSON" };

    public RenderCommand() : base("render", "Render a score to a sound file. Options override the score's settings.")
    {
        Add(scorePath);
        Add(outputPath);
        output = new OutputFlags(this);
        scoreFlags = new ScoreFlags(this);
        foreach (Option option in (Option[])[from, to, .. level.Options, stems, threads, quiet, json])
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer render piece.yaml --format uhj -o stereo.wav",
        "grainer render piece.yaml --order 1 --bits 24 --normalize -1 -o piece.amb",
        "grainer render piece.yaml --from 60 --to 75 --seed 2 -o sketch.wav",
        "grainer render piece.yaml --format binaural --loudness -18 --stems stems -o mix.wav",
    ];

    protected override void Run(ParseResult line)
    {
        long start = Stopwatch.GetTimestamp();
        if (to.In(line) <= (from.In(line) ?? 0))
        {
            throw new UsageException($"--to must be later than --from, which is {from.In(line) ?? 0} s");
        }

        // With its value left out, --stems would take the next option for the name.
        if (line.GetValue(stems) is ("" or ['-', ..]) and var folder)
        {
            throw new UsageException($"--stems takes the name of a folder, not '{folder}'");
        }

        LevelGoal goal = level.In(line);
        if ((threads.In(line) ?? Environment.ProcessorCount) > 1)
        {
            WarmUp.Start();
        }

        string? path = line.GetValue(outputPath);
        Score score = output.Apply(line, scoreFlags.Load(line, line.GetRequiredValue(scorePath)), path);
        path ??= DefaultPath(line.GetRequiredValue(scorePath), score);
        Warn(score.Warnings);

        TextWriter results = StandardOutput.ForReportOn(path);
        RenderReport report = Render(line, score, path, goal, start);
        Warn(report.Warnings.Except(score.Warnings));
        if (line.GetValue(json))
        {
            results.WriteLine(report.ToJson());
        }
        else if (!line.GetValue(quiet))
        {
            results.WriteLine(report.ToLine());
        }
    }

    // A score is often named after its source, and voice.yaml must not aim at voice.wav.
    private static string DefaultPath(string scorePath, Score score)
    {
        string stem = Path.ChangeExtension(scorePath, null);
        string extension = score.Output.Format == OutputFormat.FuMa ? ".amb" : ".wav";
        return RealPath.IsAmong(stem + extension, score.InputFiles) ? $"{stem}-render{extension}" : stem + extension;
    }

    private RenderReport Render(ParseResult line, Score score, string path, LevelGoal goal, long start)
    {
        using ProgressBar? bar = quiet.Progress(line, path);
        var saving = new SaveOptions { Normalize = goal.Peak, Loudness = goal.Loudness, Ceiling = goal.Ceiling };
        var options = new RenderOptions
        {
            Threads = (int?)threads.In(line),
            From = from.In(line) ?? 0,
            To = to.In(line),
            Progress = bar,
        };
        string? folder = line.GetValue(stems);
        SavedStems saved = folder is null
            ? SaveAlone(score, path, options, saving)
            : score.SaveWithStems(path, folder, options, saving);
        return new RenderReport(path, score, saved, Stopwatch.GetElapsedTime(start).TotalSeconds)
        {
            Goal = goal,
            Folder = folder,
        };
    }

    private static SavedStems SaveAlone(Score score, string path, RenderOptions options, SaveOptions saving)
    {
        using var renderer = new Renderer(score, options);
        SavedSound mix = renderer.Save(path, saving);
        return new SavedStems(mix) { GrainCount = renderer.GrainCount, Warnings = renderer.Warnings };
    }
}
