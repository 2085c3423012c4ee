using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Rendering.Placing;

/// <summary>One of the listener's angles at the knots of each block, without the jumps that would click.</summary>
/// <remarks>
/// A step between two knots is a jump as far as it differs from the median of itself and its neighbours. Only that part
/// is spread, evenly before and after, so lines, corners and curves stay exact, and a block depends on no other.
/// A change while playing cannot be foreseen, and dies away through two poles instead.
/// </remarks>
internal sealed class HeadAngle
{
    private const int DrawsASecond = 10;

    // In seconds: the time over which a jump is spread, and the time constant of each pole.
    private const double Spread = 0.02, Lag = 0.005;

    // In degrees a second: what is faster is a jump, however many knots it takes.
    private const double Fastest = 3600;

    // In degrees.
    private const double Negligible = 1e-6;

    private readonly int rate, reach;
    private readonly double pull;

    // The values of the block's knots, with a margin on both sides. The next block shares most of them.
    private readonly double[] drawn;

    // The share of a jump that is made early, by the knots that lie between; as much is left for afterwards.
    private readonly double[] early;
    private Value value = 0;
    private long shift, nextBlock = long.MinValue;
    private double last, behind, further;
    private bool isChanged;

    /// <param name="rate">Frames a second.</param>
    /// <param name="isUnderWay">Whether sound has already been heard at an angle of 0.</param>
    public HeadAngle(int rate, bool isUnderWay)
    {
        this.rate = rate;
        last = isUnderWay ? 0 : double.NaN;
        reach = (int)Math.Ceiling(Spread / 2 * rate / Rotation.Step);
        pull = -PortableMath.ExpMinusOne(-Rotation.Step / (Lag * rate));
        drawn = new double[Rotation.Knots + (2 * Margin)];
        early = new double[reach];
        for (int i = 0; i < reach; i++)
        {
            double t = 0.5 - ((i + 0.5) / (2 * reach));
            early[i] = t * t * t * (10 + (t * ((6 * t) - 15)));
        }
    }

    private int Margin => reach + 1;

    /// <summary>From the next block on, follows a value whose clock is some frames ahead of the blocks'.</summary>
    public void Follow(Value next, long ahead)
    {
        isChanged |= !Value.AreAlike(value, next) || (shift != ahead && !next.IsConstant);
        (value, shift) = (next, ahead);
    }

    /// <summary>Gives the angle in degrees at each knot of a block.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Fill(long block, Span<double> knots)
    {
        if (value.IsConstant)
        {
            knots.Fill(value.Low);
        }
        else
        {
            Draw(block);
            Smooth(knots);
        }

        if (isChanged && !double.IsNaN(last))
        {
            double gap = Rotation.Shortest(last - knots[0]);
            (behind, further) = (behind + gap, further + gap);
        }

        (last, nextBlock, isChanged) = (knots[^1], block + 1, false);
        if (Math.Abs(behind) + Math.Abs(further) > Negligible)
        {
            knots[0] += further;
            foreach (ref double knot in knots[1..])
            {
                behind -= pull * behind;
                further += pull * (behind - further);
                knot += further;
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Draw(long block)
    {
        int kept = block == nextBlock && !isChanged ? drawn.Length - (Rotation.Knots - 1) : 0;
        drawn.AsSpan(drawn.Length - kept).CopyTo(drawn);
        for (int i = kept; i < drawn.Length; i++)
        {
            long frame = Math.Max(0, (block * Block.Frames) + shift + ((i - Margin) * Rotation.Step));
            drawn[i] = value.At(Moment.Of(0, 0, (double)frame / rate, frame * DrawsASecond / rate), 0);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Smooth(Span<double> knots)
    {
        drawn.AsSpan(Margin, knots.Length).CopyTo(knots);
        double most = Fastest * Rotation.Step / rate;
        double before = Rotation.Shortest(drawn[1] - drawn[0]), step = Rotation.Shortest(drawn[2] - drawn[1]);
        for (int i = 1; i + 2 < drawn.Length; i++)
        {
            double after = Rotation.Shortest(drawn[i + 2] - drawn[i + 1]);
            double median = Math.Clamp(step, Math.Min(before, after), Math.Max(before, after));
            double jump = step - Math.Clamp(median, -most, most);
            (before, step) = (step, after);
            if (Math.Abs(jump) > Negligible)
            {
                int from = i - Margin;
                for (int k = Math.Max(0, from - reach + 1); k <= Math.Min(knots.Length - 1, from + reach); k++)
                {
                    knots[k] += k <= from ? jump * early[from - k] : -jump * early[k - from - 1];
                }
            }
        }
    }
}
