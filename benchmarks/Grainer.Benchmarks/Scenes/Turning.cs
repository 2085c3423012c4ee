using BenchmarkDotNet.Attributes;
using Grainer.Ambisonics;
using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.Rendering.Placing;
using Grainer.Scores;

namespace Grainer.Benchmarks.Scenes;

/// <summary>One second of a field, turned by a head whose three angles all move.</summary>
[BenchmarkCategory("scenes")]
public class Turning
{
    private const int Seconds = 4;

    private AlignedBuffer field = new(0);
    private HeadTurn? turn;

    [Params(1, 3, 7)]
    public int Order { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        field = new AlignedBuffer(Harmonics.ChannelCount(Order) * Block.Frames);
        Scene.Noise.Samples.AsSpan(0, field.Length).CopyTo(field.Span);
        turn = new HeadTurn(Order, Scene.Rate, Lanes.Width, isUnderWay: false);
        var score = new Score
        {
            Streams = [new() { Length = Seconds }],
            Listener = new() { Yaw = Value.Line(0, 720), Pitch = Value.Drift(-40, 40), Roll = Value.Drift(-20, 20) },
        };
        turn.Follow(Listener.Of(score), 0);
    }

    [Benchmark(OperationsPerInvoke = Seconds)]
    public void Turn()
    {
        for (int block = 0; block < Seconds * Scene.Rate / Block.Frames; block++)
        {
            turn!.At(block).Turn(field.Span);
        }
    }
}
