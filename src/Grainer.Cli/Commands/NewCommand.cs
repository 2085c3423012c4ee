using System.CommandLine;
using Grainer.Files;
using Grainer.Rendering;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer new</c>: a starting score around a sound.</summary>
internal sealed class NewCommand : ToolCommand
{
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

        List<string> warnings = [];
        string schema = StartingScore.Write(path, source, warnings);
        Warn(warnings);
        Console.WriteLine($"Wrote {path}, and {schema} for your editor. To hear it in stereo:");
        Console.WriteLine($"  grainer render {(path.Contains(' ') ? $"\"{path}\"" : path)} --format uhj");
    }
}
