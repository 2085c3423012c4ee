namespace Grainer.Ambisonics;

/// <summary>
/// What each channel of a B-format sound holds, in terms of the ACN/SN3D field. Channel order and weights are written
/// down here and nowhere else.
/// </summary>
internal sealed class ChannelSet
{
    public const int MaxFuMaOrder = 3;

    private const string FuMaLetters = "WXYZRSTUVKLMNOPQ";

    private readonly int[] components;
    private readonly float[] weights;

    private ChannelSet(Convention convention, int[] components)
    {
        this.components = components;
        weights = new float[components.Length];
        for (int channel = 0; channel < components.Length; channel++)
        {
            weights[channel] = (float)WeightOf(convention, components[channel]);
            Order = Math.Max(Order, Harmonics.Degree(components[channel]));
        }
    }

    public int Count => components.Length;

    /// <summary>The highest degree among the channels. A mixed-order set lacks some components up to it.</summary>
    public int Order { get; }

    private static ReadOnlySpan<byte> FuMaComponents => [0, 3, 1, 2, 6, 7, 5, 8, 4, 12, 13, 11, 14, 10, 15, 9];

    /// <summary>The set that a convention means by so many channels, or null if it has none.</summary>
    public static ChannelSet? Find(Convention convention, int count)
    {
        if (convention != Convention.FuMa)
        {
            bool isSquare = count > 0 && Harmonics.ChannelCount(Harmonics.Degree(count - 1)) == count;
            return isSquare ? new ChannelSet(convention, [.. Enumerable.Range(0, count)]) : null;
        }

        string? letters = FuMaSet(count);
        return letters is null ? null : new ChannelSet(convention, [.. letters.Select(FuMaComponent)]);
    }

    /// <summary>
    /// As <see cref="Find"/>, or else the highest full order that fits, from the first: Reaper gives tracks an even
    /// number of channels, and 360° video adds a stereo pair.
    /// </summary>
    public static ChannelSet? Within(Convention convention, int count)
    {
        int order = Math.Min((int)Math.Sqrt(count) - 1, convention == Convention.FuMa ? MaxFuMaOrder : int.MaxValue);
        return Find(convention, count) ?? (order > 0 ? Full(convention, order) : null);
    }

    /// <summary>Every channel up to an order.</summary>
    public static ChannelSet Full(Convention convention, int order) =>
        Find(convention, Harmonics.ChannelCount(order))
        ?? throw new GrainerException($"FuMa ends at order {MaxFuMaOrder}: use the format ambix for order {order}");

    /// <summary>The channel counts that <see cref="Find"/> knows, for a message.</summary>
    public static string CountsOf(Convention convention) =>
        convention == Convention.FuMa ? "1, 3 to 9, 11 or 16" : "a square number (1, 4, 9, 16 ...)";

    /// <summary>The warning for a sound that has more channels than these; none if it has not.</summary>
    public string[] WarnOfSpares(string name, int count) => count == Count
        ? []
        : [$"{name} has {count} channels: the first {Count} are read as order {Order}, and the rest are left out"];

    /// <summary>The ACN number of the component in a channel.</summary>
    public int Component(int channel) => components[channel];

    /// <summary>The channel is this times its SN3D component.</summary>
    public float Weight(int channel) => weights[channel];

    /// <summary>The letters of so many FuMa channels. Horizontal pairs may reach a higher order than others.</summary>
    public static string? FuMaSet(int count) => count switch
    {
        1 or 3 or 4 or 9 or 16 => FuMaLetters[..count],
        5 => "WXYUV",
        6 => "WXYZUV",
        7 => "WXYUVPQ",
        8 => "WXYZUVPQ",
        11 => "WXYZRSTUVPQ",
        _ => null,
    };

    private static int FuMaComponent(char letter) => FuMaComponents[FuMaLetters.IndexOf(letter)];

    private static double WeightOf(Convention convention, int component)
    {
        int n = Harmonics.Degree(component);
        int m = Math.Abs(component - Harmonics.Channel(n, 0));
        return Math.Sqrt((convention, n, m) switch
        {
            (Convention.N3D, _, _) => (2 * n) + 1,

            // FuMa scales each harmonic to a greatest value of 1, and W to 1/√2.
            (Convention.FuMa, 0, _) => 1.0 / 2,
            (Convention.FuMa, 2, > 0) => 4.0 / 3,
            (Convention.FuMa, 3, 1) => 45.0 / 32,
            (Convention.FuMa, 3, 2) => 9.0 / 5,
            (Convention.FuMa, 3, 3) => 8.0 / 5,
            _ => 1,
        });
    }
}
