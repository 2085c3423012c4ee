using System.Runtime.CompilerServices;
using Grainer.Ambisonics;
using Grainer.Dsp;
using Grainer.Rendering.Voices;

namespace Grainer.Rendering.Placing.Flights;

/// <summary>Lays a path out along its time of arrival, in legs as long as the bounds on its errors allow.</summary>
internal sealed class LegCutter(Course course)
{
    // In frames. It is 70 dB down at a fifth of the rate.
    private const double DelayError = 2.5e-4;

    // As shares of the distance, at first order: the miss of a place, and the way flown in one leg.
    private const double PlaceError = 1.5e-4, LongestTravel = 0.35;

    // In metres, at first order: the way flown in a leg that crosses one metre, where the gains have a corner.
    private const double CornerTravel = 0.004;

    private Leg[] legs = new Leg[16];
    private SoundPath path;
    private double from, to, still, sharpness;
    private int count;

    /// <summary>The frames of delay for each metre by which a path grows.</summary>
    public double FramesPerMetre { get; set; }

    /// <summary>The frame at which the grain's onset arrives directly.</summary>
    public double Onset { get; set; }

    /// <summary>The grain's age at the first frame of the sound that the legs read, in frames.</summary>
    public double SoundAge { get; set; }

    /// <summary>The legs, without gaps, that bring at least what leaves between two ages in frames.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ReadOnlySpan<Leg> Cut(in SoundPath way, double firstAge, double lastAge)
    {
        (path, from, to, sharpness, count) = (way, firstAge, lastAge, Math.Max(1, way.Order), 0);
        still = Onset + way.Lag - (FramesPerMetre * way.ImageOf(course.Start).Length);
        int last = lastAge == course.Frames ? course.Cells - 1 : course.CellAt(lastAge);
        for (int cell = course.CellAt(firstAge); cell <= last; cell++)
        {
            Cut(course.Cell(cell));
        }

        return legs.AsSpan(0, count);
    }

    [MethodImpl(Lanes.Inline)]
    private static int FrameFrom(double time) => double.ConvertToIntegerNative<int>(Math.Ceiling(time - Voice.Slack));

    [MethodImpl(Lanes.Kernel)]
    private void Cut(int index)
    {
        ref readonly Stretch stretch = ref course[index];
        if (stretch.To >= from && stretch.From <= to && !TryAdd(stretch))
        {
            int half = course.Halves(index);
            Cut(half);
            Cut(half + 1);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private bool TryAdd(in Stretch stretch)
    {
        Six<double> times = default;
        (double nearest, double farthest) = (double.MaxValue, 0);
        for (int i = 0; i < Stretch.Count; i++)
        {
            double length = path.ImageOf(stretch.Places[i]).Length;
            (nearest, farthest) = (double.MinNative(nearest, length), double.MaxNative(farthest, length));
            times[i] = still + stretch.Age(i) + (FramesPerMetre * length);
        }

        if (stretch.IsShortest)
        {
            // A straight line cannot overshoot, whatever the places do.
            for (int i = 1; i < Stretch.Count - 1; i++)
            {
                times[i] = times[0] + ((times[5] - times[0]) * Stretch.Shares[i]);
            }
        }
        else if (!GainsFit(stretch, nearest, farthest))
        {
            return false;
        }

        if (count == legs.Length)
        {
            Array.Resize(ref legs, 2 * count);
        }

        // What lies outside the two ages is left out. The arrivals stray from a straight line by less than the bow.
        double whole = times[5] - times[0], pace = whole / (stretch.To - stretch.From), bow = 0;
        for (int i = 1; i < Stretch.Count - 1; i++)
        {
            bow = double.MaxNative(bow, 2 * Math.Abs(times[i] - times[0] - (whole * Stretch.Shares[i])));
        }

        ref Leg leg = ref legs[count];
        leg.Start = count > 0 ? legs[count - 1].End
            : FrameFrom(times[0] + double.MaxNative(0, (pace * (from - stretch.From)) - bow));
        leg.End = FrameFrom(times[5] - double.MaxNative(0, (pace * (stretch.To - to)) - bow));
        leg.First = double.ConvertToIntegerNative<int>(stretch.From - SoundAge - (times[0] - leg.Start));
        Six<double> shifts = default;
        for (int i = 0; i < Stretch.Count; i++)
        {
            times[i] -= leg.Start;
            shifts[i] = stretch.Age(i) - SoundAge - times[i] - leg.First;
        }

        leg.Arrivals = new Knots(times[0], times[1], times[3], times[5]);
        leg.Shift = leg.Arrivals.Through(shifts[0], shifts[1], shifts[3], shifts[5]);
        bool fits = times[0] < times[1] && times[1] < times[3] && times[3] < times[5]
            && Math.Abs(leg.Shift.At(times[2]) - shifts[2]) <= DelayError
            && Math.Abs(leg.Shift.At(times[4]) - shifts[4]) <= DelayError;
        if (fits && leg.End > leg.Start)
        {
            (leg.A, leg.B) = (path.ImageOf(stretch.Places[0]), path.ImageOf(stretch.Places[1]));
            (leg.C, leg.D) = (path.ImageOf(stretch.Places[3]), path.ImageOf(stretch.Places[5]));
            count++;
        }

        return fits || stretch.IsShortest;
    }

    [MethodImpl(Lanes.Inline)]
    private bool GainsFit(in Stretch stretch, double nearest, double farthest)
    {
        double room = (nearest + Panner.DistanceOffset) / sharpness, margin = 0.02 * stretch.Travel;
        bool crossesOneMetre = nearest - margin < 1 && farthest + margin > 1 && farthest - nearest > 1e-6;
        return stretch.Error <= PlaceError * room && stretch.Travel <= LongestTravel * room
            && !(crossesOneMetre && (farthest - nearest) * sharpness > CornerTravel);
    }
}
