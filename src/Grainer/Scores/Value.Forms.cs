using Grainer.Dsp;

namespace Grainer.Scores;

// The forms that run over the stream, or draw at random.
// A seed's grains are promised for good, so neither the arithmetic nor the places may change.
public abstract partial class Value
{
    private static double Lowest(Value[] values)
    {
        double low = double.PositiveInfinity;
        foreach (Value value in values)
        {
            low = Math.Min(low, value.Low);
        }

        return low;
    }

    private static double Highest(Value[] values)
    {
        double high = double.NegativeInfinity;
        foreach (Value value in values)
        {
            high = Math.Max(high, value.High);
        }

        return high;
    }

    private sealed class ConstantValue(double number) : Value(number, number)
    {
        private protected override double Draw(in Moment moment, ulong key) => Low;
    }

    private sealed class LineValue(double[] numbers) : Value(numbers.Min(), numbers.Max())
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            double x = moment.Progress * (numbers.Length - 1);
            int i = Math.Min((int)x, numbers.Length - 2);
            return numbers[i] + (numbers[i + 1] - numbers[i]) * (x - i);
        }

        private protected override Value Logarithm() => new LineValue(Array.ConvertAll(numbers, Log2));
    }

    private sealed class CurveValue(
        Curve curve, double scale, double offset, double phase, double cycles, bool bySeconds = false) : Value(
        offset + Math.Min(scale * curve.Low, scale * curve.High),
        offset + Math.Max(scale * curve.Low, scale * curve.High))
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            // A grain that rounding puts a hair before the end of a cycle belongs to the next one.
            double x = phase + cycles * (bySeconds ? moment.Seconds : moment.Progress);
            return offset + scale * curve.At(x - Math.Floor(x + 1e-12));
        }
    }

    private sealed class PickValue(Value[] items) : Value(Lowest(items), Highest(items), isRandom: true, items)
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            int i = (int)(moment.Uniform(key) * items.Length);
            return items[i].AsPart(i, moment, key);
        }

        internal override Value Relink(ILinker linker) => Pick(Array.ConvertAll(items, linker.Link));
    }

    /// <summary>The weights take the places after the items.</summary>
    private sealed class WeightedValue(Value[] items, Value[] weights)
        : Value(Lowest(items), Highest(items), isRandom: true, [.. items, .. weights])
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            double total = 0;
            for (int i = 0; i < items.Length; i++)
            {
                total += Weight(i, moment, key);
            }

            // Where weights that move are all zero, every item is as likely as the next.
            double left = moment.Uniform(key) * (total > 0 ? total : items.Length);
            int chosen = 0;
            for (; chosen < items.Length - 1; chosen++)
            {
                left -= total > 0 ? Weight(chosen, moment, key) : 1;
                if (left < 0)
                {
                    break;
                }
            }

            return items[chosen].AsPart(chosen, moment, key);
        }

        internal override Value Relink(ILinker linker) =>
            new WeightedValue(Array.ConvertAll(items, linker.Link), Array.ConvertAll(weights, linker.Link));

        private double Weight(int i, in Moment moment, ulong key) =>
            Math.Max(0, weights[i].AsPart(items.Length + i, moment, key));
    }

    private sealed class SequenceValue(Value[] items) : Value(Lowest(items), Highest(items), isRandom: true, items)
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            (long round, long i) = Math.DivRem(moment.Turn, items.Length);
            return items[i].AsPart((int)i, moment with { Turn = round }, key);
        }

        internal override Value Relink(ILinker linker) => Sequence(Array.ConvertAll(items, linker.Link));
    }

    private sealed class RangeValue(Value from, Value to)
        : Value(Math.Min(from.Low, to.Low), Math.Max(from.High, to.High), isRandom: true, from, to)
    {
        private protected override double Draw(in Moment moment, ulong key)
        {
            double start = from.AsPart(0, moment, key);
            return start + (to.AsPart(1, moment, key) - start) * moment.Uniform(key);
        }

        private protected override Value Logarithm() => Range(Log2(from), Log2(to));

        internal override Value Relink(ILinker linker) => Range(linker.Link(from), linker.Link(to));
    }

    private sealed class NormalValue(Value mean, Value deviation) : Value(
        mean.Low - Cutoff * deviation.Magnitude, mean.High + Cutoff * deviation.Magnitude, true, mean, deviation)
    {
        private const double Cutoff = 4;

        private protected override double Draw(in Moment moment, ulong key)
        {
            // By Box and Muller. A draw past the cutoff is made again.
            ulong bits = Hash.Combine(moment.Salted(key), (ulong)moment.Number);
            for (ulong attempt = 0; ; attempt += 2)
            {
                double radius = Math.Sqrt(-2 * PortableMath.Log(1 - Hash.Unit(Hash.Combine(bits, attempt))));
                double normal = radius * PortableMath.SinCos(360 * Hash.Unit(Hash.Combine(bits, attempt + 1))).Cos;
                if (Math.Abs(normal) <= Cutoff)
                {
                    return mean.AsPart(0, moment, key) + deviation.AsPart(1, moment, key) * normal;
                }
            }
        }

        internal override Value Relink(ILinker linker) => Normal(linker.Link(mean), linker.Link(deviation));
    }
}
