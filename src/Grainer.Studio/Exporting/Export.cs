using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grainer.Ambisonics;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.Files;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Studio.Documents;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Exporting;

/// <summary>Renders a page's text to a file beside the score, as <c>grainer render</c> would.</summary>
internal static class Export
{
    // The other cores are left to the sound that plays.
    private static readonly int Threads = Math.Max(1, Environment.ProcessorCount / 2);

    public static void Answer(Tab tab)
    {
        tab.Talk.On<Document.Nothing, Choices>("outputs", ExportJson.Default, _ => ChoicesFor(tab.Draft));

        // As the latest question cancels the one before it, one with no job is how the page cancels.
        tab.Talk.OnLatest<Asked, Outcome?>(
            "export", ExportJson.Default, (asked, stop) => asked.Job is { } job ? Run(tab, job, stop) : null);
    }

    private static Choices ChoicesFor(Draft draft)
    {
        OutputSettings output = draft.Score?.Output ?? new();
        string stem = PlainName.From(Path.GetFileNameWithoutExtension(draft.Path ?? ""));

        // A score is often named after its source.
        bool isTaken = draft.Score?.InputFiles.Any(file => Path.GetFileNameWithoutExtension(file) == stem) ?? false;
        return new Choices(
            isTaken ? $"{stem}-render" : stem, output.Format.ToString().ToLowerInvariant(), output.Order, output.Bits,
            output.Layout is { } own ? Path.GetFileName(own.Name) : null, StandardLayouts.Names);
    }

    private static Outcome Run(Tab tab, Job job, CancellationToken stop)
    {
        string scorePath = tab.Draft.Path ?? throw new GrainerException("no score is open");
        if (job.Name != PlainName.From(job.Name) || !Path.HasExtension(job.Name))
        {
            throw new GrainerException("the file goes beside the score: give it a plain name, with no folder, no "
                + "leading dot and none of \\ / : * ? \" < > |");
        }

        string folder = Path.GetDirectoryName(scorePath)!, path = StoredName.Of(Path.Join(folder, job.Name));
        Score score = Configured(tab.Options.Amend(Score.Parse(job.Text, folder), null), job);
        score = score with { InputFiles = [.. score.InputFiles, scorePath] };
        if (RealPath.IsAmong(path, RendererFile.TargetFor(score, path).Inputs))
        {
            throw new GrainerException($"{job.Name} is one of the score's inputs: choose another name");
        }

        if (!job.MayReplace && !PlainName.IsFree(path))
        {
            return new Outcome(null);
        }

        var progress = new Progress(tab.Talk, job.MayReplace ? null : path);
        using var renderer = new Renderer(
            score, new() { Threads = Threads, From = job.From, To = job.To, Progress = progress, Cancellation = stop });
        SavedSound saved = renderer.Save(path, new() { Normalize = job.Normalize, Loudness = job.Loudness });
        return new Outcome(new Report(
            (double)saved.Frames / score.Rate, saved.Channels, saved.Peak, saved.ClippedSamples, saved.Loudness,
            [.. score.Warnings.Union(renderer.Warnings)]));
    }

    private static Score Configured(Score score, Job job) => (score with
    {
        Output = score.Output with
        {
            Format = Enum.TryParse(job.Format, ignoreCase: true, out OutputFormat format)
                ? format
                : throw new GrainerException($"there is no format '{job.Format}'"),
            Order = job.Order,
            Bits = job.Bits,
            Layout = job.Layout is null ? score.Output.Layout : LoudspeakerLayout.Named(job.Layout),
        },
    }).WithoutUnfitCrossover();

    internal sealed record Choices(
        string Stem, string Format, int Order, int Bits, string? OwnLayout, IReadOnlyList<string> Layouts);

    internal sealed record Asked(Job? Job);

    internal sealed record Job(
        string Text, string Name, bool MayReplace, string Format, int Order, string? Layout, int Bits,
        double? Normalize, double? Loudness, double From, double? To);

    /// <summary>There is no report if the name is taken.</summary>
    internal sealed record Outcome(Report? Report);

    internal sealed record Report(
        double Seconds, int Channels, double Peak, long Clipped, double? Loudness, IReadOnlyList<string> Warnings);

    /// <summary>Tells the page ten times a second, and stops if another file has taken a name that was free.</summary>
    private sealed class Progress(Conversation talk, string? freePath) : IProgress<double>
    {
        private long told;

        public void Report(double value)
        {
            if (value < 1 && Stopwatch.GetElapsedTime(told).TotalSeconds < 0.1)
            {
                return;
            }

            if (freePath is not null && !PlainName.IsFree(freePath))
            {
                throw new GrainerException(
                    $"another {Path.GetFileName(freePath)} was made meanwhile, and is left as it is");
            }

            told = Stopwatch.GetTimestamp();
            talk.Tell("exported", ExportJson.Default, value);
        }
    }
}

/// <summary>The messages of <c>Page/protocol/documents.ts</c> that are about exporting.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Document.Nothing))]
[JsonSerializable(typeof(Export.Choices))]
[JsonSerializable(typeof(Export.Asked))]
[JsonSerializable(typeof(Export.Outcome))]
internal sealed partial class ExportJson : JsonSerializerContext;
