using System.Runtime.CompilerServices;
using Grainer.Dsp;

namespace Grainer.Ambisonics;

/// <summary>Turns blocks of an ACN/SN3D field into what a turned head hears.</summary>
/// <remarks>
/// A turn about z only mixes the channels of index ±m, by the sine and cosine of m times the angle. Each axis is
/// brought to z by an <see cref="AxisCycle"/>, so every frame has angles of its own, and is turned exactly by them.
/// </remarks>
internal sealed unsafe class Rotation
{
    /// <summary>The axes, in the order in which the head turns about them.</summary>
    public const int Yaw = 0, Pitch = 1, Roll = 2, Axes = 3;

    /// <summary>The frames between the knots that have angles, and the knots of a block with its end.</summary>
    public const int Step = Lanes.MaxCount, Knots = (Block.Frames / Step) + 1;

    private readonly int width;
    private readonly AxisCycle.Term[][][] cycles;
    private readonly AlignedBuffer phasors = new(2 * Axes * Block.Frames), scratch;
    private readonly bool[] isTurned = new bool[Axes];

    /// <param name="order">The highest that it will be given.</param>
    /// <param name="width">The bits in a vector.</param>
    public Rotation(int order, int width)
    {
        this.width = width;
        cycles = [.. Enumerable.Range(0, order + 1).Select(AxisCycle.Of)];
        scratch = new AlignedBuffer(((2 * order) + 1) * Block.Frames);
    }

    /// <summary>The same turn the short way round, within ±180 degrees.</summary>
    public static double Shortest(double degrees) => degrees - (360 * Math.Round(degrees / 360));

    /// <summary>Sets an angle that stands still, in degrees.</summary>
    public void Aim(int axis, double degrees)
    {
        Span<double> knots = stackalloc double[Knots];
        knots.Fill(degrees);
        Aim(axis, knots);
    }

    /// <summary>Sets an angle at each knot of the block, in degrees. Between them it goes the short way.</summary>
    public void Aim(int axis, ReadOnlySpan<double> knots)
    {
        isTurned[axis] = knots.ContainsAnyExcept(0);
        if (!isTurned[axis])
        {
            return;
        }

        // The field turns against the head, and a head that looks up has turned about −y.
        double turnsInADegree = (axis == Pitch ? 1 : -1) / 360.0;
        switch (width)
        {
            case 512: Tabulate<Lanes512>(knots, turnsInADegree, PhasorsOf(axis)); break;
            case 256: Tabulate<Lanes256>(knots, turnsInADegree, PhasorsOf(axis)); break;
            default: Tabulate<Lanes128>(knots, turnsInADegree, PhasorsOf(axis)); break;
        }
    }

    /// <summary>Turns a planar block of any full order in place.</summary>
    public void Turn(Span<float> field)
    {
        int order = Harmonics.Degree((field.Length / Block.Frames) - 1);
        fixed (float* channels = field)
        {
            switch (width)
            {
                case 512: Turn<Lanes512>(channels, order); break;
                case 256: Turn<Lanes256>(channels, order); break;
                default: Turn<Lanes128>(channels, order); break;
            }
        }
    }

    /// <summary>Writes a block of cosines and a block of sines.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Tabulate<T>(ReadOnlySpan<double> knots, double scale, float* phasors)
        where T : unmanaged, ILanes<T>
    {
        for (int knot = 0; knot < Knots - 1; knot++)
        {
            T start = T.Of((float)(scale * Shortest(knots[knot])));
            T slope = T.Of((float)(scale * Shortest(knots[knot + 1] - knots[knot]) / Step));
            for (int n = 0; n < Step; n += T.Count, phasors += T.Count)
            {
                T turns = LaneMath.Wrap(T.MultiplyAdd(T.Indices + T.Of(n), slope, start));
                T.Store(phasors, LaneMath.Cos(turns));
                T.Store(phasors + Block.Frames, LaneMath.Sin(turns));
            }
        }
    }

    /// <summary>Turns the channels of one degree about z.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Spin<T>(float* channels, int degree, float* phasors) where T : unmanaged, ILanes<T>
    {
        for (int n = 0; n < Block.Frames; n += T.Count)
        {
            T firstCosine = T.Load(phasors + n), firstSine = T.Load(phasors + Block.Frames + n);
            T cosine = firstCosine, sine = firstSine;
            float* above = channels + (degree * Block.Frames) + n, below = above;
            for (int m = 1; m <= degree; m++)
            {
                above += Block.Frames;
                below -= Block.Frames;
                T even = T.Load(above), odd = T.Load(below);
                T.Store(above, T.MultiplyAdd(even, cosine, -odd * sine));
                T.Store(below, T.MultiplyAdd(even, sine, odd * cosine));
                T next = T.MultiplyAdd(cosine, firstCosine, -sine * firstSine);
                sine = T.MultiplyAdd(sine, firstCosine, cosine * firstSine);
                cosine = next;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Multiply<T>(AxisCycle.Term[][] rows, float* source, float* target)
        where T : unmanaged, ILanes<T>
    {
        foreach (AxisCycle.Term[] row in rows)
        {
            for (int n = 0; n < Block.Frames; n += 2 * T.Count, target += 2 * T.Count)
            {
                T first = default, second = default;
                foreach (AxisCycle.Term term in row)
                {
                    float* from = source + (term.Channel * Block.Frames) + n;
                    first = T.MultiplyAdd(T.Of(term.Gain), T.Load(from), first);
                    second = T.MultiplyAdd(T.Of(term.Gain), T.Load(from + T.Count), second);
                }

                T.Store(target, first);
                T.Store(target + T.Count, second);
            }
        }
    }

    private float* PhasorsOf(int axis) => phasors.Pointer + (2 * axis * Block.Frames);

    private void Turn<T>(float* field, int order) where T : unmanaged, ILanes<T>
    {
        bool isTilted = isTurned[Pitch] || isTurned[Roll];
        for (int degree = 1; degree <= order; degree++)
        {
            var channels = new Span<float>(field + (degree * degree * Block.Frames), ((2 * degree) + 1) * Block.Frames);
            float* source = field + (degree * degree * Block.Frames), target = scratch.Pointer;
            for (int axis = 0; axis < Axes; axis++)
            {
                if (isTurned[axis])
                {
                    Spin<T>(source, degree, PhasorsOf(axis));
                }

                if (isTilted)
                {
                    Multiply<T>(cycles[degree], source, target);
                    float* spent = source;
                    source = target;
                    target = spent;
                }
            }

            if (isTilted)
            {
                scratch.Span[..channels.Length].CopyTo(channels);
            }
        }
    }
}
