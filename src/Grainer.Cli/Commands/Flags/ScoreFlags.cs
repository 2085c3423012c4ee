using System.CommandLine;
using Grainer.Files;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options of every command that reads a score, and the reading itself.</summary>
internal sealed class ScoreFlags
{
    private readonly Option<string[]> solo = Names("--solo", "Keep only these streams, and no single grains");
    private readonly Option<string[]> mute = Names("--mute", "Leave these streams out");
    private readonly SetFlag set = new();

    private readonly Option<string> input = new("--input")
    {
        HelpName = "FILE",
        Description = "A sound file that stands in for the device of the score's live inputs",
    };

    /// <summary>Adds the options to a command.</summary>
    public ScoreFlags(Command command)
    {
        command.Add(solo);
        command.Add(mute);
        command.Add(set);
        command.Add(input);
    }

    /// <summary>The first of them on the line, for a command that may have no score.</summary>
    public Option? FirstGiven(ParseResult line) =>
        Array.Find<Option>([solo, mute, set, input], option => line.GetResult(option) is { Implicit: false });

    public string? InputFile(ParseResult line) => line.GetValue(input);

    /// <summary>Reads a score, as the options change it.</summary>
    public Score Load(ParseResult line, string path, LoadedFiles? files = null) =>
        Apply(line, ScoreReader.Load(path, files), files);

    /// <summary>A score as the options change it.</summary>
    public Score Apply(ParseResult line, Score score, LoadedFiles? files)
    {
        if (FirstGiven(line) is null)
        {
            return score;
        }

        if (InputFile(line) is { } file)
        {
            score = WithInput(score, file, files);
        }

        if (set.Apply(line, score) is var held && !ReferenceEquals(held, score))
        {
            (score = held).ValidateStreams();
        }

        score = Apply(line, mute, Apply(line, solo, score, Solo), Mute);
        return score.Grains.Count > 0 || score.Streams.Any(stream => !stream.Mute)
            ? score
            : score with { Warnings = [.. score.Warnings, "every stream is muted, so there are no grains"] };

        static Score Solo(Score score, string[] names) => score.Solo(names);
        static Score Mute(Score score, string[] names) => score.Mute(names);
    }

    private static Score WithInput(Score score, string file, LoadedFiles? files)
    {
        if (file is "" or ['-', ..])
        {
            throw new UsageException($"--input takes the name of a file, not '{file}'");
        }

        try
        {
            return score.HasInput
                ? score.WithInput(file, files)
                : score with { Warnings = [.. score.Warnings, "--input does nothing, as no source has the key input"] };
        }
        catch (GrainerException misfit)
        {
            throw new GrainerException($"--input: {misfit.Message}", misfit);
        }
    }

    private static Score Apply(
        ParseResult line, Option<string[]> option, Score score, Func<Score, string[], Score> change)
    {
        if (line.GetValue(option) is not { Length: > 0 } lists)
        {
            return score;
        }

        try
        {
            return change(score, [.. lists.SelectMany(list => Split(list, score))]);
        }
        catch (GrainerException unknown)
        {
            throw new GrainerException($"{option.Name}: {unknown.Message}", unknown);
        }
    }

    // A stream's own name may hold a comma.
    private static string[] Split(string list, Score score) =>
        score.Streams.Any(stream => stream.Name is { } name && UnicodeForm.AreSame(name, list))
            ? [list]
            : list.Split(',', StringSplitOptions.TrimEntries);

    private static Option<string[]> Names(string name, string description) =>
        new(name) { HelpName = "A,B", Description = description };
}
