using Grainer.Ambisonics;
using Grainer.Ambisonics.Binaural;
using Grainer.Ambisonics.Loudspeakers;
using Grainer.SoundFiles;

namespace Grainer.Scores;

/// <summary>What a render produces.</summary>
public sealed record OutputSettings
{
    /// <summary>What the sound field is turned into.</summary>
    public OutputFormat Format { get; init; } = OutputFormat.AmbiX;

    /// <summary>The Ambisonic order: B-format has (order + 1)² channels.</summary>
    public int Order { get; init; } = 3;

    /// <summary>The size of a sample in a file: 16 or 24 for integers, 32 for floats.</summary>
    public int Bits { get; init; } = 32;

    /// <summary>The listener of the binaural format, or null for a computed head.</summary>
    public Head? Head { get; init; }

    /// <summary>The loudspeakers, which <see cref="OutputFormat.Speakers"/> needs and other formats ignore.</summary>
    public LoudspeakerLayout? Layout { get; init; }

    /// <summary>The frequency in Hz below which loudspeakers' sound goes to the layout's subwoofers, if any.</summary>
    public double? Crossover { get; init; }

    /// <summary>The files that the decoder was read from, which an output must not replace.</summary>
    internal IEnumerable<string> Files => new[] { Head?.File, Layout?.File }.OfType<string>();

    /// <summary>What the channels of the output hold.</summary>
    internal ChannelMap Map => Format == OutputFormat.Speakers
        ? ChannelMap.OfMask(Layout?.ChannelMask ?? 0)
        : ChannelMap.OfField(SoundTarget.ConventionOf(Format));

    internal DecoderSettings ForDecoder(int rate) =>
        new(Format, Order, rate) { Head = Head, Layout = Layout, Crossover = Crossover };
}
