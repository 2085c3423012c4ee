namespace Grainer.Dsp;

/// <summary>
/// A vector of floats. A kernel is written once over this interface, and the JIT compiles it for the width in use.
/// A mask has all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<T> where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 ...</summary>
    static abstract T Indices { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T Of(float value);

    /// <summary>Two neighbouring floats, such as a complex number, repeated across the lanes.</summary>
    static abstract T OfPair(float* pair);

    static abstract T Load(float* source);

    static abstract void Store(float* target, T value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c − a·b, fused where <see cref="MultiplyAdd"/> is.</summary>
    static abstract T SubtractProduct(T a, T b, T c);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Floor(T a);

    /// <summary>To the nearest whole number, ties to even.</summary>
    static abstract T Round(T a);

    static abstract T LessThan(T a, T b);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>Whether a mask holds in any lane.</summary>
    static abstract bool Any(T mask);

    static abstract float Sum(T a);

    /// <summary>The same bits in every lane. This and the next members treat a lane as a 32-bit integer.</summary>
    static abstract T OfBits(int bits);

    static abstract T AddBits(T a, T b);

    static abstract T SubtractBits(T a, T b);

    /// <summary>The low 32 bits of the product.</summary>
    static abstract T MultiplyBits(T a, T b);

    static abstract T ShiftLeft(T a, int count);

    /// <summary>Shifts in copies of the sign bit.</summary>
    static abstract T ShiftRight(T a, int count);

    /// <summary>The integer bits of whole numbers.</summary>
    static abstract T ToBits(T a);

    /// <summary>The numbers that integer bits stand for.</summary>
    static abstract T FromBits(T a);

    /// <summary>
    /// Picks from the lanes of two vectors by integer indices, taken modulo twice <see cref="Count"/>.
    /// </summary>
    static abstract T Permute(T low, T high, T indices);

    /// <summary>Within each four lanes, pairs the first two of both vectors, and the last two.</summary>
    static abstract void Zip(T a, T b, out T low, out T high);

    /// <summary>Loads four neighbouring floats for each lane, from that lane's own index on.</summary>
    static abstract void LoadColumns(float* source, int* indices, out T first, out T second, out T third, out T fourth);

    /// <summary>
    /// Transposes <see cref="Count"/> vectors. Strides are in floats, and the source may be the target.
    /// </summary>
    static abstract void Transpose(float* source, nint sourceStride, float* target, nint targetStride);
}
