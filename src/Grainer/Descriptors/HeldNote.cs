namespace Grainer.Descriptors;

/// <summary>
/// The pitch that has been the best candidate for a while, for as long as it still fits. A voice that creaks doubles
/// its period for a moment, and yet its note goes on.
/// </summary>
internal sealed class HeldNote
{
    private const int SettlingRows = 8;

    // The octaves that a note may move in a row, and the aperiodic share under which it still fits.
    private const float Step = 0.1f, Fair = 0.3f;

    private float leader = float.NaN, held = float.NaN;
    private int rows;

    /// <summary>Takes the next row's candidates, the best first, and gives the note's among them, or −1.</summary>
    public int Follow(ReadOnlySpan<PitchPath.Candidate> candidates)
    {
        float best = candidates.IsEmpty ? float.NaN : candidates[0].Octave;
        (rows, leader) = (Math.Abs(best - leader) < Step ? rows + 1 : 1, best);
        for (int i = 0; i < candidates.Length; i++)
        {
            // A note that is still held gives way to a higher one at once, and to a lower one never.
            if (Math.Abs(candidates[i].Octave - held) < Step && candidates[i].Share < Fair && best > held - Step)
            {
                held = candidates[i].Octave;
                return i;
            }
        }

        held = rows >= SettlingRows ? best : float.NaN;
        return -1;
    }
}
