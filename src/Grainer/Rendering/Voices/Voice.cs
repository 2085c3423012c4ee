using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Scheduling.Motion;
using Grainer.Spectral;

namespace Grainer.Rendering.Voices;

/// <summary>
/// Where a grain's mono sound lies among the output's frames, as it reaches the listener. A long voice is made in
/// parts that need at most a checkpoint, so its memory is bounded and any thread can take any part.
/// </summary>
internal readonly struct Voice
{
    public const int PartFrames = 4096;

    // A vocoder's part is longer, as a grain of several parts may have to be analysed twice.
    private const int VocoderPartFrames = 32768;
    private const int VocoderPartBins = 1 << 17;

    /// <summary>In frames. An onset that misses a frame by a rounding error is on it.</summary>
    public const double Slack = 1e-6;

    [MethodImpl(Lanes.Inline)]
    public Voice(in ScheduledGrain grain, Setup setup, MotionDraw? motion)
    {
        double arrival = (grain.Time + (grain.Distance / Reflections.SpeedOfSound)) * setup.Rate;
        double duration = grain.Duration * setup.Rate, first = Math.Ceiling(arrival - Slack);
        Age = first - arrival;
        DryStart = Start = double.ConvertToIntegerNative<long>(first);
        DryLength = Length = double.ConvertToIntegerNative<int>(Math.Ceiling(arrival + duration - Slack) - first);
        Travel = Reflections.Frames(grain.Distance, setup.Rate);
        PartLength = LiveSound.IsClose(grain, setup.Rate) ? LiveSound.PartFrames : PartFrames;
        if (grain.Step > 0 && DryLength > 0)
        {
            Framing framing = setup.Framings[grain.Analysis];
            double centre = arrival + (setup.Envelopes[grain.Envelope].Centre * duration);
            int anchor = (int)(Math.Floor(centre + 0.5 + Slack) - first), hop = framing.Hop;
            AnchorFrame = (anchor + framing.HalfWindow + hop - 1) / hop;
            Start += anchor - (AnchorFrame * hop);
            Length = (AnchorFrame + ((DryLength - anchor + framing.HalfWindow + hop - 1) / hop)) * hop;
            PartLength = hop * Math.Max(4, Math.Min(VocoderPartFrames / hop, VocoderPartBins / framing.Bins));
        }

        if (motion is not null && DryLength > 0)
        {
            Glides = motion.BendOf(grain).Glides;
            Ring = motion.FilterOf(grain) is { } filter ? VoiceFilter.Of(filter, setup.Rate).Ring : 0;
            Length += Ring;
        }
    }

    public long Start { get; }

    public int Length { get; private init; }

    /// <summary>The last frames of that, in which only the grain's filter sounds. It is 0 without a filter.</summary>
    public int Ring { get; private init; }

    public bool Glides { get; }

    /// <summary>Whether it glides or has a filter, so that a part carries on from the one before.</summary>
    public bool HasHistory => Glides || Ring > 0;

    /// <summary>What goes into the filter.</summary>
    public Voice Unfiltered => this with { Length = Length - Ring, Ring = 0 };

    public long End => Start + Length;

    /// <summary>The frames under the envelope. A vocoder rings on both sides of them.</summary>
    public long DryStart { get; }

    public int DryLength { get; }

    /// <summary>The grain's age in frames at <see cref="DryStart"/>: its onset lies between two of them.</summary>
    public double Age { get; }

    /// <summary>The frames from the grain to the listener.</summary>
    public int Travel { get; }

    /// <summary>The analysis frame at the envelope's centre, counted from the one at <see cref="Start"/>.</summary>
    public int AnchorFrame { get; }

    public int PartLength { get; }

    public int Parts => (Length + PartLength - 1) / PartLength;
}
