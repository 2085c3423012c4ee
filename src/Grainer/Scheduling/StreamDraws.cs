using Grainer.Scheduling.Motion;
using Grainer.Scores;

namespace Grainer.Scheduling;

/// <summary>
/// The numbers of a stream that are drawn only when a grain's voice is made, on whichever thread does that.
/// </summary>
internal sealed class StreamDraws(Score score, GrainStream stream, DrawKey key)
{
    /// <summary>Null without steps.</summary>
    public SpectrumDraw? Spectrum { get; } = stream.Spectrum.Count > 0 ? new SpectrumDraw(stream.Spectrum, key) : null;

    /// <summary>Null if no grain moves, glides, has a filter or is placed by x, y and z.</summary>
    public MotionDraw? Motion { get; init; } = stream.HasMotion ? new StreamMotion(stream, key) : null;

    /// <summary>Null if no source of the score has an image.</summary>
    public ImageDraw? Image { get; init; } = score.HasImages ? ImageDraw.Of(stream, key) : null;

    /// <summary>In Hz: no grain's band reaches above it.</summary>
    public double BandTop { get; } = stream.Band?.High?.High ?? double.PositiveInfinity;

    public Moment MomentOf(in ScheduledGrain grain) => grain.MomentIn(stream);

    public PartialDraw Partials => field ??= new PartialDraw(score, stream, key);
}
