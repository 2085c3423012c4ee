using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Rendering;

/// <summary>
/// Has the kernels compiled on another core while a score is still being read. Compiling them takes longer than most
/// pieces take to render.
/// </summary>
internal static class WarmUp
{
    /// <summary>Renders a few tiny scores in the background, the commonest kernels first.</summary>
    public static void Start()
    {
        // The native build has nothing left to compile.
        if (RuntimeFeature.IsDynamicCodeCompiled)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    /// <summary>Returns once they are rendered.</summary>
    public static void Run()
    {
        var grain = new Grain { Duration = 0.001, Pitch = 1.1 };
        var plain = new Score
        {
            Sources = new Dictionary<string, Source> { ["click"] = new SampledSource([1], 48000, loop: false) },
            Grains = [grain],
        };
        var filter = new WallFilter { Type = WallFilterType.Peak, Frequency = 1000, Gain = 0.5 };
        Score[] scores =
        [
            plain,
            plain with { Grains = [grain with { Bins = new() { Count = 1 } }], Analysis = new() { Size = 32 } },
            plain with { Room = new() { Walls = [new() { Side = WallSide.Floor, Distance = 1, Filter = filter }] } },
        ];
        var frames = new float[16];
        foreach (Score score in scores)
        {
            new Renderer(score, new() { Threads = 1 }, Lanes.Width).Read(frames);
        }
    }
}
