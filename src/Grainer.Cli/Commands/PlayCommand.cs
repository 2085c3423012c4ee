using System.CommandLine;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Files;
using Grainer.Live;
using Grainer.Live.Devices;
using Grainer.Live.Input;
using Grainer.Live.Osc;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer play</c>: a score through a sound device, changed while it plays.</summary>
internal sealed class PlayCommand : ToolCommand
{
    public const string WithoutDevice = "use 'grainer render' to make a file";

    private readonly Argument<string> scorePath = ScoreArgument();
    private readonly PlayFlags flags;
    private readonly LoadedFiles files = new();

    public PlayCommand() : base(
        "play", "Play a score, as UHJ stereo by default. Saving the score changes the sound, and so does OSC.")
    {
        Add(scorePath);
        flags = new PlayFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer play piece.yaml",
        "grainer play piece.yaml --from 60 --loop --device usb",
        "grainer play piece.yaml --osc 9000 --record take.wav",
        "grainer play piece.yaml --input-device usb",
    ];

    protected override void Run(ParseResult line)
    {
        string path = line.GetRequiredValue(scorePath);
        (string? recording, string? inputName) = (flags.Recording(line), flags.InputDevice(line));
        using OscPort? osc = flags.Live.OpenOsc(line);
        Task compiling = Task.Run(PlayingWarmUp.Run);
        var reloader = new Reloader(path);
        Score score = Load(line, path, recording);
        Warn(score.Warnings);
        Warn(score.AwaitsNotes && osc is null ? ["live notes come by OSC: add --osc PORT to play them"] : []);

        var system = new SoundSystem();
        Device device = system.Output(flags.Live.DeviceName(line), WithoutDevice);
        var status = new StatusLine(Console.Error, flags.IsQuiet(line));

        // A recording must have the bytes of a render until a message comes.
        bool isPrompt = osc is not null && recording is null;
        int ahead = flags.Live.FramesAhead(line, score.Rate);
        var input = new InputDevice(new(system), inputName, score.Rate, ahead);
        var performance = new Performance(
            score, flags.From(line), flags.Loops(line), flags.Threads(line), isPrompt, input);
        performance.Failed += status.Warn;
        using var instrument = new ScoreInstrument(score, performance, () => Load(line, path, recording), input);
        int width = device.ChannelsFor(instrument.Format.Channels, "play --format uhj, or choose another --device");
        var settings = new DeviceSettings(system, device, width, ahead)
        {
            ChannelMask = score.Output.Format == OutputFormat.Speakers ? score.Output.Map.Mask : null,
            Recording = recording is null
                ? null
                : RendererFile.TargetFor(score, recording) with { RefusalIfEmpty = "nothing was played" },
        };
        compiling.Wait();
        new Session { Output = settings, Reloader = reloader, Status = status, Osc = osc }.Play(instrument);
    }

    private Score Load(ParseResult line, string path, string? recording)
    {
        // B-format is not for listening to, so it is played only when the command line asks for it.
        Score score = flags.Score.Load(line, path, files);
        if (score.Output.Format is OutputFormat.AmbiX or OutputFormat.FuMa)
        {
            score = score with { Output = score.Output with { Format = OutputFormat.Uhj } };
        }

        score = flags.Output.Apply(line, score, recording, files);

        // An edit could otherwise name the file that the recording will replace.
        if (recording is not null && RealPath.IsAmong(recording, score.InputFiles))
        {
            throw new GrainerException($"{recording} is one of the inputs: give the recording another name");
        }

        return score;
    }
}
