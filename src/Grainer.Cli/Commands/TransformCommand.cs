using System.CommandLine;
using Grainer.Cli.Commands.Flags;
using Grainer.Rendering.Transforming;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer transform</c>: spectrum steps over a whole sound.</summary>
internal sealed class TransformCommand : ToolCommand
{
    private readonly Argument<string> inputPath = new("input")
    {
        Description = "The sound file. With --live there is none",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string> settingsPath = new("settings")
    {
        Description = "A YAML file with the steps under `spectrum`",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly InputFormatFlag inputFormat = new();
    private readonly SetFlag set = new();
    private readonly SoundOutput output;
    private readonly LiveTransformFlags live;

    public TransformCommand() : base(
        "transform", "Run a sound through thresholds, filters, cross-synthesis and frequency warping.")
    {
        Add(inputPath);
        Add(settingsPath);
        Add(inputFormat.Option);
        Add(set);
        output = new SoundOutput(this);
        live = new LiveTransformFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer transform noisy.wav examples/transform/denoise.yaml -o clean.wav",
        "grainer transform soundfiles/reed.wav examples/transform/vocoder.yaml --normalize -1 -o talking.flac",
        "grainer transform --live examples/transform/morphing-filter.yaml --input-device usb --osc 9000",
    ];

    protected override void Run(ParseResult line)
    {
        string[] files = [.. new[] { line.GetValue(inputPath), line.GetValue(settingsPath) }.OfType<string>()];
        if (live.IsAsked(line))
        {
            Play(line, files);
        }
        else
        {
            WriteFile(line, files);
        }
    }

    private TransformSettings Load(ParseResult line, string path)
    {
        var settings = TransformSettings.Load(path);
        return settings with { Names = set.Apply(line, settings.Names) };
    }

    private void Play(ParseResult line, string[] files)
    {
        if (output.FirstFileOption(line) is { } option)
        {
            throw new UsageException($"{option.Name} is for a file, and --live plays through a device: leave it out");
        }

        if (files.Length != 1)
        {
            throw new UsageException("--live takes one file, the settings: the sound comes from --input-device");
        }

        live.Play(line, output.IsQuiet(line), files[0], () => Load(line, files[0]));
    }

    private void WriteFile(ParseResult line, string[] files)
    {
        if (files.Length != 2)
        {
            throw new UsageException(
                "a file is missing: name a sound and then its settings, or only the settings with --live");
        }

        string input = files[0];
        using SoundReader reader = SoundReader.Open(input);
        ChannelMap map = inputFormat.MapOf(line, input, reader);
        TransformSettings settings = Load(line, files[1]);
        Warn(settings.Names.Warnings);
        output.Write(
            line,
            bar => new TransformedSound(reader, settings, map) { Progress = bar },
            [input, .. settings.Names.InputFiles],
            map);
        Warn(reader.Warnings);
    }
}
