using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace Grainer.Dsp;

/// <summary>Sixteen floats, for AVX-512.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes512(Floats v) : ILanes<Lanes512>
{
    private readonly Floats v = v;

    public static int Count => 16;

    public static Lanes512 Indices => new(Floats.Indices);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.v & b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.v | b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.v ^ b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 OfPair(float* pair) => new(Vector512.Create(*(double*)pair).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* target, Lanes512 value) => value.v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 SubtractProduct(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.IsSupported
            ? Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v)
            : Vector512.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Round(Lanes512 a) => new(Vector512.Round(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 LessThan(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes512 mask) => mask.v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static float Sum(Lanes512 a) => Vector512.Sum(a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 OfBits(int bits) => new(Vector512.Create(bits).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new((a.v.AsInt32() + b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 SubtractBits(Lanes512 a, Lanes512 b) => new((a.v.AsInt32() - b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MultiplyBits(Lanes512 a, Lanes512 b) => new((a.v.AsInt32() * b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftLeft(Lanes512 a, int count) => new((a.v.AsInt32() << count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftRight(Lanes512 a, int count) => new((a.v.AsInt32() >> count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ToBits(Lanes512 a) => new(Vector512.ConvertToInt32Native(a.v).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 FromBits(Lanes512 a) => new(Vector512.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Permute(Lanes512 low, Lanes512 high, Lanes512 indices) =>
        new(Avx512F.PermuteVar16x32x2(low.v, indices.v.AsInt32(), high.v));

    [MethodImpl(Lanes.Inline)]
    public static void Zip(Lanes512 a, Lanes512 b, out Lanes512 low, out Lanes512 high) =>
        (low, high) = (new(Avx512F.UnpackLow(a.v, b.v)), new(Avx512F.UnpackHigh(a.v, b.v)));

    [MethodImpl(Lanes.Inline)]
    public static void LoadColumns(
        float* source, int* indices, out Lanes512 first, out Lanes512 second, out Lanes512 third, out Lanes512 fourth)
    {
        Floats a = Rows(source, indices, 0), b = Rows(source, indices, 1);
        Floats c = Rows(source, indices, 2), d = Rows(source, indices, 3);
        Floats abLow = Avx512F.UnpackLow(a, b), abHigh = Avx512F.UnpackHigh(a, b);
        Floats cdLow = Avx512F.UnpackLow(c, d), cdHigh = Avx512F.UnpackHigh(c, d);
        first = new(Avx512F.Shuffle(abLow, cdLow, 0x44));
        second = new(Avx512F.Shuffle(abLow, cdLow, 0xEE));
        third = new(Avx512F.Shuffle(abHigh, cdHigh, 0x44));
        fourth = new(Avx512F.Shuffle(abHigh, cdHigh, 0xEE));
    }

    [MethodImpl(Lanes.Kernel)]
    public static void Transpose(float* source, nint sourceStride, float* target, nint targetStride)
    {
        Quarter(source, sourceStride, out var a0, out var a1, out var a2, out var a3);
        Quarter(source + (4 * sourceStride), sourceStride, out var b0, out var b1, out var b2, out var b3);
        Quarter(source + (8 * sourceStride), sourceStride, out var c0, out var c1, out var c2, out var c3);
        Quarter(source + (12 * sourceStride), sourceStride, out var d0, out var d1, out var d2, out var d3);
        Exchange(a0, b0, c0, d0, target, 4 * targetStride);
        Exchange(a1, b1, c1, d1, target + targetStride, 4 * targetStride);
        Exchange(a2, b2, c2, d2, target + (2 * targetStride), 4 * targetStride);
        Exchange(a3, b3, c3, d3, target + (3 * targetStride), 4 * targetStride);
    }

    /// <summary>Four floats from every fourth index.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Floats Rows(float* source, int* indices, int first)
    {
        Floats rows = Vector128.Load(source + indices[first]).ToVector256Unsafe().ToVector512Unsafe();
        rows = Avx512F.InsertVector128(rows, Vector128.Load(source + indices[first + 4]), 1);
        rows = Avx512F.InsertVector128(rows, Vector128.Load(source + indices[first + 8]), 2);
        return Avx512F.InsertVector128(rows, Vector128.Load(source + indices[first + 12]), 3);
    }

    /// <summary>Loads four rows and transposes them within each 128 bits.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Quarter(float* rows, nint stride, out Floats r0, out Floats r1, out Floats r2, out Floats r3)
    {
        Floats a = Vector512.Load(rows), b = Vector512.Load(rows + stride);
        Floats c = Vector512.Load(rows + (2 * stride)), d = Vector512.Load(rows + (3 * stride));
        Floats acLow = Avx512F.UnpackLow(a, c), acHigh = Avx512F.UnpackHigh(a, c);
        Floats bdLow = Avx512F.UnpackLow(b, d), bdHigh = Avx512F.UnpackHigh(b, d);
        r0 = Avx512F.UnpackLow(acLow, bdLow);
        r1 = Avx512F.UnpackHigh(acLow, bdLow);
        r2 = Avx512F.UnpackLow(acHigh, bdHigh);
        r3 = Avx512F.UnpackHigh(acHigh, bdHigh);
    }

    /// <summary>Transposes the 128-bit parts of four vectors, and stores them.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Exchange(Floats a, Floats b, Floats c, Floats d, float* target, nint stride)
    {
        Floats abLow = Avx512F.Shuffle4x128(a, b, 0x44), abHigh = Avx512F.Shuffle4x128(a, b, 0xEE);
        Floats cdLow = Avx512F.Shuffle4x128(c, d, 0x44), cdHigh = Avx512F.Shuffle4x128(c, d, 0xEE);
        Avx512F.Shuffle4x128(abLow, cdLow, 0x88).Store(target);
        Avx512F.Shuffle4x128(abLow, cdLow, 0xDD).Store(target + stride);
        Avx512F.Shuffle4x128(abHigh, cdHigh, 0x88).Store(target + (2 * stride));
        Avx512F.Shuffle4x128(abHigh, cdHigh, 0xDD).Store(target + (3 * stride));
    }
}
