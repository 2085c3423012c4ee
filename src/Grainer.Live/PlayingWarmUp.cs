using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Live;

/// <summary>Has the code compiled that must be quick from the first block on.</summary>
internal static class PlayingWarmUp
{
    /// <summary>
    /// Returns once the kernels are compiled, and holding a key and editing, which must be quick at once.
    /// </summary>
    public static void Run()
    {
        WarmUp.Run();
        var score = new Score
        {
            Sources = new Dictionary<string, Source> { ["click"] = new SampledSource([1], 48000, loop: false) },
            Streams = [new() { Name = "a", Length = 1 }, new() { Length = 1, Notes = Notes.Live }],
        };
        using var performance = new Performance(score, threads: 1);
        performance.Hold("a", "pitch", 2);
        performance.PlayNote(60, 1);
        performance.Reload(score with { Streams = [score.Streams[0] with { Gain = 0.5 }, score.Streams[1]] });
        performance.Read(new float[performance.WaveFormat.Channels]);

        // A piece may come to its first glide or filter long after it has begun.
        var filter = new GrainFilter { Type = GrainFilterType.LowPass, Frequency = 1000 };
        GrainStream stream = score.Streams[0] with { Duration = 0.001, Glide = new() { By = 12 }, Filter = filter };
        score = score with { Streams = [stream, stream with { Name = "b", Bins = new() { Count = 1 } }] };
        new Renderer(score, new() { Threads = 1 }, Lanes.Width).Read(new float[16]);
    }
}
