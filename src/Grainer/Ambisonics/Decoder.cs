using Grainer.Ambisonics.Binaural;
using Grainer.Ambisonics.Loudspeakers;

namespace Grainer.Ambisonics;

/// <summary>Turns the ACN/SN3D field into the channels of an output format, one block at a time.</summary>
internal abstract class Decoder
{
    /// <summary>The order of the field that it reads.</summary>
    public abstract int Order { get; }

    public abstract int Channels { get; }

    /// <summary>The frames by which the output is late: drop them from its start.</summary>
    public virtual int Latency => 0;

    /// <summary>The frames by which the output outlasts the field, once the latency is dropped.</summary>
    public virtual int Tail => 0;

    /// <exception cref="GrainerException">The format does not reach the order.</exception>
    public static Decoder Create(DecoderSettings settings) => settings.Format switch
    {
        OutputFormat.AmbiX => new BFormatDecoder(ChannelSet.Full(Convention.AmbiX, settings.Order)),
        OutputFormat.FuMa => new BFormatDecoder(ChannelSet.Full(Convention.FuMa, settings.Order)),
        OutputFormat.Uhj => new UhjEncoder(settings.Rate),
        OutputFormat.Binaural => new BinauralDecoder(settings.Head, settings.Order, settings.Rate),
        OutputFormat.Speakers when settings.Layout is null => throw new GrainerException(
            $"the format speakers needs a layout: give --layout or output.layout as {StandardLayouts.Choices}"),
        OutputFormat.Speakers =>
            new LoudspeakerDecoder(settings.Layout, settings.Order, settings.Rate, settings.Crossover),
        _ => throw new GrainerException($"there is no output format {settings.Format}"),
    };

    /// <summary>Reads the next planar block of the field and overwrites one planar block of the output.</summary>
    public abstract void Process(ReadOnlySpan<float> field, Span<float> output);
}
