using System.Runtime.CompilerServices;
using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>A stream's value together with the key of its random draws.</summary>
internal readonly struct Parameter(Value value, DrawKey key)
{
    public bool IsConstant => value.IsConstant;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(in Moment moment) => value.At(moment, key.Bits);

    /// <summary>The item of a pool at which it points.</summary>
    public T Choose<T>(T[] pool, in Moment moment) => Choice.From(pool, value, key.Bits, moment);
}
