using System.CommandLine;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Rendering;
using Grainer.Scores;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer check</c>: a score's mistakes, or what rendering it would make.</summary>
internal sealed class CheckCommand : ToolCommand
{
    // Counting so many grains one by one takes a few seconds.
    private const double MostSteps = 20e6;

    private readonly Argument<string> scorePath = ScoreArgument();
    private readonly OutputFlags output;
    private readonly ScoreFlags scoreFlags;

    public CheckCommand() : base("check", "Report a score's mistakes, or else its length, grain count and file size.")
    {
        Add(scorePath);
        output = new OutputFlags(this);
        scoreFlags = new ScoreFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer check piece.yaml", "grainer check piece.yaml --order 1 --bits 24"];

    protected override void Run(ParseResult line)
    {
        string path = line.GetRequiredValue(scorePath);
        Score score = output.Apply(line, scoreFlags.Load(line, path), null);
        Warn(score.Warnings);

        Census census = Census.Of(score);
        bool counts = census.Steps <= MostSteps;
        (long frames, long grains) = Renderer.Measure(counts ? score : Census.LastGrains(score));
        (string upTo, string about) = counts ? ("", "") : ("up to ", "about ");
        grains = counts ? grains : Census.Rounded(census.Grains);
        OutputSettings settings = score.Output;
        int channels = Decoder.Create(settings.ForDecoder(score.Rate)).Channels;
        Console.WriteLine(
            $"{path}: no mistakes; {upTo}{Words.Length((double)frames / score.Rate)}, " +
            $"{about}{Words.Count(grains, "grain")}, " +
            $"{upTo}{Words.Size((double)frames * channels * settings.Bits / 8)} " +
            $"as {Words.Format(settings, channels)} at {score.Rate} Hz, {settings.Bits} bits");
    }
}
