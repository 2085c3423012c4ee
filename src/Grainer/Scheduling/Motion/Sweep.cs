using Grainer.Scores;

namespace Grainer.Scheduling.Motion;

/// <summary>A curve that runs some number of times through a grain of some seconds.</summary>
internal readonly record struct Sweep(Curve Curve, double Cycles, double Duration)
{
    /// <summary>The curve at an age in seconds. Beyond the grain it holds the first and the last that it had.</summary>
    public double At(double age)
    {
        double share = age >= Duration && age > 0 ? 1 : age > 0 ? age / Duration : 0;
        double x = Cycles * share, within = x - Math.Floor(x);
        bool endsCycle = within == 0 && (Cycles > 0 ? share == 1 : Cycles < 0 && share < 1);
        return Curve.At(endsCycle ? 1 : within);
    }
}
