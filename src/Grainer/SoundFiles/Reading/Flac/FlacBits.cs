using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>The bits of one FLAC frame, highest first. Reading past the end gives ones and sets a flag.</summary>
internal ref struct FlacBits(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long position;

    public readonly bool IsOverrun => position > 8L * bytes.Length;

    /// <summary>The bytes that have been read, in whole or in part.</summary>
    public readonly ReadOnlySpan<byte> Consumed => bytes[..(int)Math.Min((position + 7) / 8, bytes.Length)];

    /// <summary>Reads 0 to 56 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Unsigned(int count)
    {
        ulong word = Peek();
        position += count;
        return (long)(word >> 1 >> (63 - count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Signed(int count) => Unsigned(count) << (64 - count) >> (64 - count);

    /// <summary>Counts the zeros before the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Unary()
    {
        long start = position;
        ulong word;
        while ((word = Peek()) == 0)
        {
            position += 56;
        }

        position += BitOperations.LeadingZeroCount(word) + 1;
        return position - start - 1;
    }

    public void SkipToByte() => position = (position + 7) & ~7L;

    private static ulong LastWord(ReadOnlySpan<byte> bytes, long at)
    {
        ulong word = 0;
        for (long end = at + 8; at < end; at++)
        {
            word = (word << 8) | (at < bytes.Length ? bytes[(int)at] : byte.MaxValue);
        }

        return word;
    }

    // At least 57 bits, from the top.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Peek()
    {
        long at = position >> 3;
        ulong word = at + 8 <= bytes.Length
            ? BinaryPrimitives.ReadUInt64BigEndian(bytes[(int)at..])
            : LastWord(bytes, at);
        return word << (int)(position & 7);
    }
}
