using System.Runtime.CompilerServices;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>One channel of a FLAC frame (RFC 9639, section 9.2).</summary>
internal static class FlacSubframe
{
    // The fixed predictors of orders 1 to 4, one after another, each with its oldest sample first.
    private static ReadOnlySpan<long> FixedWeights => [1, -1, 2, 1, -3, 3, -1, 4, -6, 4];

    /// <summary>Fills in the samples, of up to 33 bits; false if the bits are no subframe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Read(ref FlacBits bits, int depth, Span<long> samples)
    {
        int type = (int)bits.Unsigned(7);
        long wasted = bits.Unsigned(1) == 0 ? 0 : bits.Unary() + 1;
        int plain = type switch
        {
            0 => 1,
            1 => samples.Length,
            >= 8 and <= 12 => type - 8,
            >= 32 and < 64 => type - 31,
            _ => int.MaxValue,
        };
        if (wasted >= depth || plain > samples.Length)
        {
            return false;
        }

        foreach (ref long sample in samples[..plain])
        {
            sample = bits.Signed(depth - (int)wasted);
        }

        if (type == 0)
        {
            samples.Fill(samples[0]);
        }
        else if (type > 1 && !ReadPredicted(ref bits, type < 32, plain, samples))
        {
            return false;
        }

        for (int n = 0; wasted > 0 && n < samples.Length; n++)
        {
            samples[n] <<= (int)wasted;
        }

        return !bits.IsOverrun;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ReadPredicted(ref FlacBits bits, bool isFixed, int order, Span<long> samples)
    {
        Span<long> weights = stackalloc long[order];
        int shift = 0;
        if (isFixed)
        {
            FixedWeights.Slice(order * (order - 1) / 2, order).CopyTo(weights);
        }
        else
        {
            int precision = (int)bits.Unsigned(4) + 1;
            shift = (int)bits.Signed(5);
            for (int k = order - 1; k >= 0; k--)
            {
                weights[k] = bits.Signed(precision);
            }
        }

        if (shift < 0 || !ReadResidual(ref bits, order, samples))
        {
            return false;
        }

        for (int n = order; n < samples.Length; n++)
        {
            ReadOnlySpan<long> past = samples.Slice(n - order, weights.Length);
            long sum = 0;
            for (int k = 0; k < past.Length; k++)
            {
                sum += weights[k] * past[k];
            }

            samples[n] += sum >> shift;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ReadResidual(ref FlacBits bits, int order, Span<long> samples)
    {
        int width = 4 + (int)bits.Unsigned(2), parts = 1 << (int)bits.Unsigned(4), size = samples.Length / parts;
        if (width > 5 || size * parts != samples.Length || size < order)
        {
            return false;
        }

        for (int from = order, to = size; to <= samples.Length; from = to, to += size)
        {
            int rice = (int)bits.Unsigned(width);
            int escaped = rice == (1 << width) - 1 ? (int)bits.Unsigned(5) : -1;
            foreach (ref long sample in samples[from..to])
            {
                if (escaped >= 0)
                {
                    sample = bits.Signed(escaped);
                }
                else
                {
                    long folded = (bits.Unary() << rice) | bits.Unsigned(rice);
                    sample = (folded >> 1) ^ -(folded & 1);
                }
            }
        }

        return true;
    }
}
