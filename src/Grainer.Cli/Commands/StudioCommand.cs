using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Live;
using Grainer.Live.Devices;
using Grainer.Live.Osc;
using Grainer.Scores;
using Grainer.Studio;
using Grainer.Studio.Documents;
using Grainer.Studio.Playing;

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

    private readonly PlayFlags flags;

    public StudioCommand() : base("studio", "Hear, see and shape a piece in the browser.")
    {
        Add(file);
        Add(port);
        Add(noOpen);
        flags = new PlayFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer studio piece.yaml", "grainer studio voice.wav",
            "grainer studio piece.yaml --device usb --layout octagon"];

    protected override void Run(ParseResult line)
    {
        string? score = line.GetValue(file) is { } named ? ScoreFor(named) : null;
        var options = new StudioOptions
        {
            Folder = Path.GetDirectoryName(score) ?? Environment.CurrentDirectory,
            Score = score,
            Port = (int)(port.In(line) ?? 0),
            Amend = (read, files) => flags.Output.Apply(line, flags.Score.Apply(line, read, files), null, files),
            Playing = PlayingOptions(line),
        };
        using OscPort? osc = flags.Live.OpenOsc(line);
        if (osc is not null)
        {
            options.Playing.Osc.Listen(osc);
        }

        using var ending = new Interruption.Delay();
        StudioServer server = StudioServer.Start(options).GetAwaiter().GetResult();
        Console.WriteLine(server.Address);
        new StatusLine(Console.Error, flags.IsQuiet(line)).Note("the studio runs at this address; Ctrl-C stops it");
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

    private PlayingOptions PlayingOptions(ParseResult line)
    {
        var system = new Lazy<SoundSystem>(() => new SoundSystem());
        Device? device = flags.Live.DeviceName(line) is { } name
            ? system.Value.Output(name, "leave out --device to listen in the page")
            : null;
        OutputSettings? asked = flags.Output.Asked(line);
        return new()
        {
            System = system,
            Device = device,
            InputDevice = flags.InputDevice(line),
            Buffer = flags.Live.Buffer(line),
            Listening = device is not null ? Listening.Score : asked?.Format switch
            {
                OutputFormat.Uhj => Listening.Uhj,
                OutputFormat.Speakers => Listening.Stereo,
                _ => Listening.Binaural,
            },
            KeepsField = asked is not null,
            From = flags.From(line),
            Loops = flags.Loops(line),
            Threads = flags.Threads(line),
            Recording = flags.Recording(line),
            WarmedUp = Task.Run(PlayingWarmUp.Run),
        };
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
