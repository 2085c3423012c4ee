using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Descriptors;

/// <summary>
/// For each row and lag, the normalised correlation of the sound half a lag before with the sound half a lag after, so
/// that every lag is centred on the row. The window grows with the lag. Products are summed once, in blocks of 5 ms
/// that the rows share, with a lag in each lane.
/// </summary>
internal sealed unsafe class Correlogram<T> where T : unmanaged, ILanes<T>
{
    private const int Shifts = 224, Lags = 2 * Shifts, Block = 80, Hop = 2 * Block, MostRows = 64;

    // The blocks on either side of a row, and the samples that its farthest products reach.
    private const int Rings = 5, Margin = (Rings * Block) + Shifts + Block;

    private readonly Signal signal;
    private readonly int rows, length;
    private readonly AlignedBuffer memory;

    // The samples and the energy of the block that starts at each, both also backwards.
    private readonly float* samples, reversed, energies, reversedEnergies;

    // By block or by ring: the even lags, then the odd ones.
    private readonly float* products, weights, halves, curve;
    private int first = int.MinValue;

    /// <param name="signal">The sound, at <see cref="PitchTracker.Rate"/>.</param>
    public Correlogram(Signal signal)
    {
        (this.signal, rows) = (signal, Math.Min(signal.Rows, MostRows));
        length = (rows * Hop) + (2 * Margin);
        int blocks = 2 * (rows + Rings);
        memory = new AlignedBuffer((4 * length) + ((blocks + Rings + 2) * Lags) + Series.PeakReach);
        samples = memory.Pointer;
        reversed = samples + length;
        energies = reversed + length;
        reversedEnergies = energies + length;
        products = reversedEnergies + length;
        weights = products + (blocks * Lags);
        halves = weights + (Rings * Lags);
        curve = halves + Lags + Series.PeakReach;
        for (int i = 0; i < Rings * Lags; i++)
        {
            // Half of the window, in blocks, fades over two of them: 20 ms in all, and 45 ms at 40 Hz.
            int lag = (2 * (i % Shifts)) + (i / Shifts % 2);
            weights[i] = Math.Clamp((2.5f + (lag / 160f) - (i / Lags)) / 2, 0, 1);
        }
    }

    /// <summary>The mean square of the 10 ms around the last row.</summary>
    public float Power { get; private set; }

    /// <summary>The correlations of a row from lag 0 on, mirrored a little before it, until the next call.</summary>
    [MethodImpl(Lanes.Kernel)]
    public float* At(int row)
    {
        if (row < first || row >= first + rows)
        {
            Fill(row);
        }

        int centre = Margin + ((row - first) * Hop);
        float* middle = products + (((2 * (row - first)) + Rings) * Lags);
        for (int lane = 0; lane < Lags; lane += T.Count)
        {
            (int odd, int shift) = Math.DivRem(lane, Shifts);
            float* left = reversedEnergies + (length - 1 - centre) + shift, right = energies + centre + shift + odd;
            float* sums = middle + lane;
            T product = default, before = default, after = default;
            for (int ring = 0; ring < Rings; ring++)
            {
                T weight = T.Load(weights + (ring * Lags) + lane);
                int late = ring * Block, early = -late - Block;
                product += weight * (T.Load(sums + (ring * Lags)) + T.Load(sums - ((ring + 1) * Lags)));
                before += weight * (T.Load(left - late) + T.Load(left - early));
                after += weight * (T.Load(right + late) + T.Load(right + early));
            }

            T.Store(halves + lane, product / ((T.Sqrt(before) * T.Sqrt(after)) + T.Of(1e-20f)));
        }

        for (int shift = 0; shift < Shifts; shift++)
        {
            (curve[2 * shift], curve[(2 * shift) + 1]) = (halves[shift], halves[Shifts + shift]);
        }

        for (int lag = 1; lag <= Series.PeakReach; lag++)
        {
            curve[-lag] = curve[lag];
        }

        Power = (energies[centre - Block] + energies[centre]) / Hop;
        return curve;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Fill(int row)
    {
        first = row;
        Span<float> sound = new(samples, length), sums = new(energies, length), spare = new(reversed, length);
        signal.Read(((long)row * Hop) - Margin, sound);

        // Sums of 5 squares are doubled four times. A running sum would lose a soft sound after a loud one.
        TensorPrimitives.Multiply(sound, sound, spare);
        spare.CopyTo(sums);
        for (int away = 1; away < 5; away++)
        {
            TensorPrimitives.Add(sums[..^away], spare[away..], sums[..^away]);
        }

        for (int away = 5; away < Block; away *= 2)
        {
            sums.CopyTo(spare);
            TensorPrimitives.Add(sums[..^away], spare[away..], sums[..^away]);
        }

        Reverse(sound, spare);
        Reverse(sums, new Span<float>(reversedEnergies, length));
        for (int block = 0; block < 2 * (rows + Rings - 1); block++)
        {
            int start = Margin + ((block - Rings) * Block);
            Multiply(reversed + (length - 1 - start), samples + start, products + (block * Lags));
        }

        static void Reverse(Span<float> from, Span<float> to)
        {
            from.CopyTo(to);
            to.Reverse();
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Multiply(float* backwards, float* forwards, float* sums)
    {
        for (int shift = 0; shift < Shifts; shift += 2 * T.Count)
        {
            T even0 = default, even1 = default, odd0 = default, odd1 = default;
            float* left = backwards + shift, right = forwards + shift;
            T late0 = T.Load(right), late1 = T.Load(right + T.Count);
            for (int n = 0; n < Block; n++, left--)
            {
                T early0 = T.Load(left), early1 = T.Load(left + T.Count);
                even0 += early0 * late0;
                even1 += early1 * late1;
                late0 = T.Load(++right);
                late1 = T.Load(right + T.Count);
                odd0 += early0 * late0;
                odd1 += early1 * late1;
            }

            T.Store(sums + shift, even0);
            T.Store(sums + shift + T.Count, even1);
            T.Store(sums + Shifts + shift, odd0);
            T.Store(sums + Shifts + shift + T.Count, odd1);
        }
    }
}
