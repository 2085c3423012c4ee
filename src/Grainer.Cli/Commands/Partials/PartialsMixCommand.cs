using System.CommandLine;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Partials;
using Grainer.Partials.Editing;

namespace Grainer.Cli.Commands.Partials;

/// <summary><c>grainer partials mix</c>: a sound between two others.</summary>
internal sealed class PartialsMixCommand : ToolCommand
{
    private readonly Argument<string> firstPath = new("first") { Description = "An ATS, .het or CSV file" };
    private readonly Argument<string> secondPath = new("second") { Description = "Another, or the same" };
    private readonly Option<string> outputPath = OutputOption($"The new file: {PartialFile.Extensions}");

    private readonly Option<string> weightsPath = new("--weights", "-w")
    {
        HelpName = "FILE",
        Description = "Lines such as `amplitude: 0 0.8 0.2` and `frequency: default 1 0`; by default all are 0.5",
    };

    private readonly MillisecondsFlag attack;
    private readonly PartialFileFlags flags;
    private readonly QuietFlag quiet = new();

    public PartialsMixCommand() : base("mix", "Blend the amplitudes and frequencies of two sounds, partial by partial.")
    {
        outputPath.Required = true;
        Add(firstPath);
        Add(secondPath);
        Add(outputPath);
        Add(weightsPath);
        attack = new(this, "How much of the shorter sound is left unstretched; by default 0", "--attack", "-a");
        flags = new PartialFileFlags(this);
        Add(quiet);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer partials mix reed.het pluck.het -o between.het",
        "grainer partials mix reed.ats pluck.ats -w weights.txt -a 300 -o between.ats",
    ];

    protected override void Run(ParseResult line)
    {
        string path = line.GetRequiredValue(outputPath);
        PartialFileOptions options = flags.In(line, path);
        List<string> inputs = [line.GetRequiredValue(firstPath), line.GetRequiredValue(secondPath)], warnings = [];
        var weights = new MixWeights();
        if (line.GetValue(weightsPath) is { } file)
        {
            weights = MixWeights.Read(file);
            inputs.Add(file);
        }

        PartialModel first = PartialFile.Read(inputs[0], warnings), second = PartialFile.Read(inputs[1], warnings);
        PartialModel mix = Mix.Of(first, second, weights, attack.SecondsIn(line) ?? 0);
        Warn(warnings.Concat(weights.Warnings(mix.Partials.Count)));
        TextWriter results = quiet.ForReportOn(line, path);
        Warn(PartialFile.Write(mix, path, options, inputs));
        int count = mix.Partials.Count, unused = Math.Max(first.Partials.Count, second.Partials.Count) - count;
        weights.Write(results, count);
        results.WriteLine($"{path}: {Words.Length(mix.Duration)}, {Words.Count(count, "partial")}"
            + (unused > 0 ? $", without the {unused} that only one sound has" : ""));
    }
}
