using System.CommandLine;
using System.Diagnostics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Partials;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer analyze</c>: a sound to partials.</summary>
internal sealed class AnalyzeCommand : ToolCommand
{
    private const double LongestTime = 1_000_000;

    private readonly Argument<string> inputPath = new("input") { Description = "The sound file" };
    private readonly Option<string> outputPath = OutputOption($"The new file: {PartialFile.Extensions}");

    private readonly IntegerFlag channel = new(
        "--channel", "N", "The channel to analyse, counted from 1; by default the mean of all", 1, 1024);

    private readonly NumberFlag start = new("--start", "SECONDS", "Where in the sound to begin", 0, LongestTime, "s");

    private readonly NumberFlag duration = new(
        "--duration", "SECONDS", "How much to analyse; by default, or at 0, all the rest", 0, LongestTime, "s");

    private readonly QuietFlag quiet = new();

    // A CSV file holds any kind, and gets the first unless an option of another is given.
    private readonly AnalysisFlags[] kinds = [new AtsFlags(), new HeterodyneFlags()];

    public AnalyzeCommand() : base("analyze", "Take a sound apart into partials and noise.")
    {
        outputPath.Required = true;
        Add(inputPath);
        Option[] options = [outputPath, channel, start, duration, .. kinds.SelectMany(kind => kind.Options), quiet];
        foreach (Option option in options)
        {
            Add(option);
        }
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer analyze soundfiles/pluck.wav -o pluck.ats",
        "grainer analyze soundfiles/phrase.wav --lowest 100 --residual rest.wav -o phrase.ats",
        "grainer analyze soundfiles/reed.wav --partials 30 -o reed.het",
    ];

    protected override void Run(ParseResult line)
    {
        long began = Stopwatch.GetTimestamp();
        string input = line.GetRequiredValue(inputPath), path = line.GetRequiredValue(outputPath);
        AnalysisFlags kind = KindFor(line, path);
        (Sound sound, Surroundings surroundings) =
            Excerpt(line, input, SoundLoader.LoadMono(input, (int?)channel.In(line), copies: 3));
        TextWriter results = quiet.ForReportOn(line, path);
        List<string> warnings = [.. sound.Warnings];
        string found;
        using (ProgressBar? bar = quiet.Progress(line, path))
        {
            found = kind.Run(line, new AnalysisFlags.Job(sound, surroundings, input, path, bar, warnings));
        }

        Warn(warnings);
        results.WriteLine($"{path}: {Words.Length((double)sound.Frames / sound.Rate)}, {found}, "
            + $"analysed in {Words.Length(Stopwatch.GetElapsedTime(began).TotalSeconds)}");
    }

    private AnalysisFlags KindFor(ParseResult line, string path)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        AnalysisFlags chosen = extension == ".csv"
            ? Array.Find(kinds, kind => kind.FirstGiven(line) is not null) ?? kinds[0]
            : Array.Find(kinds, kind => kind.Extension == extension)
                ?? throw new GrainerException($"cannot write {path}: an analysis is named {PartialFile.Extensions}");
        foreach (AnalysisFlags other in kinds)
        {
            if (other != chosen && other.FirstGiven(line) is { } stray)
            {
                string cause = extension == ".csv" ? chosen.FirstGiven(line)!.Name : path;
                throw new UsageException(
                    $"{stray.Name} belongs to {other.Name}, but {cause} asks for {chosen.Name}: "
                    + $"leave it out, or write a file named {other.Extension}");
            }
        }

        return chosen;
    }

    private (Sound, Surroundings) Excerpt(ParseResult line, string input, Sound whole)
    {
        double first = Math.Round((start.In(line) ?? 0) * whole.Rate);
        if (first >= whole.Frames)
        {
            throw new GrainerException(
                $"--start {start.In(line)} is past the end of {input}, "
                + $"which lasts {Words.Length((double)whole.Frames / whole.Rate)}");
        }

        double seconds = duration.In(line) ?? 0;
        double asked = seconds > 0 ? Math.Round(seconds * whole.Rate) : whole.Frames;
        int count = (int)Math.Clamp(asked, 1, whole.Frames - first);
        (float[] samples, int from, int to) = (whole.Channels[0], (int)first, (int)first + count);
        return (count == whole.Frames ? whole : whole with { Channels = [samples[from..to]] },
            new Surroundings(samples.AsMemory(..from), samples.AsMemory(to..)));
    }
}
