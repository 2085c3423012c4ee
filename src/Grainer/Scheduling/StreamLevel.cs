using Grainer.Dsp;
using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>What a stream's fades and balance do to the gain of its grains.</summary>
internal sealed class StreamLevel(GrainStream stream, DrawKey key)
{
    private readonly Parameter pace = stream.Density is { } density
        ? new(density.HeldOver(stream.Cells, stream.CellsPerDraw(density)), key["density"])
        : new(stream.Pace, key["gap"]);

    /// <summary>The factor for a grain of some duration, in a pass of some length.</summary>
    public double At(in Moment moment, double duration, double length)
    {
        double factor = Fade(moment.Seconds, stream.FadeIn) * Fade(length - moment.Seconds, stream.FadeOut);
        if (!stream.Balance)
        {
            return factor;
        }

        // Grains that are unrelated add in power.
        double overlap = stream.Density is null
            ? duration / Math.Max(Math.Abs(pace.At(moment)), Limits.MinGap)
            : duration * pace.At(moment);
        return overlap > 1 ? factor / Math.Sqrt(overlap) : factor;
    }

    private static double Fade(double fromSilence, double seconds) =>
        fromSilence >= seconds ? 1 : PortableMath.SinCos(90 * fromSilence / seconds).Sin;
}
