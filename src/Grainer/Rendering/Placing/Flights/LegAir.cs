using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// The air on a path whose length changes. It starts with the filter of a grain that stays, and fades from each shell's
/// filter to the next.
/// </summary>
internal sealed unsafe class LegAir<T>(Air air) where T : unmanaged, ILanes<T>
{
    // A shell with less of the sound than this is left out.
    private const double Least = 1e-6;

    private AlignedBuffer filtered = new(0);
    private double bias;

    /// <summary>Starts a path that is so long at the grain's start.</summary>
    public void Begin(double metres) => bias = Air.ShellOf(metres) - Air.Shell(metres);

    /// <summary>The most frames by which the filters of some legs spread the sound to each side.</summary>
    [MethodImpl(Lanes.Kernel)]
    public int Reach(ReadOnlySpan<Leg> legs)
    {
        int reach = 0;
        foreach (ref readonly Leg leg in legs)
        {
            (double first, double last) = Shells(leg);
            for (int shell = Lowest(first, last); shell < Math.Max(first, last) + 1 - Least; shell++)
            {
                reach = Math.Max(reach, air.Filter(shell).Length - 1);
            }
        }

        return reach;
    }

    /// <summary>Adds the filtered sound to a silent target. Both point to where the legs' frame 0 would be.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Apply(ReadOnlySpan<Leg> legs, float* sound, float* target)
    {
        foreach (ref readonly Leg leg in legs)
        {
            int count = leg.End - leg.Start;
            filtered = filtered.AtLeast(count + Air.Run);
            (double first, double last) = Shells(leg);
            Cubic share = leg.Arrivals.Through(0, Stretch.Shares[1], Stretch.Shares[3], 1);
            double start = first + ((last - first) * Math.Clamp(share.A, 0, 1));
            double slope = (first + ((last - first) * Math.Clamp(share.At(count), 0, 1)) - start) / count;
            for (int shell = Lowest(first, last); shell < Math.Max(first, last) + 1 - Least; shell++)
            {
                // The shell is heard only between its two neighbours.
                (int from, int to) = (0, count);
                if (slope != 0)
                {
                    double middle = (shell - start) / slope, side = 1 / Math.Abs(slope);
                    from = (int)Math.Clamp(middle - side, 0, count);
                    to = (int)Math.Clamp(middle + side + 1, 0, count);
                }

                Air.Apply<T>(air.Filter(shell), sound + leg.Start + from, filtered.Pointer + from, to - from);
                float* sum = target + leg.Start;
                for (int n = from; n < to; n += T.Count)
                {
                    T frame = T.Indices + T.Of(n);
                    T away = T.Abs(T.MultiplyAdd(frame, T.Of((float)slope), T.Of((float)(start - shell))));
                    T weight = T.Max(T.Of(1) - away, default) & T.LessThan(frame, T.Of(count));
                    T.Store(sum + n, T.MultiplyAdd(weight, T.Load(filtered.Pointer + n), T.Load(sum + n)));
                }
            }
        }
    }

    private static int Lowest(double first, double last) => (int)(Math.Min(first, last) + Least);

    private (double First, double Last) Shells(in Leg leg) => (Shell(leg.A.Length), Shell(leg.D.Length));

    private double Shell(double metres) => Math.Clamp(Air.Shell(metres) + bias, 0, Air.Shells - 1);
}
