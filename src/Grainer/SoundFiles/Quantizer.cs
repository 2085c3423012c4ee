using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Grainer.SoundFiles;

/// <summary>
/// Rounds floats to packed 16 or 24-bit integers with triangular dither of ±1 step. The dither is a hash of the
/// sample's number, so the bytes depend neither on the sizes of the blocks nor on the vector width.
/// </summary>
internal sealed class Quantizer(int bits, uint firstNumber = 0)
{
    /// <summary>The most samples that one call takes.</summary>
    public const int Capacity = 1 << 16;

    private readonly int[] steps = new int[Capacity];
    private readonly byte[] packed = new byte[(Capacity * 3) + Vector128<byte>.Count];
    private uint position = firstNumber;

    /// <summary>The stored form of the next samples, valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<float> samples)
    {
        int whole = samples.Length - (samples.Length % Vector<float>.Count);
        Round(samples[..whole], steps, position);
        if (whole < samples.Length)
        {
            Span<float> last = stackalloc float[Vector<float>.Count];
            samples[whole..].CopyTo(last);
            Round(last, steps.AsSpan(whole), position + (uint)whole);
        }

        position += (uint)samples.Length;
        Pack(samples.Length);
        return packed.AsSpan(0, samples.Length * bits / 8);
    }

    // The constants are those of Chris Wellons's "lowbias32", from "Prospecting for Hash Functions".
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Dither(Vector<uint> number)
    {
        Vector<uint> hash = (number ^ (number >> 16)) * 0x7FEB352Du;
        hash = (hash ^ (hash >> 15)) * 0x846CA68Bu;
        hash ^= hash >> 16;

        // The difference of two uniform draws is triangular.
        Vector<uint> difference = (hash >> 16) - (hash & new Vector<uint>(0xFFFF));
        return Vector.ConvertToSingle(Vector.AsVectorInt32(difference)) * (1f / (1 << 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(ReadOnlySpan<float> samples, Span<int> rounded, uint first)
    {
        ReadOnlySpan<Vector<float>> input = MemoryMarshal.Cast<float, Vector<float>>(samples);
        Span<Vector<int>> output = MemoryMarshal.Cast<int, Vector<int>>(rounded);
        var scale = new Vector<float>(1 << (bits - 1));
        Vector<uint> number = Vector<uint>.Indices + new Vector<uint>(first);
        for (int n = 0; n < input.Length; n++)
        {
            // Near full scale a float has no room below a 24-bit step, so the dither joins the fraction alone.
            Vector<float> exact = Vector.ClampNative(input[n], new Vector<float>(-2), new Vector<float>(2)) * scale;
            Vector<float> floor = Vector.Floor(exact);
            Vector<float> step = floor + Vector.Round(exact - floor + Dither(number));
            output[n] = Vector.ConvertToInt32Native(Vector.ClampNative(step, -scale, scale - Vector<float>.One));
            number += new Vector<uint>((uint)Vector<uint>.Count);
        }
    }

    // Each store carries four samples and some spare bytes, which the next store covers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(int count)
    {
        Vector128<byte> lowBytes = bits == 16
            ? Vector128.Create((byte)0, 1, 4, 5, 8, 9, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0)
            : Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
        Span<byte> output = packed;
        int stride = 4 * bits / 8;
        foreach (Vector128<byte> four in MemoryMarshal.Cast<int, Vector128<byte>>(steps.AsSpan(0, (count + 3) & ~3)))
        {
            Vector128.ShuffleNative(four, lowBytes).CopyTo(output);
            output = output[stride..];
        }
    }
}
