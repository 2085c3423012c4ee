using System.Globalization;
using Grainer.Files;
using Grainer.Scores;
using Grainer.Sources;

namespace Grainer.Scheduling;

/// <summary>Writes a score's grains as CSV that a score can take back as its single grains.</summary>
internal static class GrainList
{
    private const string Header =
        "stream,time,duration,source,position,pitch,gain,envelope,azimuth,elevation,distance,send,first,step,count";

    /// <summary>Writes the header and every grain.</summary>
    public static void Write(Score score, TextWriter writer)
    {
        IEnumerable<Grain> grains = score.ListGrains();
        writer.Write(Header + "\n");
        Dictionary<string, string> cells = [];
        string Cell(string name) =>
            cells.TryGetValue(name, out string? cell) ? cell : cells[name] = CsvText.Encode(name);
        foreach (Grain grain in grains)
        {
            Write(writer, Cell(grain.Stream ?? ""), [grain.Time, grain.Duration]);
            Write(writer, Cell(grain.Source!), [grain.Position, grain.Pitch, grain.Gain]);
            Write(writer, Cell(grain.Envelope), [grain.Azimuth, grain.Elevation, grain.Distance, grain.Send]);
            writer.Write(grain.Bins is { } bins ? $"{bins.First},{bins.Step},{bins.Count}\n" : ",,\n");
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

            IEnumerable<PartialSource> models = score.SourcesOf(stream).OfType<PartialSource>();
            if (models.Any(model => stream.ShapesPartials || (stream.Band is not null && !model.IsSorted)))
            {
                Warn("plays partials in a way that", "will play a plain range of them");
            }
        }

        return warnings;
    }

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
