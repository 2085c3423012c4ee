using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>
/// Lanes that round every product, so that a kernel whose lanes are independent gives the same bits on every processor.
/// </summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Unfused<T>(T v) : ILanes<Unfused<T>> where T : unmanaged, ILanes<T>
{
    private readonly T v = v;

    public static int Count => T.Count;

    public static Unfused<T> Indices => new(T.Indices);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator +(Unfused<T> a, Unfused<T> b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator -(Unfused<T> a, Unfused<T> b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator *(Unfused<T> a, Unfused<T> b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator /(Unfused<T> a, Unfused<T> b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator -(Unfused<T> a) => new(-a.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator &(Unfused<T> a, Unfused<T> b) => new(a.v & b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator |(Unfused<T> a, Unfused<T> b) => new(a.v | b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> operator ^(Unfused<T> a, Unfused<T> b) => new(a.v ^ b.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Of(float value) => new(T.Of(value));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> OfPair(float* pair) => new(T.OfPair(pair));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Load(float* source) => new(T.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* target, Unfused<T> value) => T.Store(target, value.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> MultiplyAdd(Unfused<T> a, Unfused<T> b, Unfused<T> c) => new((a.v * b.v) + c.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> SubtractProduct(Unfused<T> a, Unfused<T> b, Unfused<T> c) => new(c.v - (a.v * b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Abs(Unfused<T> a) => new(T.Abs(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Sqrt(Unfused<T> a) => new(T.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Min(Unfused<T> a, Unfused<T> b) => new(T.Min(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Max(Unfused<T> a, Unfused<T> b) => new(T.Max(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Floor(Unfused<T> a) => new(T.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Round(Unfused<T> a) => new(T.Round(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> LessThan(Unfused<T> a, Unfused<T> b) => new(T.LessThan(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Select(Unfused<T> mask, Unfused<T> whereSet, Unfused<T> elsewhere) =>
        new(T.Select(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Unfused<T> mask) => T.Any(mask.v);

    [MethodImpl(Lanes.Inline)]
    public static float Sum(Unfused<T> a) => T.Sum(a.v);

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> OfBits(int bits) => new(T.OfBits(bits));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> AddBits(Unfused<T> a, Unfused<T> b) => new(T.AddBits(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> SubtractBits(Unfused<T> a, Unfused<T> b) => new(T.SubtractBits(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> MultiplyBits(Unfused<T> a, Unfused<T> b) => new(T.MultiplyBits(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> ShiftLeft(Unfused<T> a, int count) => new(T.ShiftLeft(a.v, count));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> ShiftRight(Unfused<T> a, int count) => new(T.ShiftRight(a.v, count));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> ToBits(Unfused<T> a) => new(T.ToBits(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> FromBits(Unfused<T> a) => new(T.FromBits(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Unfused<T> Permute(Unfused<T> low, Unfused<T> high, Unfused<T> indices) =>
        new(T.Permute(low.v, high.v, indices.v));

    [MethodImpl(Lanes.Inline)]
    public static void Zip(Unfused<T> a, Unfused<T> b, out Unfused<T> low, out Unfused<T> high)
    {
        T.Zip(a.v, b.v, out T first, out T second);
        (low, high) = (new(first), new(second));
    }

    [MethodImpl(Lanes.Inline)]
    public static void LoadColumns(
        float* source, int* indices,
        out Unfused<T> first, out Unfused<T> second, out Unfused<T> third, out Unfused<T> fourth)
    {
        T.LoadColumns(source, indices, out T a, out T b, out T c, out T d);
        (first, second, third, fourth) = (new(a), new(b), new(c), new(d));
    }

    [MethodImpl(Lanes.Inline)]
    public static void Transpose(float* source, nint sourceStride, float* target, nint targetStride) =>
        T.Transpose(source, sourceStride, target, targetStride);
}
