using System.CommandLine;
using Grainer.Scores;

namespace Grainer.Cli.Commands.Flags;

/// <summary><c>--quality</c>, for the commands that render a score.</summary>
internal sealed class QualityFlag
{
    private readonly ChoiceFlag flag = new(
        "--quality", "How exactly grains read their sounds: best is slower", "normal", "best");

    /// <summary>Adds the option to a command.</summary>
    public QualityFlag(Command command) => command.Add(flag);

    /// <summary>What the option asks for, if it is given.</summary>
    public Quality? In(ParseResult line) => flag.In(line) is { } word ? Enum.Parse<Quality>(word, true) : null;
}
