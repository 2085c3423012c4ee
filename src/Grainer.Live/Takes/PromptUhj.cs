using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering;
using NAudio.Wave;

namespace Grainer.Live.Takes;

/// <summary>First-order FuMa as UHJ, read no further ahead than it is played, and at most a block at a time.</summary>
internal sealed class PromptUhj
{
    private const int FieldChannels = AllpassUhjEncoder.FieldChannels;

    private readonly Renderer source;
    private readonly AllpassUhjEncoder encoder;
    private readonly float[] block = new float[Block.Frames * FieldChannels];
    private int tailLeft;

    public PromptUhj(Renderer source)
    {
        this.source = source;
        WaveFormat = WaveFormat.CreateIeeeFloatWaveFormat(source.WaveFormat.SampleRate, 2);
        encoder = new AllpassUhjEncoder(WaveFormat.SampleRate);
    }

    public WaveFormat WaveFormat { get; }

    public int Read(Span<float> buffer)
    {
        int wanted = buffer.Length / 2;
        Span<float> field = block.AsSpan(0, wanted * FieldChannels);
        field.Clear();
        int frames = source.Read(field) / FieldChannels;
        if (frames > 0)
        {
            tailLeft = encoder.Tail;
        }

        int ringing = Math.Min(wanted - frames, tailLeft);
        tailLeft -= ringing;
        frames += ringing;
        encoder.Process(field[..(frames * FieldChannels)], buffer);
        return 2 * frames;
    }
}
