using System.IO.Hashing;
using System.Numerics.Tensors;

namespace Grainer.Descriptors;

/// <summary>A mono sound as the analyses read it: any stretch, from any thread, with the same bits each time.</summary>
internal abstract class Signal
{
    /// <summary>The rows of descriptors in a second.</summary>
    public const int RowRate = 100;

    public abstract int Rate { get; }

    public abstract long Length { get; }

    public virtual double Duration => (double)Length / Rate;

    /// <summary>One for every 10 ms that begins within the sound.</summary>
    public int Rows => (int)Math.Max(1, Math.Ceiling((Duration * RowRate) - 1e-7));

    /// <summary>Whether <see cref="Identify"/> and <see cref="Read"/> still tell of the same sound.</summary>
    public virtual bool IsUnchanged => true;

    /// <summary>The samples from an index on, which may lie beyond either end.</summary>
    public abstract void Read(long start, Span<float> target);

    /// <summary>Adds to a hash all that decides the samples.</summary>
    public abstract void Identify(XxHash128 hash);

    /// <summary>The sample nearest to a row's time.</summary>
    public long CentreOf(int row) => (((long)row * Rate) + (RowRate / 2)) / RowRate;

    /// <summary>Keeps samples within 120 dB over full scale, where no sum of their squares overflows.</summary>
    protected static void Limit(ReadOnlySpan<float> samples, Span<float> target)
    {
        TensorPrimitives.MaxNumber(samples, -1e6f, target);
        TensorPrimitives.MinNumber(target, 1e6f, target);
    }
}
