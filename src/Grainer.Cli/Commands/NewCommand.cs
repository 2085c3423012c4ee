using System.CommandLine;
using System.Text;
using Grainer.Cli.Terminal;
using Grainer.Files;
using Grainer.Partials;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.SoundFiles;
using Grainer.Sources;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer new</c>: a starting score around a sound.</summary>
internal sealed class NewCommand : ToolCommand
{
    // Leaves room for another seed, another format and the first edits.
    private const double TargetPeakDecibels = -6;

    private readonly Argument<string> scorePath = ScoreArgument("The score to write; it must not exist yet");

    private readonly Option<string> sourcePath = new("--source")
    {
        HelpName = "SOUND",
        Description = "The recording or file of partials that the grains read, or a folder or pattern of them",
        Required = true,
    };

    public NewCommand() : base("new", "Write a commented starting score for a sound of your own.")
    {
        Add(scorePath);
        Add(sourcePath);
    }

    public override IReadOnlyList<string> Examples => ["grainer new piece.yaml --source voice.wav"];

    protected override void Run(ParseResult line)
    {
        (string path, string source) = (line.GetRequiredValue(scorePath), line.GetRequiredValue(sourcePath));
        FileFault.CheckName(path);
        if (File.Exists(StoredName.Of(path)))
        {
            throw new GrainerException($"{path} exists already: choose another name, or delete it first");
        }

        CheckSource(source);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string relative = Path.GetRelativePath(folder, source).Replace(Path.DirectorySeparatorChar, '/');
        string schema = SchemaFile.NameIn(folder, path);
        OutputFile.Write(path, [], seeks: false, file =>
        {
            Score trial = Score.Parse(StartingScore.Text(relative, level: 0), folder);
            Warn(trial.Warnings);
            string text = StartingScore.Text(relative, LevelFor(trial, source));
            file.Stream.Write(Encoding.UTF8.GetBytes($"# yaml-language-server: $schema=./{schema}\n{text}"));
            SchemaFile.Write(Path.Combine(folder, schema));
        });
        Console.WriteLine($"Wrote {path}, and {schema} for your editor. To hear it in stereo:");
        Console.WriteLine($"  grainer render {(path.Contains(' ') ? $"\"{path}\"" : path)} --format uhj");
    }

    // Said here, a fault in the sound does not point at a line of a score that was never written.
    private static void CheckSource(string source)
    {
        if (ScorePaths.Expand(source) is not null)
        {
            return;
        }

        if (PartialFile.Holds(source))
        {
            Source.FromFile(source);
        }
        else
        {
            SoundReader.Open(source).Dispose();
        }
    }

    // How grains add up depends on the sound, so only a render can tell.
    private static int LevelFor(Score trial, string source)
    {
        using var renderer = new Renderer(trial);
        var meter = new Meter();
        var buffer = new float[1 << 16];
        for (int count; (count = renderer.Read(buffer)) > 0;)
        {
            meter.Add(buffer.AsSpan(0, count));
        }

        if (meter.Peak == 0)
        {
            Warn([$"{source} is silent wherever the grains read it, so the piece is silent too"]);
            return 0;
        }

        return (int)Math.Clamp(
            Math.Floor(TargetPeakDecibels - Words.Decibels(meter.Peak)), -Limits.MaxLevel, Limits.MaxLevel);
    }
}
