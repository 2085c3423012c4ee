using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Grainer.Dsp;

/// <summary>Eight floats, for AVX2.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes256(Floats v) : ILanes<Lanes256>
{
    private readonly Floats v = v;

    public static int Count => 8;

    public static Lanes256 Indices => new(Floats.Indices);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.v & b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.v | b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.v ^ b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Of(float value) => new(Vector256.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 OfPair(float* pair) => new(Vector256.Create(*(double*)pair).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Load(float* source) => new(Vector256.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* target, Lanes256 value) => value.v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 SubtractProduct(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a.v, b.v, c.v) : Vector256.MultiplyAddEstimate(-a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Round(Lanes256 a) => new(Vector256.Round(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 LessThan(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 elsewhere) =>
        new(Vector256.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes256 mask) => mask.v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static float Sum(Lanes256 a) => Vector256.Sum(a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 OfBits(int bits) => new(Vector256.Create(bits).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new((a.v.AsInt32() + b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 SubtractBits(Lanes256 a, Lanes256 b) => new((a.v.AsInt32() - b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MultiplyBits(Lanes256 a, Lanes256 b) => new((a.v.AsInt32() * b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ShiftLeft(Lanes256 a, int count) => new((a.v.AsInt32() << count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ShiftRight(Lanes256 a, int count) => new((a.v.AsInt32() >> count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ToBits(Lanes256 a) => new(Vector256.ConvertToInt32Native(a.v).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 FromBits(Lanes256 a) => new(Vector256.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Permute(Lanes256 low, Lanes256 high, Lanes256 indices) =>
        new(Avx.BlendVariable(
            Avx2.PermuteVar8x32(low.v, indices.v.AsInt32()),
            Avx2.PermuteVar8x32(high.v, indices.v.AsInt32()),
            (indices.v.AsInt32() << 28).AsSingle()));

    [MethodImpl(Lanes.Inline)]
    public static void Zip(Lanes256 a, Lanes256 b, out Lanes256 low, out Lanes256 high) =>
        (low, high) = (new(Avx.UnpackLow(a.v, b.v)), new(Avx.UnpackHigh(a.v, b.v)));

    [MethodImpl(Lanes.Inline)]
    public static void LoadColumns(
        float* source, int* indices, out Lanes256 first, out Lanes256 second, out Lanes256 third, out Lanes256 fourth)
    {
        Floats a = Rows(source, indices, 0), b = Rows(source, indices, 1);
        Floats c = Rows(source, indices, 2), d = Rows(source, indices, 3);
        Floats abLow = Avx.UnpackLow(a, b), abHigh = Avx.UnpackHigh(a, b);
        Floats cdLow = Avx.UnpackLow(c, d), cdHigh = Avx.UnpackHigh(c, d);
        first = new(Avx.Shuffle(abLow, cdLow, 0x44));
        second = new(Avx.Shuffle(abLow, cdLow, 0xEE));
        third = new(Avx.Shuffle(abHigh, cdHigh, 0x44));
        fourth = new(Avx.Shuffle(abHigh, cdHigh, 0xEE));
    }

    [MethodImpl(Lanes.Inline)]
    public static void Transpose(float* source, nint sourceStride, float* target, nint targetStride)
    {
        Quarter(source, sourceStride, out var a0, out var a1, out var a2, out var a3);
        Quarter(source + (4 * sourceStride), sourceStride, out var b0, out var b1, out var b2, out var b3);
        Exchange(a0, b0, target, 4 * targetStride);
        Exchange(a1, b1, target + targetStride, 4 * targetStride);
        Exchange(a2, b2, target + (2 * targetStride), 4 * targetStride);
        Exchange(a3, b3, target + (3 * targetStride), 4 * targetStride);
    }

    /// <summary>Four floats from every fourth index.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Floats Rows(float* source, int* indices, int first) =>
        Avx.InsertVector128(
            Vector128.Load(source + indices[first]).ToVector256Unsafe(),
            Vector128.Load(source + indices[first + 4]), 1);

    /// <summary>Loads four rows and transposes them within each 128 bits.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Quarter(float* rows, nint stride, out Floats r0, out Floats r1, out Floats r2, out Floats r3)
    {
        Floats a = Vector256.Load(rows), b = Vector256.Load(rows + stride);
        Floats c = Vector256.Load(rows + (2 * stride)), d = Vector256.Load(rows + (3 * stride));
        Floats acLow = Avx.UnpackLow(a, c), acHigh = Avx.UnpackHigh(a, c);
        Floats bdLow = Avx.UnpackLow(b, d), bdHigh = Avx.UnpackHigh(b, d);
        r0 = Avx.UnpackLow(acLow, bdLow);
        r1 = Avx.UnpackHigh(acLow, bdLow);
        r2 = Avx.UnpackLow(acHigh, bdHigh);
        r3 = Avx.UnpackHigh(acHigh, bdHigh);
    }

    /// <summary>Transposes the halves of two vectors, and stores them.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Exchange(Floats a, Floats b, float* target, nint stride)
    {
        Avx.Permute2x128(a, b, 0x20).Store(target);
        Avx.Permute2x128(a, b, 0x31).Store(target + stride);
    }
}
