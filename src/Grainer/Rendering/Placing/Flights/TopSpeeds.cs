using System.Runtime.CompilerServices;
using Grainer.Dsp;
using Grainer.Rooms;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>
/// How fast any path of a grain ever shrinks and grows, which settles its Doppler shift and its kernel. The parts of a
/// long grain share one: the first thread to need it surveys the whole flight, holding this object's lock.
/// </summary>
internal sealed class TopSpeeds
{
    /// <summary>In metres a second: the fastest change of a path that becomes a change of delay.</summary>
    public const double Limit = Reflections.SpeedOfSound / 2;

    // An approach up to this speed needs no other kernel than the plain one.
    private const double Harmless = 0.999 * Reflections.SpeedOfSound * (1 - (1 / FarrowKernel.PlainSpeed));

    // The share of a speed to which it is found.
    private const double Precision = 0.002;

    // In metres a second, times the grain's `doppler`. Neither starts below the speed from which it matters.
    private double approach, retreat;
    private double scale;

    public bool IsKnown { get; set; }

    /// <summary>The share of its `doppler` that the grain keeps.</summary>
    public double Share => Limit / Math.Max(approach, retreat);

    /// <summary>The most by which its frequencies are then raised.</summary>
    public double Rise => 1 / (1 - (Share * approach / Reflections.SpeedOfSound));

    [MethodImpl(Lanes.Kernel)]
    public void Survey(Course course, ReadOnlySpan<SoundPath> paths, double doppler, int rate)
    {
        (approach, retreat, scale) = (Harmless, Limit, doppler * rate);
        for (int cell = 0; cell < course.Cells && doppler > 0; cell++)
        {
            Survey(course, course.Cell(cell), paths);
        }

        IsKnown = true;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Survey(Course course, int index, ReadOnlySpan<SoundPath> paths)
    {
        ref readonly Stretch stretch = ref course[index];
        double perFrame = scale / (stretch.To - stretch.From);
        bool isClear = stretch.Error <= (0.01 * stretch.Travel) + 1e-9;
        if (isClear && 1.25 * FastestStep(stretch) * perFrame < Harmless)
        {
            // No path changes faster than the grain flies.
            return;
        }

        for (int p = 0; p < paths.Length && (isClear || stretch.IsShortest); p++)
        {
            (double low, double high) = (double.MaxValue, double.MinValue);
            double before = paths[p].ImageOf(stretch.Places[0]).Length;
            for (int i = 1; i < Stretch.Count; i++)
            {
                double length = paths[p].ImageOf(stretch.Places[i]).Length;
                double speed = (length - before) * perFrame / (Stretch.Shares[i] - Stretch.Shares[i - 1]);
                (low, high, before) = (Math.Min(low, speed), Math.Max(high, speed), length);
            }

            // Between the places a speed may pass those that were seen, but by less than their spread.
            double doubt = stretch.IsShortest ? 0 : high - low;
            isClear = doubt - low <= (1 + Precision) * Math.Max(approach, -low)
                && high + doubt <= (1 + Precision) * Math.Max(retreat, high);
            (approach, retreat) = (Math.Max(approach, -low), Math.Max(retreat, high));
        }

        if (!isClear && !stretch.IsShortest)
        {
            int half = course.Halves(index);
            Survey(course, half, paths);
            Survey(course, half + 1, paths);
        }
    }

    /// <summary>The metres that it would fly in the stretch at its highest speed between two places.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double FastestStep(in Stretch stretch)
    {
        double most = 0;
        for (int i = 1; i < Stretch.Count; i++)
        {
            double step = (stretch.Places[i] - stretch.Places[i - 1]).Length;
            most = Math.Max(most, step / (Stretch.Shares[i] - Stretch.Shares[i - 1]));
        }

        return most;
    }
}
