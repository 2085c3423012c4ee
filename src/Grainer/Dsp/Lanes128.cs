using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Floats = System.Runtime.Intrinsics.Vector128<float>;

namespace Grainer.Dsp;

/// <summary>Four floats, for Arm and every other processor.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly unsafe struct Lanes128(Floats v) : ILanes<Lanes128>
{
    private readonly Floats v = v;

    public static int Count => 4;

    public static Lanes128 Indices => new(Floats.Indices);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.v & b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.v | b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.v ^ b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Of(float value) => new(Vector128.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 OfPair(float* pair) => new(Vector128.Create(*(double*)pair).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Load(float* source) => new(Vector128.Load(source));

    [MethodImpl(Lanes.Inline)]
    public static void Store(float* target, Lanes128 value) => value.v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 SubtractProduct(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Fma.IsSupported ? Fma.MultiplyAddNegated(a.v, b.v, c.v)
            : AdvSimd.IsSupported ? AdvSimd.FusedMultiplySubtract(c.v, a.v, b.v)
            : c.v - (a.v * b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Round(Lanes128 a) => new(Vector128.Round(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 LessThan(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 elsewhere) =>
        new(Vector128.ConditionalSelect(mask.v, whereSet.v, elsewhere.v));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes128 mask) => mask.v.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static float Sum(Lanes128 a) => Vector128.Sum(a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 OfBits(int bits) => new(Vector128.Create(bits).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a.v.AsInt32() + b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 SubtractBits(Lanes128 a, Lanes128 b) => new((a.v.AsInt32() - b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MultiplyBits(Lanes128 a, Lanes128 b) => new((a.v.AsInt32() * b.v.AsInt32()).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ShiftLeft(Lanes128 a, int count) => new((a.v.AsInt32() << count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ShiftRight(Lanes128 a, int count) => new((a.v.AsInt32() >> count).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ToBits(Lanes128 a) => new(Vector128.ConvertToInt32Native(a.v).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 FromBits(Lanes128 a) => new(Vector128.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Permute(Lanes128 low, Lanes128 high, Lanes128 indices)
    {
        if (AdvSimd.Arm64.IsSupported)
        {
            // The table is looked up by bytes: lane i has those from 4i to 4i + 3.
            Vector128<int> bytes =
                ((indices.v.AsInt32() & Vector128.Create(7)) * 0x04040404) + Vector128.Create(0x03020100);
            return new(AdvSimd.Arm64.VectorTableLookup((low.v.AsByte(), high.v.AsByte()), bytes.AsByte()).AsSingle());
        }

        Vector128<int> within = indices.v.AsInt32() & Vector128.Create(3);
        Floats fromHigh = (indices.v.AsInt32() << 29 >> 31).AsSingle();
        return new(Vector128.ConditionalSelect(
            fromHigh, Vector128.ShuffleNative(high.v, within), Vector128.ShuffleNative(low.v, within)));
    }

    [MethodImpl(Lanes.Inline)]
    public static void Zip(Lanes128 a, Lanes128 b, out Lanes128 low, out Lanes128 high)
    {
        Zip(a.v, b.v, out Floats first, out Floats second);
        (low, high) = (new(first), new(second));
    }

    [MethodImpl(Lanes.Inline)]
    public static void LoadColumns(
        float* source, int* indices, out Lanes128 first, out Lanes128 second, out Lanes128 third, out Lanes128 fourth)
    {
        Zip(Vector128.Load(source + indices[0]), Vector128.Load(source + indices[2]), out var acLow, out var acHigh);
        Zip(Vector128.Load(source + indices[1]), Vector128.Load(source + indices[3]), out var bdLow, out var bdHigh);
        Zip(acLow, bdLow, out var c0, out var c1);
        Zip(acHigh, bdHigh, out var c2, out var c3);
        (first, second, third, fourth) = (new(c0), new(c1), new(c2), new(c3));
    }

    [MethodImpl(Lanes.Inline)]
    public static void Transpose(float* source, nint sourceStride, float* target, nint targetStride)
    {
        Zip(Vector128.Load(source), Vector128.Load(source + (2 * sourceStride)), out var acLow, out var acHigh);
        Zip(Vector128.Load(source + sourceStride), Vector128.Load(source + (3 * sourceStride)),
            out var bdLow, out var bdHigh);
        Zip(acLow, bdLow, out var first, out var second);
        Zip(acHigh, bdHigh, out var third, out var fourth);
        first.Store(target);
        second.Store(target + targetStride);
        third.Store(target + (2 * targetStride));
        fourth.Store(target + (3 * targetStride));
    }

    [MethodImpl(Lanes.Inline)]
    private static void Zip(Floats a, Floats b, out Floats low, out Floats high)
    {
        if (Sse.IsSupported)
        {
            low = Sse.UnpackLow(a, b);
            high = Sse.UnpackHigh(a, b);
        }
        else if (AdvSimd.Arm64.IsSupported)
        {
            low = AdvSimd.Arm64.ZipLow(a, b);
            high = AdvSimd.Arm64.ZipHigh(a, b);
        }
        else
        {
            low = Vector128.Create(a[0], b[0], a[1], b[1]);
            high = Vector128.Create(a[2], b[2], a[3], b[3]);
        }
    }
}
