using System.CommandLine;
using System.Numerics.Tensors;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Reverb;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer impulse</c>: the built-in reverb's response as a file.</summary>
internal sealed class ImpulseCommand : ToolCommand
{
    private const double DefaultDecay = 1.8;

    private readonly Option<string> outputPath = OutputOption($"The response: {SoundTarget.Extensions}");

    private readonly NumberFlag decay = new(
        "--decay", "SECONDS", $"Time to fall by 60 dB; by default {DefaultDecay}",
        Limits.MinDecay, Limits.MaxDecay, "s");

    private readonly OutputFlags output;

    public ImpulseCommand() : base("impulse", "Write the B-format response that a score's reverb makes from 'decay'.")
    {
        outputPath.Required = true;
        Add(outputPath);
        Add(decay);
        output = new OutputFlags(this, bFormatOnly: true);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer impulse --decay 2.5 -o hall.amb", "grainer impulse --decay 0.6 --order 3 --rate 96000 -o booth.wav"];

    protected override void Run(ParseResult line)
    {
        string path = line.GetRequiredValue(outputPath);
        var defaults = new Score { Output = new OutputSettings { Order = new ReverbSettings().Order } };
        Score score = output.Apply(line, defaults, path);
        OutputSettings settings = score.Output;
        Convention convention = SoundTarget.ConventionOf(settings.Format).GetValueOrDefault();

        double seconds = decay.In(line) ?? DefaultDecay;
        float[][] field = DiffuseResponse.Create(seconds, settings.Order, score.Rate, score.Seed);
        var sound = new Sound(score.Rate, Arrange(field, ChannelSet.Full(convention, settings.Order)));
        TextWriter results = StandardOutput.ForReportOn(path);
        SavedSound saved = SoundFile.Write(
            new SoundProvider(sound), new SoundTarget(path) { Bits = settings.Bits, Map = settings.Map });

        string format = SoundTarget.ContainerOf(path) != Container.W64
            ? ""
            : $"; a score's reverb needs 'format: {convention.ToString().ToLowerInvariant()}' with it";
        results.WriteLine(
            $"{path}: {Words.Length((double)saved.Frames / score.Rate)}, " +
            $"{Words.Format(settings, field.Length)}, {Words.Peak(saved.Peak)}{format}");
    }

    /// <summary>Puts the field's own arrays into the order and weights of a channel set.</summary>
    private static float[][] Arrange(float[][] field, ChannelSet set)
    {
        var channels = new float[set.Count][];
        for (int c = 0; c < channels.Length; c++)
        {
            channels[c] = field[set.Component(c)];
            TensorPrimitives.Multiply(channels[c], set.Weight(c), channels[c]);
        }

        return channels;
    }
}
