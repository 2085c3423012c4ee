using System.CommandLine;
using Grainer.Partials;

namespace Grainer.Cli.Commands;

/// <summary>A command of the tool. It reports a failure by throwing a <see cref="GrainerException"/>.</summary>
internal abstract class ToolCommand : Command
{
    public const int MostThreads = 1024;

    protected ToolCommand(string name, string description) : base(name, description) => SetAction(Run);

    /// <summary>Whole command lines for the help, the plainest first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>The words that call it, such as "partials convert".</summary>
    public string FullName => Parents.FirstOrDefault() is ToolCommand group ? $"{group.Name} {Name}" : Name;

    protected static Argument<string> ScoreArgument(string description = "The score, a YAML file")
    {
        var argument = new Argument<string>("score") { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && Path.GetExtension(path).ToLowerInvariant()
                is ".wav" or ".amb" or ".w64" or ".aif" or ".aiff" or ".caf" or ".flac" or ".ogg" or ".mp3")
            {
                result.AddError(
                    $"{path} is a sound, not a score: start one with 'grainer new piece.yaml --source {path}'");
            }
        });
        return argument;
    }

    public static Option<string> OutputOption(string description)
    {
        var option = new Option<string>("--output", "-o") { HelpName = "FILE", Description = description };
        option.Validators.Add(result =>
        {
            // With its value left out, -o would take the next option for the name.
            if (result.Tokens is [{ Value: "" or ['-', _, ..] }])
            {
                result.AddError($"-o takes the name of a file, not '{result.Tokens[0].Value}'");
            }
        });
        return option;
    }

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }

    /// <summary>Reads a file of partials, and prints its warnings.</summary>
    protected static PartialModel ReadPartials(string path)
    {
        List<string> warnings = [];
        PartialModel model = PartialFile.Read(path, warnings);
        Warn(warnings);
        return model;
    }

    protected abstract void Run(ParseResult line);
}
