using System.CommandLine;
using System.Text.Json.Nodes;
using Grainer.Ambisonics;
using Grainer.Cli.Bench;
using Grainer.Cli.Commands.Flags;
using Grainer.Cli.Terminal;
using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Cli.Commands;

/// <summary><c>grainer bench</c>: how fast this computer renders the standard scenes, or a given piece.</summary>
internal sealed class BenchCommand : ToolCommand
{
    private readonly Argument<string> scorePath = ScoreArgument("A score to time in place of the standard jobs");

    private readonly IntegerFlag threads = new(
        "--threads", "N", "Threads to use; by default, one for each core", 1, MostThreads);

    private readonly IntegerFlag order = new(
        "--order", "N", "The Ambisonic order; by default 3, or the score's own", 1, Harmonics.MaxOrder);

    private readonly Option<bool> json = new("--json") { Description = "Print the figures as JSON" };
    private readonly ScoreFlags scoreFlags;
    private readonly QualityFlag quality;

    public BenchCommand() : base("bench", "Measure how many grains this computer renders, or how fast a score runs.")
    {
        scorePath.Arity = ArgumentArity.ZeroOrOne;
        Add(scorePath);
        Add(threads);
        Add(order);
        quality = new QualityFlag(this);
        scoreFlags = new ScoreFlags(this);
        Add(json);
    }

    public override IReadOnlyList<string> Examples =>
        ["grainer bench", "grainer bench --threads 1 --order 1 --json", "grainer bench piece.yaml"];

    protected override void Run(ParseResult line)
    {
        string? path = line.GetValue(scorePath);
        if (path is ['-', _, ..] && !File.Exists(path))
        {
            IEnumerable<string> flags = Options.Select(option => option.Name);
            throw new UsageException($"there is no option {path}: the options are {string.Join(", ", flags)}");
        }

        if (path is null && scoreFlags.FirstGiven(line) is { } given)
        {
            throw new UsageException($"{given.Name} is for a score: name one to time");
        }

        if (path is null && quality.In(line) is not null)
        {
            throw new UsageException("--quality is for a score: name one to time");
        }

        Score? score = path is null ? null : scoreFlags.Load(line, path);
        Warn(score?.Warnings ?? []);
        int threadCount = (int?)threads.In(line) ?? Environment.ProcessorCount;
        OutputSettings output = score?.Output ?? new();
        output = output with { Order = (int?)order.In(line) ?? output.Order };

        // The text appears line by line as it is measured, and the JSON at the end.
        TextWriter text = line.GetValue(json) ? TextWriter.Null : Console.Out;
        text.WriteLine($"{Processor.Name}, {Lanes.Width}-bit vectors, {Words.Count(threadCount, "thread")}");
        var report = new JsonObject
        {
            ["processor"] = Processor.Name,
            ["vectorBits"] = Lanes.Width,
            ["threads"] = threadCount,
            ["order"] = output.Order,
            ["rate"] = score?.Rate ?? Scene.Rate,
        };
        if (score is null)
        {
            report["jobs"] = TimeScenes(output.Order, threadCount, text);
        }
        else
        {
            report["score"] = path;
            score = score with { Output = output, Quality = quality.In(line) ?? score.Quality };
            Describe(ScoreTiming.Measure(score, threadCount), report, text);
        }

        if (line.GetValue(json))
        {
            Console.WriteLine(report.ToJsonString());
        }
    }

    private static JsonArray TimeScenes(int order, int threads, TextWriter text)
    {
        text.WriteLine($"Grains of {Scene.GrainDuration * 1000} ms at {Scene.Rate} Hz, order {order}, in real time:");
        text.WriteLine();
        text.WriteLine($"{"job",-9}{"grains/s",12}{"at once",10}");
        JsonArray jobs = [];
        foreach (Scene scene in Scene.All)
        {
            var capacity = Capacity.Measure(scene, order, threads);
            double grains = Math.Round(capacity.GrainsPerSecond), overlap = Math.Floor(capacity.Overlap);
            text.WriteLine($"{scene.Name,-9}{grains,12:N0}{overlap,10:N0}   {scene.Description}");
            JsonNode job =
                new JsonObject { ["name"] = scene.Name, ["grainsPerSecond"] = grains, ["overlap"] = overlap };
            jobs.Add(job);
        }

        return jobs;
    }

    private static void Describe(ScoreTiming timing, JsonObject report, TextWriter text)
    {
        (Stretch whole, Stretch slowest) = (timing.Whole, timing.Slowest);
        report["complete"] = timing.IsComplete;
        report["seconds"] = whole.Seconds;
        report["timedSeconds"] = timing.TimedSeconds;
        report["grains"] = Math.Round(whole.Grains);
        report["elapsed"] = whole.Elapsed;
        report["speed"] = whole.Speed;
        report["grainsPerSecond"] = whole.GrainsPerSecond;
        report["slowest"] =
            new JsonObject { ["from"] = slowest.Start, ["to"] = slowest.End, ["speed"] = slowest.Speed };

        string basis = timing.IsComplete ? "" : $" (estimated from {Words.Length(timing.TimedSeconds)} of it)";
        text.WriteLine(
            $"{Words.Length(whole.Seconds)} of sound: {Words.Speed(whole.Speed)}, " +
            $"{whole.GrainsPerSecond:N0} grains a second{basis}");
        text.WriteLine(
            $"Slowest stretch: {Words.Length(slowest.Start)} to {Words.Length(slowest.End)}, " +
            Words.Speed(slowest.Speed));
        string subject = timing.IsComplete ? "It" : "What was timed";
        text.WriteLine(slowest.Speed switch
        {
            < 1 => "It is too slow to play live on this computer.",
            < 2 => $"{subject} is fast enough to play live, with little to spare.",
            _ => $"{subject} is fast enough to play live.",
        });
    }
}
