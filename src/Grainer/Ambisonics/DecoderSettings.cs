using Grainer.Ambisonics.Binaural;
using Grainer.Ambisonics.Loudspeakers;

namespace Grainer.Ambisonics;

/// <summary>All that decides a <see cref="Decoder"/>: equal settings give the same sound.</summary>
/// <remarks>
/// Two loads of an unchanged score must give equal settings, here and in the score's output, so every member (a layout
/// or a head too) needs an Equals that compares values.
/// </remarks>
internal sealed record DecoderSettings(OutputFormat Format, int Order, int Rate)
{
    public LoudspeakerLayout? Layout { get; init; }

    /// <summary>In Hz, for loudspeakers.</summary>
    public double? Crossover { get; init; }

    public Head? Head { get; init; }
}
