using Grainer.Descriptors.Matching;
using Grainer.Scores.Spots;

namespace Grainer.Scores;

// How its grains go by the sound of their source.
public sealed partial record GrainStream
{
    /// <summary>Chooses each grain's source and spot by how they sound.</summary>
    public SpotMatch? Match { get; init; }

    /// <summary>The frequency in Hz at which the fundamental of a grain's spot sounds, before its pitch.</summary>
    public Value? Tune { get; init; }

    /// <summary>Moves each grain's reading to an onset or a period of its source.</summary>
    public GrainAlignment Align { get; init; }

    /// <summary>Set by linking, if position and scan name a grain's spot and not where its reading starts.</summary>
    internal SpotFinder? Spots { get; init; }

    /// <summary>No grain of the linked stream is tuned by a higher ratio.</summary>
    internal double HighestTuning =>
        Tune is null ? 1 : Math.Max(1, Tune.High / Spots!.RangeOf(Descriptor.Fundamental).Low);

    internal bool HasSpotKeys => Match is not null || Tune is not null || Align != GrainAlignment.None;
}
