using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Grainer.Cli.Commands;
using Grainer.Cli.Commands.Partials;
using Grainer.Cli.Native;
using Grainer.Cli.Terminal;
using Grainer.Files;

namespace Grainer.Cli;

/// <summary>The <c>grainer</c> command: parses the line, runs it, and turns every failure into a message.</summary>
internal static class Program
{
    private const int Success = 0;
    private const int Failure = 1;
    private const int Misuse = 2;
    private const int Interrupted = 130;

    // In the order of the help.
    private static readonly OrderedDictionary<string, Func<ToolCommand>> Commands = new()
    {
        ["studio"] = () => new StudioCommand(),
        ["new"] = () => new NewCommand(),
        ["check"] = () => new CheckCommand(),
        ["render"] = () => new RenderCommand(),
        ["play"] = () => new PlayCommand(),
        ["plot"] = () => new PlotCommand(),
        ["grains"] = () => new GrainsCommand(),
        ["info"] = () => new InfoCommand(),
        ["describe"] = () => new DescribeCommand(),
        ["convert"] = () => new ConvertCommand(),
        ["transform"] = () => new TransformCommand(),
        ["analyze"] = () => new AnalyzeCommand(),
        ["partials"] = () => new PartialsCommand(),
        ["import"] = () => new ImportCommand(),
        ["impulse"] = () => new ImpulseCommand(),
        ["devices"] = () => new DevicesCommand(),
        ["schema"] = () => new SchemaCommand(),
        ["bench"] = () => new BenchCommand(),
    };

    /// <summary>The tool with all of its commands, or with just the one that a word names.</summary>
    public static RootCommand CreateRoot(string word = "")
    {
        // Making them all would add a tenth to the time of a short render.
        var root = new RootCommand("Spatial granular synthesis: scores of grains to Ambisonics, stereo or binaural.");
        bool isNamed = Commands.ContainsKey(word);
        foreach (string name in Commands.Keys)
        {
            if (!isNamed || name == word)
            {
                root.Add(Commands[name]());
            }
        }

        root.HelpName = "grainer";
        HelpWithExamples.AddTo(root);
        return root;
    }

    private static int Main(string[] args)
    {
        if (WidestBuild.HandOver(args) is { } status)
        {
            return status;
        }

        ConsoleStream.Install();
        using var interruption = new Interruption();

        // A leading @ is part of a file's name, and -order is a slip for --order, not -o with the file "rder".
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        args = WithFlagsForWords(args);
        ParseResult line = CreateRoot(args[0]).Parse(args, syntax);
        if (line.Action is ParseErrorAction)
        {
            return Refuse(line, DescribeMisuse(line));
        }

        try
        {
            return line.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (UsageException misuse)
        {
            return Refuse(line, misuse.Message);
        }
        catch (Exception) when (interruption.Happened)
        {
            return Interrupted;
        }
        catch (IOException fault) when (FileFault.IsClosedPipe(fault))
        {
            return Success;
        }
        catch (Exception fault)
        {
            Console.Error.WriteLine(Describe(fault));
            return Failure;
        }
    }

    private static string[] WithFlagsForWords(string[] args) => args switch
    {
        [] => ["--help"],
        ["help", .. var command] => [.. command, "--help"],
        ["version"] => ["--version"],
        _ => args,
    };

    private static string Describe(Exception fault) => fault switch
    {
        GrainerException => fault.Message,
        AggregateException { InnerException: { } first } => Describe(first),
        OutOfMemoryException => "there is not enough memory: use shorter sources, responses or grains",
        _ when FileFault.Is(fault) => fault.Message,
        _ when Environment.GetEnvironmentVariable("GRAINER_TRACE") == "1" => fault.ToString(),
        _ => $"this is a fault in Grainer: {fault.Message} (set GRAINER_TRACE=1 for the details to report)",
    };

    // A word that was not understood is the likely cause of any other error, so it is the one to report.
    private static string DescribeMisuse(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        if (line.UnmatchedTokens.Count == 0)
        {
            return line.Errors[0].Message;
        }

        IEnumerable<string> positional = line.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (positional.Concat(line.UnmatchedTokens).FirstOrDefault(word => word.StartsWith('-')) is { } flag)
        {
            IEnumerable<string> flags = command.Options.Select(option => option.Name);
            return $"there is no option {flag}: the options are {string.Join(", ", flags)}";
        }

        string word = line.UnmatchedTokens[0];
        if (command.Subcommands.Count > 0)
        {
            IEnumerable<string> commands = command.Subcommands.Select(each => each.Name);
            return $"there is no command '{word}': the commands are {string.Join(", ", commands)}";
        }

        string advice = command switch
        {
            NewCommand => "put --source before the sound, and ",
            _ when command.Options.Any(option => option.Name == "--output") => "put -o before an output, and ",
            _ => "",
        };
        return $"'{word}' is a word too many: {advice}quote a name with spaces";
    }

    private static int Refuse(ParseResult line, string message)
    {
        string command = line.CommandResult.Command is ToolCommand named ? $"grainer {named.FullName}" : "grainer";
        Console.Error.WriteLine(message);
        Console.Error.WriteLine($"See '{command} --help'.");
        return Misuse;
    }
}
