using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>Two filters in a row, run in place over some channels of planar blocks.</summary>
internal sealed unsafe class BiquadPair(Biquad first, Biquad second, int[] channels)
{
    private const int Quad = 4;

    private readonly double[] states = new double[(channels.Length + Quad - 1) / Quad * 2 * Biquad.StateLength];
    private readonly AlignedBuffer ends = new(Quad * Block.Frames), between = new(Quad * Block.Frames);

    [MethodImpl(Lanes.Kernel)]
    public void Process(Span<float> block)
    {
        Span<double> state = states;
        for (int at = 0; at < channels.Length; at += Quad, state = state[(2 * Biquad.StateLength)..])
        {
            ReadOnlySpan<int> quad = channels.AsSpan(at, Math.Min(Quad, channels.Length - at));
            ends.Span.Clear();
            for (int i = 0; i < quad.Length; i++)
            {
                block.Slice(quad[i] * Block.Frames, Block.Frames).CopyTo(ends.Span[(i * Block.Frames)..]);
            }

            between.Span.Clear();
            first.AddFour(ends.Pointer, between.Pointer, state);
            ends.Span.Clear();
            second.AddFour(between.Pointer, ends.Pointer, state[Biquad.StateLength..]);
            for (int i = 0; i < quad.Length; i++)
            {
                ends.Span.Slice(i * Block.Frames, Block.Frames).CopyTo(block[(quad[i] * Block.Frames)..]);
            }
        }
    }
}
