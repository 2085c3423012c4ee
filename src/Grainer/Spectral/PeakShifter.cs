using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// Moves each peak of a spectrum to its new frequency together with the bins around it, their phases locked: Laroche
/// and Dolson, "New phase-vocoder techniques for pitch-shifting, harmonizing and other exotic effects".
/// </summary>
internal sealed unsafe class PeakShifter(Framing framing)
{
    // The turns that each bin's sine has gained so far by its shift.
    private readonly float[] gained = new float[framing.Bins];

    /// <summary>Finds the targets for the next frame, and turns its phases.</summary>
    /// <param name="amplitudes">Of all the bins.</param>
    /// <param name="phases">In turns.</param>
    /// <param name="measured">The deviations over the hop up to this frame, in turns.</param>
    /// <param name="warped">What those should be.</param>
    /// <param name="targets">Takes the bin to which each one goes. One outside the spectrum is dropped.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Shift(float* amplitudes, float* phases, float* measured, float* warped, int[] targets)
    {
        int bins = framing.Bins;
        float binsPerTurn = (float)framing.Size / framing.Hop;
        for (int bin = 0; bin < bins;)
        {
            // A peak owns the bins from one valley to the next.
            int peak = bin;
            while (peak + 1 < bins && amplitudes[peak + 1] >= amplitudes[peak])
            {
                peak++;
            }

            int end = peak + 1;
            while (end < bins && amplitudes[end] < amplitudes[end - 1])
            {
                end++;
            }

            float turns = warped[peak] - measured[peak], rotation = gained[peak] + (turns - MathF.Round(turns));
            rotation -= MathF.Round(rotation);
            float landing = peak + (warped[peak] * binsPerTurn);
            int move = turns == 0 || (landing > 0 && landing < bins - 1) ? (int)MathF.Round(turns * binsPerTurn) : bins;
            for (; bin < end; bin++)
            {
                phases[bin] += gained[bin] = rotation;
                targets[bin] = bin + move;
            }
        }
    }
}
