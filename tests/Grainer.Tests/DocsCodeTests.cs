using System.Text.RegularExpressions;
using Grainer.Ambisonics;
using Grainer.Partials;
using Grainer.Rendering;
using Grainer.Scheduling;
using Grainer.Scores;
using Grainer.SoundFiles;
using Grainer.Sources;
using Grainer.Tests.Support;

namespace Grainer.Tests;

/// <summary>Runs the manual's C#, which stands here word for word.</summary>
[Collection(nameof(DocsCodeTests))]
public sealed class DocsCodeTests : IDisposable
{
    private readonly TempFolder folder = StandIns.Folder();
    private readonly string formerFolder = Environment.CurrentDirectory;

    public DocsCodeTests() => Environment.CurrentDirectory = folder.Root;

    public void Dispose()
    {
        Environment.CurrentDirectory = formerFolder;
        folder.Dispose();
    }

    [Fact]
    public void Every_block_is_one_that_runs_here()
    {
        static string Flat(string code) => Regex.Replace(code, @"\s+", " ");
        string here = Flat(File.ReadAllText(Repository.PathOf("tests/Grainer.Tests/DocsCodeTests.cs")));
        string[] blocks = [.. Page.All.SelectMany(page => page.CodeIn("csharp"))];

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Flat(Regex.Replace(block, @"using [\w.]+;", "")), here));
    }

    [Fact]
    public void The_first_example_saves_four_seconds()
    {
        Score score = Score.Load("examples/first-piece.yaml") with { Seed = 2 };
        Console.WriteLine($"The first grain is at {score.ListGrains().First().Time} s");
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var progress = new Progress<double>(share => Console.Write($"\r{share:P0}"));
        using var renderer = new Renderer(score, new() { To = 4, Progress = progress, Cancellation = stop.Token });
        renderer.Save("opening.wav", new() { Bits = 24, Normalize = -1 });

        Sound opening = SoundFile.Read("opening.wav");
        Assert.Equal(4 * opening.Rate, opening.Frames);
        Assert.Equal(Math.Pow(10, -1 / 20.0), opening.Channels.Max(channel => channel.Max(Math.Abs)), 1e-6);
    }

    [Fact]
    public void The_library_page_builds_a_cloud()
    {
        var score = new Score
        {
            Output = new() { Format = OutputFormat.Binaural },
            Sources = new Dictionary<string, Source> { ["reed"] = Source.FromFile("soundfiles/reed.wav") },
            Room = Room.Box(18, 12, 6),
            Reverb = new() { Decay = 2 },
            Streams =
            [
                new GrainStream
                {
                    Length = 5,
                    Density = Value.Line(20, 200),
                    Duration = Value.Range(0.03, 0.12),
                    Transpose = Value.Pick(-12, 0, 7).Spread(0.1),
                    Azimuth = Value.Follow(Curve.Sine, scale: 90),
                    Band = new() { High = 4000 },
                    Level = -12,
                },
            ],
        };
        using var renderer = new Renderer(score);
        SavedSound saved = renderer.Save("cloud.wav");
        Console.WriteLine($"{renderer.GrainCount} grains, with a peak of {saved.Peak:F2}");

        Assert.InRange(renderer.GrainCount, (5 * 110) - 1, (5 * 110) + 1);
        Assert.InRange(saved.Peak, 0.1, 1);
        Assert.Empty(renderer.Warnings);
    }

    [Fact]
    public void The_page_on_partials_reads_a_model()
    {
        PartialModel flute = PartialModel.Load("flute.ats");
        double hz = flute.Partials[0].Frequency.At(0.5);
        double level = flute.AmplitudeAt(time: 0.5, frequency: 1000);
        (flute with { Noise = [] }).Save("sines.het");

        Assert.Equal(0.58 * 440, hz, 1e-6);
        Assert.InRange(level, 0, 1);
        Assert.Equal(flute.Partials.Count, PartialModel.Load("sines.het").Partials.Count);
    }

    /// <summary>The current folder belongs to the whole process, so nothing may run beside these tests.</summary>
    [CollectionDefinition(nameof(DocsCodeTests), DisableParallelization = true)]
    public sealed class Alone;
}
