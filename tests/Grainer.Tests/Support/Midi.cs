namespace Grainer.Tests.Support;

/// <summary>Spells Standard MIDI Files.</summary>
public static class Midi
{
    /// <summary>A file whose tracks are given in hexadecimal, delta times included.</summary>
    public static byte[] File(int format, int division, params string[] tracks) =>
    [
        .. "MThd"u8, .. Convert.FromHexString($"00000006{format:X4}{tracks.Length:X4}{division:X4}"),
        .. tracks.SelectMany(track => Chunk("MTrk", track)),
    ];

    /// <summary>One track, at 100 ticks a second.</summary>
    public static byte[] Track(string events) => File(0, 50, events);

    public static byte[] Chunk(string name, string hex)
    {
        byte[] body = Convert.FromHexString(hex.Replace(" ", "").Replace(",", ""));
        return [.. name.Select(letter => (byte)letter), .. Convert.FromHexString($"{body.Length:X8}"), .. body];
    }
}
