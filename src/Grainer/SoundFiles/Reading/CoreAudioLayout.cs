using System.Buffers.Binary;
using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading;

/// <summary>Reads Apple's channel layout, which is the <c>chan</c> chunk of CAF and the <c>CHAN</c> of AIFF.</summary>
internal static class CoreAudioLayout
{
    // The upper halves of layout tags.
    private const int ByLabels = 0, ByBitmap = 1, BFormat = 107, Discrete = 147, Sn3D = 190, N3D = 191;
    private const int Unknown = 0xFFFF;

    // Labels 1 to 18 are the bits of WAV's mask. Beside a rear pair, the surround pair is at the sides.
    private const int L = 1, R = 2, C = 3, Lfe = 4, Ls = 5, Rs = 6, Lc = 7, Rc = 8, Cs = 9, Lsd = 10, Rsd = 11;
    private const int Ltf = 13, Rtf = 15, Ltb = 16, Rtb = 18, Rls = 33, Rrs = 34, Ltr = 52, Rtr = 54;
    private const int W = 200, X = 201, Y = 202, Z = 203, FirstSn3D = 2 << 16, FirstN3D = 3 << 16;

    private const int HeadBytes = 12, LabelBytes = 20;

    /// <summary>What a layout says; null if it says only that there are channels.</summary>
    public static ChannelMap? Read(ReadOnlySpan<byte> body)
    {
        if (body.Length < HeadBytes)
        {
            return null;
        }

        return BinaryPrimitives.ReadUInt16BigEndian(body) switch
        {
            Discrete or Unknown => null,
            ByLabels => OfLabels(LabelsIn(body)),
            ByBitmap => ChannelMap.OfMask(BinaryPrimitives.ReadInt32BigEndian(body[4..])) is { Mask: > 0 } map
                ? map
                : null,
            BFormat => ChannelMap.OfField(Convention.FuMa),
            Sn3D => ChannelMap.OfField(Convention.AmbiX),
            N3D => ChannelMap.OfField(Convention.N3D),
            var tag => OfLabels(LabelsOf(tag)) ?? ChannelMap.Unnamed,
        };
    }

    private static int[] LabelsIn(ReadOnlySpan<byte> body)
    {
        uint count = BinaryPrimitives.ReadUInt32BigEndian(body[8..]);
        var labels = new int[Math.Min(count, (body.Length - HeadBytes) / LabelBytes)];
        for (int c = 0; c < labels.Length; c++)
        {
            labels[c] = BinaryPrimitives.ReadInt32BigEndian(body[(HeadBytes + (c * LabelBytes))..]);
        }

        return labels;
    }

    private static ChannelMap? OfLabels(int[] labels)
    {
        bool hasRear = labels.Contains(Rls);
        Speaker[] speakers = Array.ConvertAll(labels, label => label switch
        {
            Ls when hasRear => Speaker.SideLeft,
            Rs when hasRear => Speaker.SideRight,
            >= L and <= Rtb => (Speaker)(1 << (label - 1)),
            Rls => Speaker.BackLeft,
            Rrs => Speaker.BackRight,
            Ltr => Speaker.TopBackLeft,
            Rtr => Speaker.TopBackRight,
            _ => Speaker.None,
        });
        return labels switch
        {
            [W, X, Y] or [W, X, Y, Z, ..] => ChannelMap.OfField(Convention.FuMa),
            [W, Y, Z, X, ..] or [FirstSn3D, FirstSn3D + 1, ..] => ChannelMap.OfField(Convention.AmbiX),
            [FirstN3D, FirstN3D + 1, ..] => ChannelMap.OfField(Convention.N3D),
            _ => Array.Exists(speakers, speaker => speaker != Speaker.None) ? ChannelMap.OfSpeakers(speakers) : null,
        };
    }

    private static int[] LabelsOf(int tag) => tag switch
    {
        108 or 132 => [L, R, Ls, Rs],
        109 or 118 => [L, R, Ls, Rs, C],
        110 or 139 => [L, R, Ls, Rs, C, Cs],
        111 => [L, R, Ls, Rs, C, Cs, Lsd, Rsd],
        112 => [L, R, Ls, Rs, Ltf, Rtf, Ltb, Rtb],
        113 => [L, R, C],
        114 => [C, L, R],
        115 => [L, R, C, Cs],
        116 => [C, L, R, Cs],
        117 => [L, R, C, Ls, Rs],
        119 => [L, C, R, Ls, Rs],
        120 => [C, L, R, Ls, Rs],
        121 => [L, R, C, Lfe, Ls, Rs],
        122 => [L, R, Ls, Rs, C, Lfe],
        123 => [L, C, R, Ls, Rs, Lfe],
        124 => [C, L, R, Ls, Rs, Lfe],
        125 => [L, R, C, Lfe, Ls, Rs, Cs],
        126 => [L, R, C, Lfe, Ls, Rs, Lc, Rc],
        127 => [C, Lc, Rc, L, R, Ls, Rs, Lfe],
        128 => [L, R, C, Lfe, Ls, Rs, Rls, Rrs],
        129 => [L, R, Ls, Rs, C, Lfe, Lc, Rc],
        131 => [L, R, Cs],
        133 => [L, R, Lfe],
        134 => [L, R, Lfe, Cs],
        135 => [L, R, Lfe, Ls, Rs],
        136 => [L, R, C, Lfe],
        137 => [L, R, C, Lfe, Cs],
        138 => [L, R, Ls, Rs, Lfe],
        140 => [L, R, Ls, Rs, C, Rls, Rrs],
        141 => [C, L, R, Ls, Rs, Cs],
        142 => [C, L, R, Ls, Rs, Cs, Lfe],
        143 => [C, L, R, Ls, Rs, Rls, Rrs],
        192 => [L, R, C, Lfe, Ls, Rs, Rls, Rrs, Ltf, Rtf, Ltr, Rtr],
        _ => [],
    };
}
