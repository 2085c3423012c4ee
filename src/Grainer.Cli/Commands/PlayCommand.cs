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
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer play</c>: a score through a sound device, changed while it plays.</summary>
internal sealed class PlayCommand : ToolCommand
{
    public const string WithoutDevice = "use 'grainer render' to make a file";

    private readonly Argument<string> scorePath = ScoreArgument();
    private readonly OutputFlags output;
    private readonly ScoreFlags scoreFlags;
    private readonly LiveFlags live = new();

    private readonly NumberFlag from = new(
        "--from", "SECONDS", "Start here; the tails of earlier grains are included", 0, Limits.MaxTime * 3, "s");

    private readonly Option<bool> loop = new("--loop") { Description = "Start again whenever the piece ends" };

    private readonly Option<string> record = new("--record")
    {
        HelpName = "FILE",
        Description = $"Also write what is played to a sound file: {SoundTarget.Extensions}",
    };

    private readonly Option<string> inputDevice = new("--input-device")
    {
        HelpName = "NAME",
        Description = "The device that live inputs record, or a part of its name",
    };

    private readonly IntegerFlag threads = new(
        "--threads", "N", "Threads to use; by default, one for each core. The sound is the same", 1, MostThreads);

    private readonly QuietFlag quiet = new();
    private readonly LoadedFiles files = new();

    public PlayCommand() : base(
        "play", "Play a score, as UHJ stereo by default. Saving the score changes the sound, and so does OSC.")
    {
        Add(scorePath);
        output = new OutputFlags(this);
        scoreFlags = new ScoreFlags(this);
        foreach (Option option in (Option[])[from, loop, record, inputDevice, .. live.Options, threads, quiet])
        {
            Add(option);
        }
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
        string? recording = line.GetValue(record);
        if (recording is "" or ['-', ..])
        {
            throw new UsageException($"--record takes the name of a file, not '{recording}'");
        }

        string? inputName = line.GetValue(inputDevice);
        if (inputName is not null && scoreFlags.InputFile(line) is not null)
        {
            throw new UsageException("--input stands in for --input-device: give only one of them");
        }

        using OscPort? osc = live.OpenOsc(line);
        Task compiling = Task.Run(PlayingWarmUp.Run);
        var reloader = new Reloader(path);
        Score score = Load(line, path, recording);
        Warn(score.Warnings);
        Warn(score.AwaitsNotes && osc is null ? ["live notes come by OSC: add --osc PORT to play them"] : []);

        var system = new SoundSystem();
        Device device = system.Output(live.DeviceName(line), WithoutDevice);
        var status = new StatusLine(Console.Error, line.GetValue(quiet));

        // A recording must have the bytes of a render until a message comes.
        bool isPrompt = osc is not null && recording is null;
        int ahead = live.FramesAhead(line, score.Rate);
        var input = new InputDevice(system, inputName, score.Rate, ahead);
        var performance = new Performance(
            score, from.In(line) ?? 0, line.GetValue(loop), (int?)threads.In(line), isPrompt, input);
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
        Score score = scoreFlags.Load(line, path, files);
        if (score.Output.Format is OutputFormat.AmbiX or OutputFormat.FuMa)
        {
            score = score with { Output = score.Output with { Format = OutputFormat.Uhj } };
        }

        score = output.Apply(line, score, recording, files);

        // An edit could otherwise name the file that the recording will replace.
        if (recording is not null && RealPath.IsAmong(recording, score.InputFiles))
        {
            throw new GrainerException($"{recording} is one of the inputs: give the recording another name");
        }

        return score;
    }
}
