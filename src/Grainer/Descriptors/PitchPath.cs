using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// The cheapest way through the rows' candidates, where leaps and changes between pitch and none cost extra, as in
/// Boersma, "Accurate Short-Term Analysis of the Fundamental Frequency and the Harmonics-to-Noise Ratio of a Sampled
/// Sound". A row is settled once it lies ten seconds back, so memory does not grow with the sound.
/// </summary>
/// <param name="fundamental">Takes each row's frequency, or NaN.</param>
internal sealed class PitchPath(float[] fundamental)
{
    public const int MostCandidates = 7;

    // State 0 is no pitch, which costs nothing.
    private const int States = MostCandidates + 1, Kept = 2048;

    // The costs of a note's start or end, and of an octave's leap.
    private const float Switch = 0.2f, Leap = 0.7f;

    private readonly float[] frequencies = new float[Math.Min(Kept, fundamental.Length) * States];
    private readonly byte[] origins = new byte[Math.Min(Kept, fundamental.Length) * States];
    private readonly float[] totals = new float[States], octaves = new float[States];
    private int rows, settled, states = 1;

    [MethodImpl(Lanes.Kernel)]
    public void Add(ReadOnlySpan<Candidate> candidates)
    {
        Span<float> next = stackalloc float[States];
        int at = rows % Kept * States;
        float least = float.MaxValue;
        for (int to = 0; to <= candidates.Length; to++)
        {
            Candidate candidate = to == 0 ? new(float.NaN, 0, 1, 0) : candidates[to - 1];
            (int origin, float cheapest) = (0, totals[0] + (to == 0 ? 0 : Switch));
            for (int from = 1; from < states; from++)
            {
                float cost = totals[from] + (to == 0 ? Switch : Leap * Math.Abs(candidate.Octave - octaves[from]));
                (origin, cheapest) = cost < cheapest ? (from, cost) : (origin, cheapest);
            }

            (frequencies[at + to], origins[at + to]) = (candidate.Hz, (byte)origin);
            next[to] = cheapest + candidate.Cost;
            least = Math.Min(least, next[to]);
        }

        states = candidates.Length + 1;
        for (int state = 0; state < states; state++)
        {
            (totals[state], octaves[state]) = (next[state] - least, state == 0 ? 0 : candidates[state - 1].Octave);
        }

        if (++rows - settled == Kept)
        {
            Finish();
            settled += Kept / 2;
        }
    }

    /// <summary>Writes the best path so far into the rows that are not settled.</summary>
    public void Finish()
    {
        int state = Array.IndexOf(totals, 0, 0, states);
        for (int row = rows - 1; row >= settled; row--)
        {
            int at = (row % Kept * States) + state;
            (fundamental[row], state) = (frequencies[at], origins[at]);
        }
    }

    /// <param name="Hz">A possible fundamental.</param>
    /// <param name="Octave">Its period in octaves, from any origin.</param>
    /// <param name="Share">Of the power that does not repeat at its period.</param>
    /// <param name="Cost">Under 0 where it is likelier than no pitch.</param>
    internal record struct Candidate(float Hz, float Octave, float Share, float Cost);
}
