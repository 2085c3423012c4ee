using Grainer.Cli.Bench;
using Grainer.Dsp;
using Grainer.Rendering;
using Grainer.Rendering.Jobs;
using Grainer.Rendering.Placing;
using Grainer.Scheduling;
using Grainer.Scores;

namespace Grainer.Benchmarks.Kernels;

/// <summary>Adding delayed, weighted copies of a grain to a bus.</summary>
/// <param name="copies">For each grain.</param>
/// <param name="channels">Of each copy.</param>
/// <param name="spread">The frames over which the copies start.</param>
public abstract unsafe class Mixing(int copies, int channels, int spread) : KernelBenchmark
{
    private const int Margin = TapMixer.TileFrames, Stride = Frames + Margin;

    private readonly AlignedBuffer voices = new(Margin + (Batch * Stride));
    private readonly AlignedBuffer gains = NoiseBuffer(Batch * copies * channels);
    private readonly float[] bus = new float[channels * (spread + Frames)];

    protected override void RunPlain()
    {
        for (int tap = 0; tap < Batch * copies; tap++)
        {
            ReadOnlySpan<float> voice = voices.Span.Slice(Offset(tap / copies), Frames);
            for (int channel = 0; channel < channels; channel++)
            {
                Span<float> target = bus.AsSpan((channel * (spread + Frames)) + Start(tap), Frames);
                float gain = gains.Pointer[(tap * channels) + channel];
                for (int n = 0; n < voice.Length; n++)
                {
                    target[n] += gain * voice[n];
                }
            }
        }
    }

    private protected override Action Prepare<T>()
    {
        for (int grain = 0; grain < Batch; grain++)
        {
            Noise.AsSpan(grain * Frames, Frames).CopyTo(voices.Span[Offset(grain)..]);
        }

        Score score = Scene.Cloud.ToScore(1);
        var job = new Job(new Pages(new PagePool(new Setup(score, new Scheduler(score), order: 3))));
        var mixer = new TapMixer<T>();
        mixer.Reserve(Batch * copies);
        return () =>
        {
            for (int tap = 0; tap < Batch * copies; tap++)
            {
                int firstGain = ((tap & -T.Count) * channels) + (tap & (T.Count - 1));
                mixer.Add(Offset(tap % Batch), Start(tap), Frames, firstGain);
            }

            mixer.Mix(voices.Pointer, gains.Pointer, channels / 4, job, bus: 0);
        };
    }

    private static int Offset(int grain) => Margin + (grain * Stride);

    private int Start(int tap) => (int)(Draw(tap) * (spread - 1));
}

/// <summary>The direct sound at third order.</summary>
public class DirectMixing() : Mixing(copies: 1, channels: 16, spread: Block.Frames);

/// <summary>24 first-order echoes within 170 ms.</summary>
public class EchoMixing() : Mixing(copies: 24, channels: 4, spread: 8192);
