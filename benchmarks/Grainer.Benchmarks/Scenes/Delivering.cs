using BenchmarkDotNet.Attributes;
using Grainer.Cli.Bench;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.SoundFiles;

namespace Grainer.Benchmarks.Scenes;

/// <summary>Ten seconds of eight streams in a room, saved plainly, to a loudness, and with stems.</summary>
[BenchmarkCategory("scenes")]
public class Delivering
{
    private const int Streams = 8, Seconds = 10;

    private readonly Score score = Piece(density: 2000), sparse = Piece(density: 1);
    private string folder = "";

    private string Mix => Path.Join(folder, "mix.wav");

    [GlobalSetup]
    public void Start() => folder = Directory.CreateTempSubdirectory("grainer-").FullName;

    [GlobalCleanup]
    public void End() => Directory.Delete(folder, recursive: true);

    [Benchmark(Baseline = true)]
    public SavedSound Plain() => Save(score, new());

    [Benchmark]
    public SavedSound Loudness() => Save(score, new() { Loudness = -23 });

    [Benchmark]
    public SavedStems Stems() => score.SaveWithStems(Mix, folder);

    /// <summary>What the stems' files and reverbs cost with hardly a grain in them.</summary>
    [Benchmark]
    public void WritingAndReverbs()
    {
        for (int i = 0; i < Streams; i++)
        {
            Save(sparse, new());
        }
    }

    private static Score Piece(double density)
    {
        Score one = Scene.Room.ToScore(density, Seconds);
        return one with { Streams = [.. Enumerable.Repeat(one.Streams[0], Streams)] };
    }

    private SavedSound Save(Score piece, SaveOptions options)
    {
        using var renderer = new Renderer(piece);
        return renderer.Save(Mix, options);
    }
}
