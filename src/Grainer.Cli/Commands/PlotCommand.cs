using System.CommandLine;
using Grainer.Ambisonics;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Plots;
using Grainer.Descriptors;
using Grainer.Files;
using Grainer.Partials;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer plot</c>: a picture of a score, a sound or a file of partials.</summary>
internal sealed class PlotCommand : ToolCommand
{
    private const string AScore = "a score", ASound = "a sound", SomePartials = "a file of partials";

    private readonly Argument<string> inputPath = new("file")
    {
        Description = "A score, a sound, or an ATS, .het or CSV file of partials",
    };

    private readonly Option<string> outputPath = OutputOption("The picture, .png or .svg; by default, FILE's name.png");
    private readonly SizeFlag size = new();
    private readonly IntegerFlag seed = OutputFlags.SeedFlag();
    private readonly ScoreFlags scoreFlags;
    private readonly InputFormatFlag inputFormat = new();
    private readonly IntegerFlag partial = new("--partial", "N", "Draw one partial, counted from 0", 0, int.MaxValue);

    private readonly Option<bool> noDivide = new("--no-divide")
    {
        Description = "Do not divide the partials' frequencies by their harmonic numbers",
    };

    public PlotCommand() : base("plot", "Draw a score, a sound or a file of partials as a PNG or SVG picture.")
    {
        Add(inputPath);
        foreach (Option option in (Option[])[outputPath, size, seed, inputFormat.Option, partial, noDivide])
        {
            Add(option);
        }

        scoreFlags = new ScoreFlags(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "grainer plot piece.yaml -o piece.png",
        "grainer plot field.wav --input-format ambix -o field.svg",
        "grainer plot trumpet.het --partial 2 --size 1200x800",
    ];

    protected override void Run(ParseResult line)
    {
        string input = line.GetRequiredValue(inputPath);
        FileFault.CheckName(input);
        string output = line.GetValue(outputPath) ?? $"{Path.GetFileNameWithoutExtension(input)}.png";
        bool isSvg = Path.GetExtension(output).ToLowerInvariant() switch
        {
            ".svg" => true,
            ".png" => false,
            _ => throw new GrainerException($"{output} must end in .png or .svg to hold a picture"),
        };

        string kind = KindOf(input);
        Allow(seed, AScore);
        Allow(scoreFlags.FirstGiven(line), AScore);
        Allow(inputFormat.Option, ASound);
        Allow(partial, SomePartials);
        Allow(noDivide, SomePartials);
        Score? score = kind == AScore ? scoreFlags.Load(line, input) : null;

        // A score and its render often share a name, and so the name that their pictures get.
        string name = Path.GetFileName(input);
        bool displaces = line.GetValue(outputPath) is null && File.Exists(output) && !PngTitle.IsIn(output, name);
        OutputFile.Write(output, score?.InputFiles ?? [input], seeks: false, file =>
        {
            using Sheet sheet = kind switch
            {
                AScore => OfScore(line, input, score!),
                ASound => OfSound(line, input),
                _ => OfPartials(line, input),
            };
            (int width, int height) = size.In(line);
            file.Stream.Write(isSvg ? sheet.ToSvg(width, height) : sheet.ToPng(width, height));
        });
        if (displaces)
        {
            Warn([$"replaced {output}, which may have shown another file than {name}: -o gives each its own picture"]);
        }

        void Allow(Option? option, string owner)
        {
            bool isGiven = option is not null && line.GetResult(option) is { Implicit: false };
            if (isGiven && kind != owner && File.Exists(input))
            {
                throw new UsageException($"{option!.Name} is for {owner}, and {input} is {kind}");
            }
        }
    }

    // A score may have any name, but unlike a sound it is text.
    private static string KindOf(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".yaml" or ".yml" or ".json")
        {
            return AScore;
        }

        if (PartialFile.Holds(path))
        {
            return SomePartials;
        }

        using FileStream file = InputFile.Open(path);
        Span<byte> head = stackalloc byte[512];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return head.Contains((byte)':') && !head.ContainsAnyInRange((byte)0, (byte)8) ? AScore : ASound;
    }

    private Sheet OfScore(ParseResult line, string path, Score score)
    {
        Warn(score.Warnings);
        return ScorePicture.Of(Path.GetFileName(path), score with { Seed = seed.In(line) ?? score.Seed });
    }

    private Sheet OfSound(ParseResult line, string path)
    {
        using SoundReader sound = SoundReader.Open(path);
        Warn(sound.Warnings);
        bool isField = sound.Map.Convention is not null || inputFormat.Option.In(line) is not null;
        ChannelSet? field = isField ? inputFormat.ChannelsOf(line, path, sound, Warn) : null;
        if (!isField && sound.Map.Mask == 0 && sound.Channels > 2
            && ChannelSet.Find(Convention.N3D, sound.Channels) is not null)
        {
            Warn([$"if {path} is B-format, give --input-format ambix, fuma or n3d to see its directions"]);
        }

        Source? mono = sound.Frames > 0 ? Source.FromFile(path, field is null ? null : 1) : null;
        Task describing = Task.Run(() => Descriptors.Description.Prepare(
            mono is null ? [] : [mono.Description], Analyses.Pitch | Analyses.Onsets));
        var survey = new SoundSurvey(sound, field);
        describing.GetAwaiter().GetResult();
        return SoundPicture.Of(Path.GetFileName(path), survey, mono?.Describe());
    }

    private Sheet OfPartials(ParseResult line, string path)
    {
        PartialModel model = ReadPartials(path);
        var picture = new PartialsPicture(Path.GetFileName(path), model, divides: !line.GetValue(noDivide));
        int count = model.Partials.Count;
        return partial.In(line) switch
        {
            null => picture.OfAll(),
            long number when number < count => picture.OfOne((int)number),
            long number => throw new GrainerException(
                $"{path} has no partial {number}: " + (count > 0 ? $"they run from 0 to {count - 1}" : "it has none")),
        };
    }
}
