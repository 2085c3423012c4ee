using Grainer.Rendering.Placing.Flights;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;

namespace Grainer.Rendering.Voices;

/// <summary>One part of a grain's <see cref="Voices.Voice"/>: the unit of work. Most grains have only one.</summary>
internal struct VoicePart
{
    public ScheduledGrain Grain;
    public StreamDraws Draws;
    public Voice Voice;
    public int Index;

    /// <summary>How often the vocoder doubles the rate for its analysis: see <see cref="Oversampling"/>.</summary>
    public int Doublings;

    /// <summary>Shared by the parts of a vocoder's voice whose phases depend on those of other parts.</summary>
    public PartPhases? Phases;

    /// <summary>Whether the grain moves while it sounds.</summary>
    public bool Flies;

    /// <summary>Shared by the parts of a long grain that moves.</summary>
    public TopSpeeds? Speeds;

    /// <summary>Shared by the parts of a long voice that has a filter, or glides without bins.</summary>
    public Checkpoints? Checkpoints;

    /// <summary>The pitch of a voice that glides.</summary>
    public readonly Bend Bend => Draws.Motion!.BendOf(Grain);

    public readonly long Start => Voice.Start + ((long)Index * Voice.PartLength);

    public readonly int Length => Math.Min(Voice.PartLength, Voice.Length - (Index * Voice.PartLength));

    public readonly bool IsLast => Start + Voice.PartLength >= Voice.End;
}
