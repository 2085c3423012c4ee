using System.CommandLine;
using System.Globalization;
using Grainer.Ambisonics;
using Grainer.Ambisonics.Binaural;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Scores;
using Grainer.Scores.Format;
using Grainer.SoundFiles;

namespace Grainer.Cli.Commands.Flags;

/// <summary>The options that say what kind of sound a command makes. Each overrides the score or the default.</summary>
internal sealed class OutputFlags
{
    private readonly ChoiceFlag format;

    private readonly IntegerFlag order = new(
        "--order", "N", "Ambisonic order, from 1 (4 channels) to 7 (64)", 1, Harmonics.MaxOrder);

    private readonly IntegerFlag rate = new("--rate", "HZ", "Sample rate", Limits.MinRate, Limits.MaxRate);

    private readonly ChoiceFlag bits = new(
        "--bits", "Sample size: 16 and 24 are dithered integers, 32 is floating point", "16", "24", "32");

    private readonly Option<string> hrtf = new("--hrtf")
    {
        HelpName = "FILE.sofa",
        Description = "A measured head for the format binaural, in place of the computed one",
    };

    private readonly IntegerFlag seed = SeedFlag();
    private readonly QualityFlag? quality;

    private readonly Option<string> layout = new("--layout")
    {
        HelpName = "NAME|FILE",
        Description = $"The loudspeakers to decode for: {StandardLayouts.Choices}",
    };

    private readonly NumberFlag crossover = new(
        "--crossover", "HZ", "Send what lies below to the layout's subwoofers",
        Crossover.Lowest, Crossover.Highest, "Hz");

    // Read once, as a score that plays is amended at each edit.
    private LoudspeakerLayout? loudspeakers;

    /// <summary>Adds the options to a command.</summary>
    public OutputFlags(Command command, bool bFormatOnly = false, bool seeded = true)
    {
        format = bFormatOnly
            ? new("--format", "The B-format convention", "ambix", "fuma")
            : new(
                "--format", "B-format, stereo (uhj), headphones (binaural) or loudspeakers",
                "ambix", "fuma", "uhj", "binaural", "speakers");
        foreach (Option option in new Option[] { format, order, rate, bits })
        {
            command.Add(option);
        }

        if (!bFormatOnly)
        {
            command.Add(hrtf);
            layout.CompletionSources.Add([.. StandardLayouts.Names]);
            command.Add(layout);
            command.Add(crossover);
        }

        if (seeded)
        {
            command.Add(seed);
        }

        // A command that has a seed and every format has a score.
        quality = seeded && !bFormatOnly ? new QualityFlag(command) : null;
    }

    public static IntegerFlag SeedFlag() =>
        new("--seed", "N", "Seed of the random draws: another number gives another take", long.MinValue, long.MaxValue);

    /// <summary>The output that the options ask for, if they do.</summary>
    public OutputSettings? Asked(ParseResult line) =>
        (format.In(line) ?? line.GetValue(hrtf) ?? line.GetValue(layout)) is null
            ? null
            : Apply(line, new Score(), null).Output;

    /// <summary>The score as the options change it, for an output at <paramref name="path"/>.</summary>
    public Score Apply(ParseResult line, Score score, string? path, LoadedFiles? files = null)
    {
        OutputFormat chosen = FormatOf(line, path, score.Output.Format);
        int size = BitsOf(line, path, score.Output.Bits);
        string? sofa = ValueFor(line, hrtf, OutputFormat.Binaural, chosen);
        string? speakers = ValueFor(line, layout, OutputFormat.Speakers, chosen);
        LoudspeakerLayout? found = speakers is null ? null : loudspeakers ??= LoudspeakerLayout.Find(
            speakers, speakers);
        return WithCrossover(line, score with
        {
            Rate = (int)(rate.In(line) ?? score.Rate),
            Seed = seed.In(line) ?? score.Seed,
            Quality = quality?.In(line) ?? score.Quality,
            Output = score.Output with
            {
                Format = chosen,
                Order = (int)(order.In(line) ?? score.Output.Order),
                Bits = size,
                Head = sofa is null
                    ? score.Output.Head
                    : LoadedFiles.Get(files, [sofa], null, () => Head.FromSofa(sofa)),
                Layout = found ?? score.Output.Layout,
            },
            Warnings = found is null ? score.Warnings : [.. score.Warnings, .. found.Warnings],
        });
    }

    private Score WithCrossover(ParseResult line, Score score)
    {
        OutputSettings output = score.Output;
        if (crossover.In(line) is { } hertz)
        {
            return output.Format == OutputFormat.Speakers
                ? score with { Output = output with { Crossover = hertz } }
                : throw new UsageException("--crossover is for loudspeakers: give a --layout that has a subwoofer");
        }

        return score.WithoutUnfitCrossover();
    }

    /// <summary>The value of an option that goes with only one format.</summary>
    private string? ValueFor(ParseResult line, Option<string> option, OutputFormat needed, OutputFormat chosen)
    {
        string? value = line.GetValue(option);
        if (value is not null && chosen != needed)
        {
            string name = needed.ToString().ToLowerInvariant();
            throw new UsageException($"{option.Name} is for --format {name}, not {format.In(line) ?? "an .amb file"}");
        }

        return value;
    }

    private int BitsOf(ParseResult line, string? path, int usual)
    {
        if (bits.In(line) is not { } text)
        {
            return SoundTarget.BitsFor(path ?? "", usual);
        }

        int size = int.Parse(text, CultureInfo.InvariantCulture);
        return SoundTarget.BitsFor(path ?? "", size) == size
            ? size
            : throw new UsageException(
                $"{path} cannot hold --bits {size}, as FLAC has no floating point: choose 24 or 16, or name it .wav");
    }

    // The option comes first, then what the file's name implies.
    private OutputFormat FormatOf(ParseResult line, string? path, OutputFormat usual)
    {
        OutputFormat? asked = format.In(line) is { } word ? Enum.Parse<OutputFormat>(word, ignoreCase: true) : null;
        usual = (line.GetValue(hrtf), line.GetValue(layout)) switch
        {
            (null, null) => usual,
            (_, null) => OutputFormat.Binaural,
            (null, _) => OutputFormat.Speakers,
            _ => throw new UsageException("--hrtf is for headphones and --layout for loudspeakers: give one of them"),
        };

        if (path == "-")
        {
            throw new UsageException("-o needs the name of a file: a sound cannot go to standard output");
        }

        return (SoundTarget.ContainerOf(path ?? ""), asked) switch
        {
            (Container.Amb, null or OutputFormat.FuMa) => OutputFormat.FuMa,
            (Container.Amb, _) => throw new UsageException(
                $"{path} cannot hold --format {format.In(line)}, as an .amb file is always FuMa: name it .wav"),
            (Container.Caf, OutputFormat.FuMa) => throw new UsageException(
                $"{path} cannot hold --format fuma, as B-format in a .caf file is always AmbiX: name it .amb or .wav"),
            (Container.Caf, null) when usual == OutputFormat.FuMa => OutputFormat.AmbiX,
            _ => asked ?? usual,
        };
    }
}
