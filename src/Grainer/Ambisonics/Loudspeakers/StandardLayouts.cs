namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>The layouts that have names. Channels are in the order of the bits of WAV's channel mask.</summary>
internal static class StandardLayouts
{
    // Each has the bits of both sides. The subwoofer's bit comes with the centre's.
    private const int Front = 0x3, Centre = 0xC, Back = 0x30, Side = 0x600, TopFront = 0x5000, TopBack = 0x28000;

    // The elevation of a cube's corner, atan(1/√2).
    private const double Corner = 35.264389682754654;

    public static IReadOnlyList<string> Names { get; } = ["stereo", "quad", "5.1", "7.1", "7.1.4", "octagon", "cube"];

    public static string Choices => $"{string.Join(", ", Names)}, or a JSON or CSV file";

    // Playback raises the LFE channel by 10 dB.
    private static Loudspeaker Lfe => new(0, 0, 4, Gain: Math.Sqrt(0.1));

    private static Loudspeaker[] Screen => [.. Pair(1, 30), new(0, 0, 3)];

    private static Loudspeaker[] Seven => [.. Screen, .. Pair(5, 135), .. Pair(7, 90)];

    public static LoudspeakerLayout? Find(string word)
    {
        string name = word.ToLowerInvariant();
        return name switch
        {
            "stereo" => Layout(Front, Pair(1, 30)),
            "quad" => Layout(Front | Back, Square(1, 0)),
            "5.1" => Layout(Front | Centre | Back, [.. Screen, .. Pair(5, 110)]),
            "7.1" => Layout(Front | Centre | Back | Side, Seven),
            "7.1.4" => Layout(Front | Centre | Back | Side | TopFront | TopBack, [.. Seven, .. Square(9, 45)]),
            "octagon" => Layout(0, [.. Enumerable.Range(0, 8).Select(k => new Loudspeaker(45 * k, 0, k + 1))]),
            "cube" => Layout(0, [.. Square(1, -Corner), .. Square(5, Corner)]),
            _ => null,
        };

        LoudspeakerLayout Layout(int mask, Loudspeaker[] loudspeakers) =>
            new(name, loudspeakers, (mask & Centre) == 0 ? [] : [Lfe]) { ChannelMask = mask };
    }

    private static Loudspeaker[] Pair(int channel, double azimuth, double elevation = 0) =>
        [new(azimuth, elevation, channel), new(-azimuth, elevation, channel + 1)];

    private static Loudspeaker[] Square(int channel, double elevation) =>
        [.. Pair(channel, 45, elevation), .. Pair(channel + 2, 135, elevation)];
}
