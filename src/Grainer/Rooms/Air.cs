using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Rooms;

/// <summary>
/// The treble that air takes from a sound, as zero-phase filters. Paths of nearly one length share a filter: they are
/// sorted into shells 7 % apart, which keeps within 1 dB of the true curve until that is 20 dB down.
/// </summary>
internal sealed class Air(int rate)
{
    /// <summary>The most frames by which any filter spreads a sound to each side.</summary>
    public const int LongestReach = AirDesign.Size / 2;

    /// <summary>The most frames that are filtered at once, and so written past the end.</summary>
    public const int Run = 4 * Lanes.MaxCount;

    /// <summary>Enough for twelve reflections between the furthest walls.</summary>
    public const int Shells = 180;

    // Near the listener the shells are about 7 % of this many metres apart.
    private const double Near = 4, Spacing = 0.07;

    private readonly AirDesign design = new(rate);
    private readonly float[]?[] filters = new float[]?[Shells];

    /// <summary>In dB a metre, by ISO 9613-1, at 20 °C, 50 % humidity and sea level.</summary>
    public static double Absorption(double frequency)
    {
        const double Kelvin = 293.15, Vapour = 1.1533; // Per cent of the molecules.
        const double Oxygen = 24 + (40_400 * Vapour * (0.02 + Vapour) / (0.391 + Vapour));
        const double Nitrogen = 9 + (280 * Vapour);
        double square = frequency * frequency;
        return 8.686 * square * (1.84e-11
            + (0.01275 * Math.Exp(-2239.1 / Kelvin) / (Oxygen + (square / Oxygen)))
            + (0.1068 * Math.Exp(-3352 / Kelvin) / (Nitrogen + (square / Nitrogen))));
    }

    /// <summary>Where a path lies among the shells, which are at the whole numbers.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Shell(double metres) => Math.Log(1 + (metres / Near)) / Spacing;

    [MethodImpl(Lanes.Inline)]
    public static int ShellOf(double metres) => Math.Min((int)(Shell(metres) + 0.5), Shells - 1);

    /// <summary>
    /// The centre and one side of a shell's filter. It reaches back less far than the sound has travelled.
    /// </summary>
    public float[] Filter(int shell) => filters[shell] ??= Design(Near * (Math.Exp(shell * Spacing) - 1));

    /// <summary>The most frames by which the filter for a path spreads a sound to each side.</summary>
    public static int Reach(double metres, int rate) =>
        Math.Min(LongestReach - 1, Reflections.Frames(metres, rate) / 4);

    /// <summary>Filters whole runs. The input must reach as far as the filter does on both sides.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static unsafe void Apply<T>(float[] filter, float* input, float* output, int count)
        where T : unmanaged, ILanes<T> => Convolve<T>(filter, input, output, count, adds: false);

    /// <summary>The same, added to the output.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static unsafe void Add<T>(float[] filter, float* input, float* output, int count)
        where T : unmanaged, ILanes<T> => Convolve<T>(filter, input, output, count, adds: true);

    [MethodImpl(Lanes.Inline)]
    private static unsafe void Convolve<T>(float[] filter, float* input, float* output, int count, bool adds)
        where T : unmanaged, ILanes<T>
    {
        for (float* end = output + count; output < end; output += 4 * T.Count, input += 4 * T.Count)
        {
            T* middle = (T*)input, sums = (T*)output;
            T tap = T.Of(filter[0]), a = tap * middle[0], b = tap * middle[1], c = tap * middle[2], d = tap * middle[3];
            for (int n = 1; n < filter.Length; n++)
            {
                T* early = (T*)(input - n), late = (T*)(input + n);
                tap = T.Of(filter[n]);
                (a, b) = (T.MultiplyAdd(tap, early[0] + late[0], a), T.MultiplyAdd(tap, early[1] + late[1], b));
                (c, d) = (T.MultiplyAdd(tap, early[2] + late[2], c), T.MultiplyAdd(tap, early[3] + late[3], d));
            }

            if (adds)
            {
                (a, b, c, d) = (a + sums[0], b + sums[1], c + sums[2], d + sums[3]);
            }

            (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
        }
    }

    private float[] Design(double metres) => design.Filter(metres, Reach(metres, rate));
}
