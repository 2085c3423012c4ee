using System.Runtime.CompilerServices;

namespace Grainer.Dsp;

/// <summary>A + B·x + C·x² + D·x³.</summary>
internal readonly record struct Cubic(double A, double B, double C, double D)
{
    [MethodImpl(Lanes.Inline)]
    public double At(double x) => A + (x * (B + (x * (C + (x * D)))));

    [MethodImpl(Lanes.Inline)]
    public double SlopeAt(double x) => B + (x * ((2 * C) + (x * 3 * D)));
}

/// <summary>Four distinct x's, through which cubics are laid by Newton's divided differences.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Knots(double x0, double x1, double x2, double x3)
{
    private readonly double x0 = x0, x1 = x1, x2 = x2;
    private readonly double over01 = 1 / (x1 - x0), over12 = 1 / (x2 - x1), over23 = 1 / (x3 - x2);
    private readonly double over02 = 1 / (x2 - x0), over13 = 1 / (x3 - x1), over03 = 1 / (x3 - x0);

    [MethodImpl(Lanes.Inline)]
    public Cubic Through(double y0, double y1, double y2, double y3)
    {
        double first = (y1 - y0) * over01, middle = (y2 - y1) * over12, last = (y3 - y2) * over23;
        double second = (middle - first) * over02, third = (((last - middle) * over13) - second) * over03;
        double inner = second - (x2 * third), outer = first - (x1 * inner), square = inner - (x1 * third);
        return new Cubic(y0 - (x0 * outer), outer - (x0 * square), square - (x0 * third), third);
    }
}
