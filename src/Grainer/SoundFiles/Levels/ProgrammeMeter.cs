using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.SoundFiles.Levels;

/// <summary>The loudness and the true peak of the interleaved samples that pass, in constant memory.</summary>
internal sealed class ProgrammeMeter
{
    private readonly int channels;
    private readonly float[] frames, planar;
    private readonly LoudnessMeter loudness;
    private readonly TruePeakMeter truePeak;

    // B-format is as loud as its UHJ.
    private readonly ChannelSet? set;
    private readonly Decoder? uhj;
    private readonly float[] field = new float[4 * Block.Frames], stereo = new float[2 * Block.Frames];

    // The samples that wait for their block to fill, and the frames that are yet to come out of the UHJ encoder.
    private int filled, owed;
    private int blocksLate;

    /// <summary>For channels that go to loudspeakers, each with a factor on its power.</summary>
    public ProgrammeMeter(int rate, double[] weights) : this(rate, weights.Length, weights)
    {
    }

    private ProgrammeMeter(int rate, int channels, ChannelSet set) : this(rate, channels, [1, 1])
    {
        this.set = set;
        uhj = new UhjEncoder(rate);
        blocksLate = uhj.Latency / Block.Frames;
    }

    private ProgrammeMeter(int rate, int channels, double[] weights)
    {
        this.channels = channels;
        (frames, planar) = (new float[channels * Block.Frames], new float[channels * Block.Frames]);
        (loudness, truePeak) = (new LoudnessMeter(rate, weights), new TruePeakMeter(channels));
    }

    public LoudnessGate Gate => loudness.Gate;

    /// <summary>In dBTP, over all channels; null for silence.</summary>
    public double? TruePeak =>
        truePeak.Peak > 0 ? 20 * Math.Log10(Math.Min(truePeak.Peak, (double)float.MaxValue)) : null;

    /// <summary>For channels as a file describes them.</summary>
    public static ProgrammeMeter For(ChannelMap map, int rate, int channels) => map.FieldIn(channels) is { } set
        ? new ProgrammeMeter(rate, channels, set)
        : new ProgrammeMeter(rate, ChannelWeights.Of(map, channels));

    public void Add(ReadOnlySpan<float> samples)
    {
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, frames.Length - filled);
            samples[..count].CopyTo(frames.AsSpan(filled));
            samples = samples[count..];
            if ((filled += count) == frames.Length)
            {
                MeasureBlock();
            }
        }
    }

    /// <summary>Ends the sound. The figures hold only after this.</summary>
    public void Finish()
    {
        do
        {
            frames.AsSpan(filled).Clear();
            MeasureBlock();
        }
        while (owed > 0);

        loudness.Finish();
        truePeak.Finish();
    }

    [MethodImpl(Lanes.Kernel)]
    private void MeasureBlock()
    {
        ReadOnlySpan<float> input = frames;
        for (int channel = 0; channel < channels; channel++)
        {
            Span<float> samples = planar.AsSpan(channel * Block.Frames, Block.Frames);
            for (int n = 0, from = channel; n < samples.Length; n++, from += channels)
            {
                samples[n] = input[from];
            }
        }

        truePeak.Add(planar);
        (owed, filled) = (owed + (filled / channels), 0);
        float[] heard = set is null ? planar : Encode(set);
        if (blocksLate > 0)
        {
            blocksLate--;
            return;
        }

        int count = Math.Min(owed, Block.Frames);
        loudness.Add(heard, count);
        owed -= count;
    }

    private float[] Encode(ChannelSet set)
    {
        for (int channel = 0; channel < set.Count; channel++)
        {
            int at = set.Component(channel) * Block.Frames;
            if (at < field.Length)
            {
                ReadOnlySpan<float> samples = planar.AsSpan(channel * Block.Frames, Block.Frames);
                Gain.Apply(samples, 1 / set.Weight(channel), field.AsSpan(at, Block.Frames));
            }
        }

        uhj!.Process(field, stereo);
        return stereo;
    }
}
