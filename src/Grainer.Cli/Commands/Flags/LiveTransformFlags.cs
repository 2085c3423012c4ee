using System.CommandLine;
using Grainer.Cli.Terminal;
using Grainer.Live;
using Grainer.Live.Devices;
using Grainer.Live.Osc;
using Grainer.Scores;
using NAudio.Wave;

namespace Grainer.Cli.Commands.Flags;

/// <summary><c>grainer transform --live</c>: its options, and how it is run.</summary>
internal sealed class LiveTransformFlags
{
    private const int DefaultRate = 48000, DefaultChannels = 2, MostChannels = 64;

    private readonly Option<bool> live = new("--live")
    {
        Description = "Transform an input device as it sounds, and follow edits and OSC",
    };

    private readonly Option<string> inputDevice = new("--input-device")
    {
        HelpName = "NAME",
        Description = "With --live: the input device, or a part of its name",
    };

    private readonly IntegerFlag rate = new(
        "--rate", "HZ", $"With --live: the sample rate, {DefaultRate} by default", Limits.MinRate, Limits.MaxRate);

    private readonly IntegerFlag channels = new(
        "--channels", "N", $"With --live: the channels in and out, {DefaultChannels} by default", 1, MostChannels);

    private readonly LiveFlags flags = new();

    public LiveTransformFlags(Command command)
    {
        command.Add(live);
        foreach (Option option in Options)
        {
            command.Add(option);
        }
    }

    private Option[] Options => [inputDevice, rate, channels, .. flags.Options];

    /// <exception cref="UsageException">It is not, but the line has one of its options.</exception>
    public bool IsAsked(ParseResult line)
    {
        bool isAsked = line.GetValue(live);
        Option? given = Array.Find(Options, option => line.GetResult(option) is not null);
        if (!isAsked && given is not null)
        {
            throw new UsageException($"{given.Name} is for --live: add that, or leave it out to transform a file");
        }

        return isAsked;
    }

    public void Play(ParseResult line, bool isQuiet, string path, Func<TransformSettings> load)
    {
        using OscPort? osc = flags.OpenOsc(line);
        var reloader = new Reloader(path);
        TransformSettings settings = load();
        ToolCommand.Warn(settings.Names.Warnings);

        const string Otherwise = "leave out --live to transform a file, or use 'grainer render' for a score";
        var system = new SoundSystem();
        Device output = system.Output(flags.DeviceName(line), Otherwise);
        Device input = system.Input(line.GetValue(inputDevice), Otherwise);
        var format = WaveFormat.CreateIeeeFloatWaveFormat(
            (int)(rate.In(line) ?? DefaultRate), (int)(channels.In(line) ?? DefaultChannels));
        int width = output.ChannelsFor(format.Channels, "lower --channels, or choose another --device");
        var session = new Session
        {
            Output = new DeviceSettings(system, output, width, flags.FramesAhead(line, format.SampleRate)),
            Reloader = reloader,
            Status = new StatusLine(Console.Error, isQuiet),
            Osc = osc,
        };
        using var instrument = new TransformInstrument(load, settings, format, system, input, session.Output.Ahead);
        session.Play(instrument);
    }
}
