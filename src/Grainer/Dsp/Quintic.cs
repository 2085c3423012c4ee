using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>C0 + C1·n + ... + C5·n⁵: a place that moves smoothly over some frames, counted from 0.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly record struct Quintic(double C0, double C1, double C2, double C3, double C4, double C5)
{
    [MethodImpl(Lanes.Inline)]
    public double At(double n) => C0 + (n * (C1 + (n * (C2 + (n * (C3 + (n * (C4 + (n * C5)))))))));

    [MethodImpl(Lanes.Inline)]
    public double SlopeAt(double n) => C1 + (n * ((2 * C2) + (n * ((3 * C3) + (n * ((4 * C4) + (n * 5 * C5)))))));

    /// <summary>The same curve, counted from frame n.</summary>
    [MethodImpl(Lanes.Inline)]
    public Quintic From(double n) => new(
        At(n),
        SlopeAt(n),
        C2 + (n * ((3 * C3) + (n * ((6 * C4) + (n * 10 * C5))))),
        C3 + (n * ((4 * C4) + (n * 10 * C5))),
        C4 + (n * 5 * C5),
        C5);

    /// <summary>This × scale + offset.</summary>
    [MethodImpl(Lanes.Inline)]
    public Quintic Times(double scale, double offset = 0) =>
        new((C0 * scale) + offset, C1 * scale, C2 * scale, C3 * scale, C4 * scale, C5 * scale);

    /// <summary>Bounds on the slope from 0 to n. They are the hull of its Bernstein coefficients.</summary>
    [MethodImpl(Lanes.Inline)]
    public (double Low, double High) Slopes(double n)
    {
        double a = C2 * n, b = C3 * n * n, c = C4 * n * n * n;
        double first = C1 + (0.5 * a), second = C1 + a + (0.5 * b), third = C1 + (1.5 * (a + b)) + c, end = SlopeAt(n);
        return (
            double.MinNative(double.MinNative(double.MinNative(C1, first), double.MinNative(second, third)), end),
            double.MaxNative(double.MaxNative(double.MaxNative(C1, first), double.MaxNative(second, third)), end));
    }
}
