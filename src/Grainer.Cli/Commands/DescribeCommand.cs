using System.CommandLine;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Descriptors;
using Grainer.Files;
using Grainer.Sources;
using static System.FormattableString;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer describe</c>: a sound's descriptors as CSV.</summary>
internal sealed class DescribeCommand : ToolCommand
{
    private const double Hop = SoundDescriptors.Hop;

    private readonly Argument<string> inputPath = new("sound") { Description = "A sound, or a file of partials" };
    private readonly Option<string> outputPath = OutputOption("The CSV file; by default, standard output");

    private readonly IntegerFlag channel = new(
        "--channel", "N", "The channel to describe, counted from 1; by default the mean of all, or W", 1, 1024);

    public DescribeCommand() : base("describe", "List a sound's loudness, brightness, pitch, noisiness and onsets.")
    {
        Add(inputPath);
        Add(outputPath);
        Add(channel);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer describe soundfiles/phrase.wav -o phrase.csv", "grainer describe soundfiles/pluck.wav | head"];

    protected override void Run(ParseResult line)
    {
        string input = line.GetRequiredValue(inputPath);
        FileFault.CheckName(input);
        Source source = Source.FromFile(input, (int?)channel.In(line));
        Warn(source.Warnings);
        if (line.GetValue(outputPath) is { } path and not "-")
        {
            OutputFile.Write(path, [input], seeks: false, file => Write(source.Description, file.Stream));
            return;
        }

        try
        {
            using Stream output = StandardOutput.Open();
            Write(source.Description, output);
        }
        catch (Exception fault) when (FileFault.Is(fault) && !FileFault.IsClosedPipe(fault))
        {
            throw FileFault.Writing("the descriptors", fault);
        }
    }

    private static void Write(Description sound, Stream stream)
    {
        Descriptors.Description.Prepare([sound], Analyses.Levels | Analyses.Pitch | Analyses.Onsets);
        using var writer = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine("time,loudness,brightness,fundamental,noisiness,onset");
        for (int row = 0, next = 0; row < sound.Rows; row++)
        {
            bool hasOnset = next < sound.Onsets.Length
                && (sound.Onsets[next] < (row + 0.5) * Hop || row == sound.Rows - 1);
            double? onset = hasOnset ? sound.Onsets[next++] : null;
            float? pitch = float.IsNaN(sound.Fundamental[row]) ? null : sound.Fundamental[row];
            writer.Write(Invariant($"{row * Hop:F2},{sound.Loudness[row]:F2},{sound.Brightness[row]:F1},"));
            writer.WriteLine(Invariant($"{pitch:F3},{sound.Noisiness[row]:F4},{onset:F6}"));
        }
    }
}
