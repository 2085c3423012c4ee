using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Gives what a grain takes of a source with an image. Angles are in degrees. Any thread may use it.</summary>
internal abstract class ImageDraw
{
    public static ImageDraw Of(GrainStream stream, DrawKey key) => new Drawn(stream, key);

    public static ImageDraw Of(IReadOnlyList<Grain> grains) => new Listed(grains);

    public abstract double WidthOf(in ScheduledGrain grain);

    /// <summary>Null for a grain that takes the whole field.</summary>
    public abstract (double Azimuth, double Elevation)? BeamOf(in ScheduledGrain grain);

    /// <summary>What the grain's row in a list holds: only what its source heeds.</summary>
    public GrainImage? Describe(in ScheduledGrain grain, Source source) => source switch
    {
        SampledSource { IsStereo: true } => new GrainImage { Width = WidthOf(grain) },
        SampledSource { Field: not null } when BeamOf(grain) is var (azimuth, elevation) =>
            new GrainImage { BeamAzimuth = azimuth, BeamElevation = elevation },
        _ => null,
    };

    private sealed class Drawn(GrainStream stream, DrawKey key) : ImageDraw
    {
        private readonly Parameter width = new(stream.Width, key["width"]);
        private readonly Parameter azimuth = new(stream.Beam?.Azimuth ?? 0, key["beam"]["azimuth"]);
        private readonly Parameter elevation = new(stream.Beam?.Elevation ?? 0, key["beam"]["elevation"]);

        public override double WidthOf(in ScheduledGrain grain) => width.At(grain.MomentIn(stream));

        public override (double Azimuth, double Elevation)? BeamOf(in ScheduledGrain grain) =>
            stream.Beam is not { } beam ? null : (
                beam.Azimuth is null ? grain.Azimuth : azimuth.At(grain.MomentIn(stream)),
                beam.Elevation is null ? grain.Elevation : elevation.At(grain.MomentIn(stream)));
    }

    private sealed class Listed(IReadOnlyList<Grain> grains) : ImageDraw
    {
        public override double WidthOf(in ScheduledGrain grain) =>
            grains[(int)grain.Number].Image?.Width ?? GrainStream.DefaultWidth;

        public override (double Azimuth, double Elevation)? BeamOf(in ScheduledGrain grain) =>
            grains[(int)grain.Number].Image is { } image && (image.BeamAzimuth ?? image.BeamElevation) is not null
                ? (image.BeamAzimuth ?? grain.Azimuth, image.BeamElevation ?? grain.Elevation)
                : null;
    }
}
