using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Studio;
using Grainer.Studio.Documents;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer studio</c>: serves the page in which a piece is heard, seen and shaped.</summary>
internal sealed class StudioCommand : ToolCommand
{
    private readonly Argument<string> file = new("file")
    {
        Description = "A score, or a sound to start one around; without it, the page offers this folder's scores",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly IntegerFlag port = new(
        "--port", "N", "The port to serve on; by default, a free one", 0, ushort.MaxValue);

    private readonly Option<bool> noOpen = new("--no-open") { Description = "Only print the address" };

    public StudioCommand() : base("studio", "Hear, see and shape a piece in the browser.")
    {
        Add(file);
        Add(port);
        Add(noOpen);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer studio piece.yaml", "grainer studio voice.wav", "grainer studio --port 8000 --no-open"];

    protected override void Run(ParseResult line)
    {
        string? score = line.GetValue(file) is { } named ? ScoreFor(named) : null;
        var options = new StudioOptions
        {
            Folder = Path.GetDirectoryName(score) ?? Environment.CurrentDirectory,
            Score = score,
            Port = (int)(port.In(line) ?? 0),
        };
        using var ending = new Interruption.Delay();
        StudioServer server = StudioServer.Start(options).GetAwaiter().GetResult();
        Console.WriteLine(server.Address);
        Console.Error.WriteLine("the studio runs at this address; Ctrl-C stops it");
        if (!line.GetValue(noOpen))
        {
            OpenBrowser(server.Address);
        }

        ending.Token.WaitHandle.WaitOne();
        server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        ending.Token.ThrowIfCancellationRequested();
    }

    private static string ScoreFor(string named)
    {
        List<string> warnings = [];
        string score = ScoreFolder.ScoreFor(named, Console.Error.WriteLine, warnings);
        Warn(warnings);
        return score;
    }

    private static void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Warn(["no browser could be started: open the address yourself"]);
        }
    }
}
