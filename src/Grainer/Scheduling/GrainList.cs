using System.Globalization;
using Grainer.Files;
using Grainer.Scores;
using Grainer.Scores.Format.Tables;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Writes a score's grains as CSV that a score can take back as its single grains.</summary>
internal static class GrainList
{
    private const string Header =
        "stream,time,duration,source,position,pitch,gain,envelope,azimuth,elevation,distance,send,first,step,count";

    private static readonly GrainMotion Still = new();

    /// <summary>Writes the header and every grain.</summary>
    public static void Write(Score score, TextWriter writer)
    {
        IEnumerable<Grain> grains = score.ListGrains();
        GrainKeys.MotionKey[] more = MotionColumns(score);
        ImageKeys.Column[] images = ImageColumns(score);
        string[] names = [Header, .. more.Select(key => key.Name), .. images.Select(column => column.Name)];
        writer.Write($"{string.Join(',', names)}\n");
        Dictionary<string, string> cells = [];
        string Cell(string name) =>
            cells.TryGetValue(name, out string? cell) ? cell : cells[name] = CsvText.Encode(name);
        foreach (Grain grain in grains)
        {
            Write(writer, Cell(grain.Stream ?? ""), [grain.Time, grain.Duration]);
            Write(writer, Cell(grain.Source!), [grain.Position, grain.Pitch, grain.Gain]);
            Write(writer, Cell(grain.Envelope), [grain.Azimuth, grain.Elevation, grain.Distance, grain.Send]);
            writer.Write(grain.Bins is { } bins ? $"{bins.First},{bins.Step},{bins.Count}" : ",,");
            foreach (GrainKeys.MotionKey key in more)
            {
                writer.Write(',');
                writer.Write((key.Get(grain.Motion ?? Still) + 0.0).ToString(CultureInfo.InvariantCulture));
            }

            foreach (ImageKeys.Column column in images)
            {
                writer.Write(',');
                double? degrees = grain.Image is null ? null : column.Get(grain.Image);
                writer.Write((degrees + 0.0)?.ToString(CultureInfo.InvariantCulture));
            }

            writer.Write('\n');
        }
    }

    /// <summary>Names the streams that have keys for which the list has no column.</summary>
    public static IReadOnlyList<string> Warnings(Score score)
    {
        List<string> warnings = [];
        for (int i = 0; i < score.Streams.Count; i++)
        {
            GrainStream stream = score.Streams[i];
            if (stream.Mute)
            {
                continue;
            }

            void Warn(string what, string outcome) => warnings.Add(
                $"stream '{score.StreamName(i)}' {what} a grain list cannot hold: read back, its grains {outcome}");

            if (stream.HasBins && stream.Analysis is not null && stream.Analysis != score.Analysis)
            {
                Warn("has its own analysis, which", "will use the score's");
            }

            if (stream.Spectrum.Count > 0)
            {
                Warn("has a spectrum, which", "will sound without the steps");
            }

            if (stream.Move is { } move && !IsRamp(move.RidesStream, move.Curve, move.Cycles))
            {
                Warn("moves in a way that", move.RidesStream ? "will stand still" : "will move along a ramp");
            }

            if (stream.Glide is { } glide && !IsRamp(glide.RidesStream, glide.Curve, glide.Cycles))
            {
                Warn("glides in a way that", glide.RidesStream ? "will keep their pitch" : "will glide along a ramp");
            }

            if (stream.Filter is not null)
            {
                Warn("has a filter, which", "will sound without it");
            }

            IEnumerable<PartialSource> models = score.SourcesOf(stream).OfType<PartialSource>();
            if (models.Any(model => stream.ShapesPartials || (stream.Band is not null && !model.IsSorted)))
            {
                Warn("plays partials in a way that", "will play a plain range of them");
            }
        }

        return warnings;
    }

    private static bool IsRamp(bool ridesStream, Curve curve, Value cycles) =>
        !ridesStream && curve == Curve.Ramp && cycles is { IsConstant: true, Low: 1 };

    /// <summary>The keys of motion that the score uses.</summary>
    private static GrainKeys.MotionKey[] MotionColumns(Score score)
    {
        GrainStream[] streams = [.. score.Streams.Where(stream => stream is { Mute: false, HasMotion: true })];
        GrainMotion[] listed = [.. score.Grains.Select(grain => grain.Motion).OfType<GrainMotion>()];
        return Array.FindAll(GrainKeys.Motion, key => Array.Exists(streams, stream => Uses(stream, key.Name))
            || Array.Exists(listed, motion => key.Get(motion) != key.Get(Still)));
    }

    /// <summary>The width if a source is stereo, and the beam's angles if a grain may have one.</summary>
    private static ImageKeys.Column[] ImageColumns(Score score)
    {
        bool hasWidths = score.Sources.Values.Any(source => source is SampledSource { IsStereo: true });
        bool hasBeams = score.Streams.Any(stream => stream is { Mute: false, Beam: not null })
            || score.Grains.Any(grain => (grain.Image?.BeamAzimuth ?? grain.Image?.BeamElevation) is not null);
        return Array.FindAll(ImageKeys.Columns, column => column.Name == "width" ? hasWidths : hasBeams);
    }

    private static bool Uses(GrainStream stream, string column) => column switch
    {
        "x" => (stream.X ?? stream.Flock?.Radius) is not null,
        "y" => (stream.Y ?? stream.Flock?.Radius) is not null,
        "z" => (stream.Z ?? stream.Flock?.Radius) is not null,
        "glide" => stream.Glide is { RidesStream: false },
        "move-azimuth" => stream.Move?.Azimuth is not null,
        "move-elevation" => stream.Move?.Elevation is not null,
        "move-distance" => stream.Move?.Distance is not null,
        "move-x" => stream.Move?.X is not null,
        "move-y" => stream.Move?.Y is not null,
        "move-z" => stream.Move?.Z is not null,
        _ => stream.GivesDoppler,
    };

    /// <summary>Writes a name and numbers, each with its comma. Numbers get just the digits to read back.</summary>
    private static void Write(TextWriter writer, string name, ReadOnlySpan<double> numbers)
    {
        writer.Write(name);
        Span<char> text = stackalloc char[128];
        int length = 0;
        text[length++] = ',';
        foreach (double number in numbers)
        {
            // Adding zero turns −0 into 0.
            (number + 0.0).TryFormat(text[length..], out int written, default, CultureInfo.InvariantCulture);
            length += written;
            text[length++] = ',';
        }

        writer.Write(text[..length]);
    }
}
