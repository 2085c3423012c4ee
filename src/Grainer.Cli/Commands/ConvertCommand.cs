using System.CommandLine;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer convert</c>: a B-format file to any output of a render.</summary>
internal sealed class ConvertCommand : ToolCommand
{
    // The resampler's table grows with the ratio of the rates.
    private const int HighestResampledRate = 2 * Limits.MaxRate;

    private readonly Argument<string> inputPath = new("input") { Description = "The B-format sound file" };
    private readonly Option<string> outputPath = OutputOption($"The new file: {SoundTarget.Extensions}");
    private readonly InputFormatFlag inputFormat = new();
    private readonly OutputFlags output;
    private readonly LevelFlags level = new();
    private readonly QuietFlag quiet = new();

    // In the order of a rotation's axes.
    private readonly NumberFlag[] angles =
    [
        Angle("--yaw", "Turn the listener's head to the left"),
        Angle("--pitch", "Then tilt it upwards"),
        Angle("--roll", "Then lean it so that the left ear rises"),
    ];

    public ConvertCommand() : base(
        "convert", "Convert a B-format file. Its order and rate stay as they are unless an option says otherwise.")
    {
        outputPath.Required = true;
        Add(inputPath);
        Add(outputPath);
        Add(inputFormat.Option);
        output = new OutputFlags(this, seeded: false);
        Array.ForEach(angles, Add);
        Array.ForEach(level.Options, Add);
        Add(quiet);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer convert piece.amb -o piece.wav",
        "grainer convert piece.wav --format uhj --rate 44100 --bits 16 --normalize -1 -o stereo.flac",
        "grainer convert recording.wav --input-format n3d --order 1 -o recording.caf",
        "grainer convert piece.wav --yaw 90 --format binaural -o facing-left.wav",
    ];

    protected override void Run(ParseResult line)
    {
        string input = line.GetRequiredValue(inputPath);
        string path = line.GetRequiredValue(outputPath);
        using SoundReader reader = SoundReader.Open(input);
        ChannelSet set = inputFormat.ChannelsOf(line, input, reader, Warn);
        Score asked = output.Apply(line, new Score { Rate = reader.Rate, Output = new() { Order = set.Order } }, path);
        OutputSettings settings = asked.Output;
        Check(input, reader.Rate, asked);
        Warn(asked.Warnings);

        var decoder = Decoder.Create(settings.ForDecoder(asked.Rate));
        SoundTarget target = RendererFile.TargetFor(asked, path) with
        {
            Level = level.In(line),
            Inputs = [input, .. settings.Files],
        };
        TextWriter results = quiet.ForReportOn(line, path);
        SavedSound saved;
        using (ProgressBar? bar = quiet.Progress(line, path))
        {
            var converter = new BFormatConverter(reader, set, decoder, asked.Rate)
            {
                Progress = bar,
                Rotation = RotationIn(line, decoder.Order),
            };
            saved = SoundFile.Write(converter, target);
        }

        Warn(reader.Warnings);
        Warn(LevelWarning.Shortfall(saved, target.Level));
        if (saved.ClippedSamples > 0)
        {
            Warn([$"{LevelWarning.Harm(saved, settings.Bits)}: convert with --normalize -1"]);
        }

        results.WriteLine(
            $"{path}: {Words.Length((double)saved.Frames / asked.Rate)}, " +
            $"{Words.Format(settings, decoder.Channels)}, " +
            $"{asked.Rate} Hz, {settings.Bits} bits, {Words.Level(saved)}");
    }

    private static NumberFlag Angle(string name, string description) =>
        new(name, "degrees", description, -Limits.MaxNumber, Limits.MaxNumber, "deg");

    private Rotation? RotationIn(ParseResult line, int order)
    {
        Rotation? rotation = null;
        for (int axis = 0; axis < angles.Length; axis++)
        {
            if (angles[axis].In(line) is { } degrees)
            {
                (rotation ??= new Rotation(order, Lanes.Width)).Aim(axis, degrees);
            }
        }

        return rotation;
    }

    private static void Check(string input, int rate, Score asked)
    {
        if (asked.Output is { Format: OutputFormat.FuMa, Order: > ChannelSet.MaxFuMaOrder })
        {
            throw new GrainerException(
                $"FuMa ends at order {ChannelSet.MaxFuMaOrder}: give --order {ChannelSet.MaxFuMaOrder}, " +
                $"or use the format ambix for order {asked.Output.Order}");
        }

        if (asked.Rate != rate && rate > HighestResampledRate)
        {
            throw new GrainerException($"{input} is at {rate} Hz, but --rate reads up to {HighestResampledRate}");
        }
    }
}
