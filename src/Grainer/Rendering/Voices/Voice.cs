using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;
using Grainer.Scheduling;
using Grainer.Spectral;

namespace Grainer.Rendering.Voices;

/// <summary>
/// Where a grain's mono sound lies among the output's frames, as it reaches the listener. A long voice is made in
/// parts that do not depend on each other, so its memory is bounded and any thread can take any part.
/// </summary>
internal readonly struct Voice
{
    private const int PartFrames = 4096;

    // A vocoder's part is longer, as a grain of several parts may have to be analysed twice.
    private const int VocoderPartFrames = 32768;
    private const int VocoderPartBins = 1 << 17;

    /// <summary>In frames. An onset that misses a frame by a rounding error is on it.</summary>
    public const double Slack = 1e-6;

    [MethodImpl(Lanes.Inline)]
    public Voice(in ScheduledGrain grain, Setup setup)
    {
        double arrival = (grain.Time + (grain.Distance / Reflections.SpeedOfSound)) * setup.Rate;
        double duration = grain.Duration * setup.Rate, first = Math.Ceiling(arrival - Slack);
        Age = first - arrival;
        DryStart = Start = double.ConvertToIntegerNative<long>(first);
        DryLength = Length = double.ConvertToIntegerNative<int>(Math.Ceiling(arrival + duration - Slack) - first);
        Travel = Reflections.Frames(grain.Distance, setup.Rate);
        PartLength = PartFrames;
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
    }

    public long Start { get; }

    public int Length { get; }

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
