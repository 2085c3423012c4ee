using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Spectral;

/// <summary>
/// Turns the analysed phases of bins into the frequencies and phases of the oscillators that they drive.
/// </summary>
/// <param name="framing">The analysis.</param>
/// <param name="factor">Its rate over that of the oscillators.</param>
internal sealed unsafe class PhaseTracker<T>(Framing framing, int factor = 1) where T : unmanaged, ILanes<T>
{
    // Each bin's advance over a hop at its own centre frequency, less whole turns.
    private readonly AlignedBuffer advances = new(Lanes.Pad(framing.Bins));

    /// <summary>
    /// Fills the frequencies with the turns by which each hop ran ahead of its bin's centre frequency.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void MeasureDeviations(in Spectra spectra)
    {
        nint stride = spectra.Stride;
        T turnsPerBin = T.Of((float)(framing.Hop % framing.Size) / framing.Size);
        for (int column = 0; column < spectra.Count; column += T.Count)
        {
            // The product is split so that it stays exact at every size.
            int bin = spectra.First + column;
            T expected = T.MultiplyAdd(T.Indices, turnsPerBin, T.Of(Expected(bin)));
            expected = LaneMath.Wrap(expected);
            float* phase = spectra.Phases + column, deviation = spectra.Frequencies + column;
            for (int hop = 1; hop < spectra.Frames; hop++, phase += stride, deviation += stride)
            {
                T.Store(deviation, LaneMath.Wrap(T.Load(phase + stride) - T.Load(phase) - expected));
            }
        }
    }

    /// <summary>
    /// Replaces the deviations by frequencies in turns a sample, times the pitch, and the phases by those that the
    /// oscillators reach when they run forwards and backwards from the row <paramref name="anchor"/>.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Track(in Spectra spectra, int anchor, double pitch)
    {
        // In floats this product's rounding would add up hop after hop, and the bins of a long grain would drift apart.
        double turnsPerBin = pitch * framing.Hop / framing.Size, turns = turnsPerBin * spectra.First;
        float* advance = advances.Pointer;
        for (int column = 0; column < spectra.Count; column++, turns += turnsPerBin)
        {
            advance[column] = (float)(turns - Math.Floor(turns));
        }

        nint stride = spectra.Stride;
        T ratio = T.Of((float)pitch), perSample = T.Of((float)(pitch * factor / framing.Hop));
        for (int column = 0; column < spectra.Count; column += T.Count)
        {
            T centre = (T.Indices + T.Of(spectra.First + column)) * T.Of((float)(pitch * factor / framing.Size));
            T steady = T.Load(advance + column);
            float* phases = spectra.Phases + column, frequencies = spectra.Frequencies + column;
            T phase = T.Load(phases + (anchor * stride));
            for (nint row = anchor * stride; row < (spectra.Frames - 1) * stride; row += stride)
            {
                T deviation = T.Load(frequencies + row);
                phase = LaneMath.Wrap(phase + T.MultiplyAdd(deviation, ratio, steady));
                T.Store(frequencies + row, T.MultiplyAdd(deviation, perSample, centre));
                T.Store(phases + row + stride, phase);
            }

            phase = T.Load(phases + (anchor * stride));
            for (nint row = (anchor - 1) * stride; row >= 0; row -= stride)
            {
                T deviation = T.Load(frequencies + row);
                phase = LaneMath.Wrap(phase - T.MultiplyAdd(deviation, ratio, steady));
                T.Store(frequencies + row, T.MultiplyAdd(deviation, perSample, centre));
                T.Store(phases + row, phase);
            }
        }
    }

    /// <summary><see cref="Track(in Spectra, int, double)"/> with a pitch for each hop.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Track(in Spectra spectra, int anchor, ReadOnlySpan<double> pitches)
    {
        for (int row = anchor; row < spectra.Frames - 1; row++)
        {
            TrackHop(spectra, row, pitches[row], forwards: true);
        }

        for (int row = anchor - 1; row >= 0; row--)
        {
            TrackHop(spectra, row, pitches[row], forwards: false);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void TrackHop(in Spectra spectra, int row, double pitch, bool forwards)
    {
        // A bin's advance is that of its vector's first bin plus that of its lane, each found in doubles.
        double turnsPerBin = pitch * framing.Hop / framing.Size;
        for (int lane = 0; lane < T.Count; lane++)
        {
            advances.Pointer[lane] = (float)((lane * turnsPerBin) - Math.Round(lane * turnsPerBin));
        }

        T lanes = T.Load(advances.Pointer), ratio = T.Of((float)pitch), sign = T.Of(forwards ? 1 : -1);
        T perSample = T.Of((float)(pitch * factor / framing.Hop));
        T perBin = T.Of((float)(pitch * factor / framing.Size)), bins = T.Indices + T.Of(spectra.First);
        float* frequencies = spectra.Frequencies + (row * spectra.Stride);
        float* known = spectra.Phases + ((forwards ? row : row + 1) * spectra.Stride);
        float* found = known + (forwards ? spectra.Stride : -spectra.Stride);
        double bin = spectra.First;
        for (int column = 0; column < spectra.Count; column += T.Count, bin += T.Count, bins += T.Of(T.Count))
        {
            double turns = turnsPerBin * bin;
            T deviation = T.Load(frequencies + column), steady = lanes + T.Of((float)(turns - Math.Round(turns)));
            T advance = T.MultiplyAdd(deviation, ratio, steady);
            T.Store(found + column, LaneMath.Wrap(T.MultiplyAdd(advance, sign, T.Load(known + column))));
            T.Store(frequencies + column, T.MultiplyAdd(deviation, perSample, bins * perBin));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private float Expected(int bin) => (float)(((long)bin * framing.Hop) & (framing.Size - 1)) / framing.Size;
}
