using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.SoundFiles.Levels;

/// <summary>Finds the K-weighted power of each 400 ms of a sound, every 100 ms, by ITU-R BS.1770-4.</summary>
internal sealed class LoudnessMeter
{
    private const int StepsPerSecond = 10, StepsPerBlock = 4;

    private readonly int rate;
    private readonly double[] weights;
    private readonly int[] weighted;
    private readonly BiquadPair filters;
    private readonly double[] powers = new double[Block.Frames];

    // A ring of the latest steps, with the one that is being filled.
    private readonly double[] energies = new double[StepsPerBlock];
    private long steps, position;

    /// <param name="rate">The sound's.</param>
    /// <param name="weights">The factor on each channel's power.</param>
    public LoudnessMeter(int rate, double[] weights)
    {
        (this.rate, this.weights) = (rate, weights);
        weighted = [.. Enumerable.Range(0, weights.Length).Where(channel => weights[channel] > 0)];
        filters = new BiquadPair(KWeighting.Shelf(rate), KWeighting.HighPass(rate), weighted);
    }

    public LoudnessGate Gate { get; } = new();

    /// <summary>Takes the first frames of a planar block, and overwrites it. Only the last may be short.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Add(Span<float> block, int frames)
    {
        filters.Process(block);
        Span<double> sums = powers.AsSpan(0, frames);
        sums.Clear();
        foreach (int channel in weighted)
        {
            ReadOnlySpan<float> samples = block.Slice(channel * Block.Frames, sums.Length);
            double weight = weights[channel];
            for (int n = 0; n < sums.Length; n++)
            {
                sums[n] += weight * samples[n] * samples[n];
            }
        }

        long end = StartOf(steps + 1);
        foreach (double power in sums)
        {
            energies[steps % StepsPerBlock] += power;
            if (++position == end)
            {
                EndStep();
                end = StartOf(steps + 1);
            }
        }
    }

    /// <summary>A sound that is too short for one block is measured as one, filled up with silence.</summary>
    public void Finish()
    {
        while (steps < StepsPerBlock)
        {
            EndStep();
        }
    }

    private long StartOf(long step) => Math.Max(step, step * rate / StepsPerSecond);

    private void EndStep()
    {
        if (++steps >= StepsPerBlock)
        {
            Gate.Add(energies.Sum() / (StartOf(steps) - StartOf(steps - StepsPerBlock)));
        }

        energies[steps % StepsPerBlock] = 0;
    }
}
