using Grainer.Ambisonics;
using Grainer.Dsp;

namespace Grainer.Rendering.Placing;

/// <summary>The part of the field that stops short of the output's order, with a decoder for its own.</summary>
internal sealed class LowerOrder(Decoder decoder)
{
    private readonly AlignedBuffer block = new(Harmonics.ChannelCount(decoder.Order) * Block.Frames);
    private readonly AlignedBuffer decoded = new(decoder.Channels * Block.Frames);

    /// <summary>The planar block to add to, silent at first.</summary>
    public Span<float> Field => block.Span;

    /// <summary>Turns the block, adds it to a planar block of the output, and starts the next.</summary>
    public void AddTo(Span<float> output, Rotation? rotation)
    {
        rotation?.Turn(Field);
        decoder.Process(Field, decoded.Span);
        Gain.Add(decoded.Span, 1, output);
        Field.Clear();
    }
}
