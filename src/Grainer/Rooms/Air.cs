using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FftFlat;
using Grainer.Dsp;

namespace Grainer.Rooms;

/// <summary>
/// The treble that air takes from a sound, as zero-phase filters. Paths of nearly one length share a filter: they are
/// sorted into shells 7 % apart, which keeps within 1 dB of the true curve until that is 20 dB down.
/// </summary>
internal sealed class Air(int rate)
{
    /// <summary>The most frames by which any filter spreads a sound to each side.</summary>
    public const int LongestReach = DesignSize / 2;

    /// <summary>Enough for twelve reflections between the furthest walls.</summary>
    public const int Shells = 180;

    // Near the listener the shells are about 7 % of this many metres apart.
    private const double Near = 4, Spacing = 0.07;
    private const int DesignSize = 1 << 15;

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

    /// <summary>Filters whole vectors. The input must reach as far as the filter does on both sides.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static unsafe void Apply<T>(float[] filter, float* input, float* output, int count)
        where T : unmanaged, ILanes<T>
    {
        for (float* end = output + count; output < end; output += 2 * T.Count, input += 2 * T.Count)
        {
            T first = T.Of(filter[0]) * T.Load(input), second = T.Of(filter[0]) * T.Load(input + T.Count);
            for (int n = 1; n < filter.Length; n++)
            {
                T tap = T.Of(filter[n]);
                first = T.MultiplyAdd(tap, T.Load(input - n) + T.Load(input + n), first);
                second = T.MultiplyAdd(tap, T.Load(input + T.Count - n) + T.Load(input + T.Count + n), second);
            }

            T.Store(output, first);
            T.Store(output + T.Count, second);
        }
    }

    /// <summary>The true impulse response, cut as short as its frequency response allows.</summary>
    private float[] Design(double metres)
    {
        const int Probes = 100, Top = DesignSize / 2;
        const double Floor = 0.09, Tolerance = 0.03; // Just over 20 dB down, and a quarter of a decibel.
        double[] gains = new double[Top + 1], taps = new double[DesignSize + 2];
        for (int bin = 0; bin <= Top; bin++)
        {
            gains[bin] = taps[2 * bin] = Math.Pow(10, -metres * Absorption((double)bin * rate / DesignSize) / 20);
        }

        new RealFourierTransform(DesignSize).Inverse(MemoryMarshal.Cast<double, Complex>(taps.AsSpan()));

        // Half of the probes lie above the floor, where the curve is followed, and half cover the whole band.
        int knee = Array.FindLastIndex(gains, gain => gain >= Floor);
        int[] bins = [.. Enumerable.Range(0, Probes + 1)
            .SelectMany(i => new[] { knee * i / Probes, Top * i / Probes })];
        double[] response = [.. bins.Select(_ => taps[0])];
        int length = 1;
        for (int most = 1 + Reach(metres, rate); length < most && !Fits(); length++)
        {
            for (int i = 0; i < bins.Length; i++)
            {
                response[i] += 2 * taps[length] * double.CosPi((double)bins[i] * length / Top);
            }
        }

        return [.. taps.Take(length).Select(tap => (float)(tap / response[0]))];

        bool Fits() => Enumerable.Range(0, bins.Length).All(i =>
            Math.Abs((response[i] / response[0]) - gains[bins[i]]) <= Tolerance * Math.Max(gains[bins[i]],
                bins[i] > knee ? 0.5 : 0));
    }
}
