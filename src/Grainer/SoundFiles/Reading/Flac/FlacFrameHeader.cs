namespace Grainer.SoundFiles.Reading.Flac;

/// <summary>What opens a FLAC frame (RFC 9639, section 9.1).</summary>
/// <param name="Number">The number of the frame, or of its first sample.</param>
/// <param name="IsVariable">Whether the stream says that its blocks vary in length.</param>
/// <param name="Length">The samples of each channel.</param>
/// <param name="Layout">The channels less one, or from <see cref="LeftSide"/> on a way of coding a pair.</param>
/// <param name="Shape">The frame's own rate, channels and depth.</param>
internal readonly record struct FlacFrameHeader(long Number, bool IsVariable, int Length, int Layout, FlacShape Shape)
{
    public const int LeftSide = 8;
    public const int SideRight = 9;
    private const int MidSide = 10;

    private static ReadOnlySpan<int> Depths => [0, 8, 12, -1, 16, 20, 24, 32];

    private static ReadOnlySpan<int> Rates =>
        [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];

    /// <summary>Null if the bits are no header. What a frame does not state is as in the stream's header.</summary>
    public static FlacFrameHeader? Read(ref FlacBits bits, FlacShape stream)
    {
        bool synced = bits.Unsigned(15) == 0x7FFC, variable = bits.Unsigned(1) == 1;
        (int size, int rateCode, int layout) = ((int)bits.Unsigned(4), (int)bits.Unsigned(4), (int)bits.Unsigned(4));
        int depth = Depths[(int)bits.Unsigned(4) >> 1];

        // The number is spelt as in UTF-8.
        byte lead = (byte)bits.Unsigned(8);
        int ones = byte.LeadingZeroCount((byte)~lead);
        long number = lead & (0x7F >> ones);
        for (int more = 1; more < ones; more++)
        {
            number = (number << 6) | (bits.Unsigned(8) & 0x3F);
        }

        int length = size switch
        {
            <= 1 => 192 * size,
            <= 5 => 144 << size,
            <= 7 => (int)bits.Unsigned(8 * (size - 5)) + 1,
            _ => 1 << size,
        };
        int rate = rateCode switch
        {
            12 => 1000 * (int)bits.Unsigned(8),
            13 => (int)bits.Unsigned(16),
            14 => 10 * (int)bits.Unsigned(16),
            15 => 0,
            _ => Rates[rateCode],
        };
        bits.Unsigned(8);
        var shape = new FlacShape(
            rate == 0 ? stream.Rate : rate, layout < LeftSide ? layout + 1 : 2, depth == 0 ? stream.Depth : depth);
        return synced && length > 0 && depth >= 0 && layout <= MidSide && FlacChecksum.OfHeader(bits.Consumed) == 0
            ? new FlacFrameHeader(number, variable, length, layout, shape)
            : null;
    }
}
