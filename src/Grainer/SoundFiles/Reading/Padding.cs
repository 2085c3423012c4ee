using System.Buffers.Binary;

namespace Grainer.SoundFiles.Reading;

/// <summary>
/// Finds which end of its word a narrower sample fills. The formats say the top, but ALSA's <c>S24_LE</c> is stored as
/// it comes, at the bottom, and only the samples tell.
/// </summary>
internal static class Padding
{
    private const int Probes = 32, ProbeBytes = 1 << 14;

    /// <summary>
    /// Whether the padding is above the samples: the low bits are used, and the top holds only a sign.
    /// </summary>
    public static bool IsAbove(Stream file, PcmLayout layout, long bytes)
    {
        int spare = 32 - layout.Bits;
        if (layout.Encoding != SampleEncoding.Signed32 || layout.Bits is < 8 or > 24)
        {
            return false;
        }

        bool lowIsUsed = false, heard = false;
        long stride = Math.Max(ProbeBytes, bytes / Probes / 4 * 4);
        for (long at = 0; at < bytes; at += heard ? stride : ProbeBytes)
        {
            ReadOnlySpan<byte> probe = file.At(layout.Start + at, Math.Min(ProbeBytes, bytes - at));
            for (; probe.Length >= 4; probe = probe[4..])
            {
                int word = layout.IsBigEndian
                    ? BinaryPrimitives.ReadInt32BigEndian(probe)
                    : BinaryPrimitives.ReadInt32LittleEndian(probe);
                if (word >>> layout.Bits != 0 && word >> (layout.Bits - 1) != -1)
                {
                    return false;
                }

                heard |= word != 0;
                lowIsUsed |= (word & ((1 << spare) - 1)) != 0;
            }
        }

        return lowIsUsed;
    }
}
