using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Rendering.Voices;

/// <summary>A grain's filter at a rate.</summary>
/// <param name="Type">What it lets pass.</param>
/// <param name="Frequency">In turns a sample.</param>
/// <param name="Q">Above 0.</param>
internal readonly record struct VoiceFilter(GrainFilterType Type, double Frequency, double Q)
{
    private const double HighestFrequency = 0.49;

    public StateVariableFilter Design => StateVariableFilter.Of(
        Type switch
        {
            GrainFilterType.LowPass => (0, 0, 1),
            GrainFilterType.HighPass => (1, 0, 0),
            _ => (0, 1 / Q, 0),
        },
        Q,
        Frequency);

    /// <summary>The frames in which it falls by 90 dB.</summary>
    public int Ring => (int)StateVariableFilter.RingFrames(Q, Frequency);

    [MethodImpl(Lanes.Inline)]
    public static VoiceFilter Of((GrainFilterType Type, double Hz, double Q) drawn, int rate) =>
        new(drawn.Type, Math.Min(drawn.Hz / rate, HighestFrequency), drawn.Q);

    /// <summary>No grain of a linked score rings for more seconds than this.</summary>
    public static double LongestRing(Score score)
    {
        // The poles are slowest at the ends of both ranges. In between, two that meet can take this much longer.
        const double DoublePole = 1.4;
        double longest = 0;
        foreach (GrainFilter filter in score.Streams.Select(stream => stream.Filter).OfType<GrainFilter>())
        {
            for (int end = 0; end < 4; end++)
            {
                double hz = Math.Max(end < 2 ? filter.Frequency.Low : filter.Frequency.High, 1);
                double q = Math.Max(end % 2 == 0 ? filter.Q.Low : filter.Q.High, Limits.MinQ);
                longest = Math.Max(longest, Of((filter.Type, hz, q), score.Rate).Ring);
            }
        }

        return DoublePole * longest / score.Rate;
    }
}
