using Grainer.Files;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>Reads a table with a row for each loudspeaker.</summary>
internal static class CsvLayout
{
    private static readonly string[] Names =
        ["azimuth", "elevation", "distance", "radius", "channel", "subwoofer", "name"];

    public static void Read(LayoutFile file)
    {
        using var table = new CsvTable(file.Path, LayoutFile.MaxBytes, Names, "azimuth", "elevation");
        (int azimuth, int elevation) = (table.IndexOf("azimuth"), table.IndexOf("elevation"));
        (int distance, int radius) = (table.IndexOf("distance"), table.IndexOf("radius"));
        (int channel, int subwoofer) = (table.IndexOf("channel"), table.IndexOf("subwoofer"));
        if (distance >= 0 && radius >= 0)
        {
            throw table.Fault(radius, "distance and radius mean the same; keep one");
        }

        distance = Math.Max(distance, radius);
        foreach (string column in table.Columns)
        {
            if (column != "" && !Names.Contains(column, StringComparer.OrdinalIgnoreCase))
            {
                string known = string.Join(", ", Names);
                file.Warnings.Add($"{file.Path}:{table.Line}: the column '{column}' is ignored; a layout has {known}");
            }
        }

        while (table.Next())
        {
            if (CsvTotals.LabelIn(table) is { } label)
            {
                file.Warnings.Add($"{file.Path}:{table.Line}: the row {TextFile.Quote(label)} is skipped as a row of "
                    + "totals; rename it if it is a loudspeaker");
                continue;
            }

            var loudspeaker = new Loudspeaker(
                Measure(table, azimuth, Degrees, "degrees"),
                Measure(table, elevation, Degrees, "degrees"),
                file.Channel(channel < 0 ? null : table.Number(channel), table.Line),
                distance < 0 ? 1 : Measure(table, distance, Metres, "m, cm, mm or ft"));
            file.Add(loudspeaker, table.Line, IsYes(table, subwoofer));
        }

        file.Warnings.AddRange(table.Warnings);
    }

    private static bool IsYes(CsvTable table, int column) =>
        (table.IsEmpty(column) ? "" : table.Name(column).Trim().ToLowerInvariant()) switch
        {
            "yes" or "y" or "true" or "on" or "x" or "1" or "1.0" => true,
            "no" or "n" or "false" or "off" or "-" or "0" or "0.0" or "" => false,
            _ => throw table.Fault(
                column, $"{table.Columns[column]} needs yes or no, not {TextFile.Quote(table.Name(column))}"),
        };

    /// <summary>A cell's number, times the size of the unit that follows it or its column's name.</summary>
    private static double Measure(CsvTable table, int column, Func<string, double?> sizeOf, string units)
    {
        (string text, double? number, string unit) = table.Measure(column);
        return number * sizeOf(unit) ?? throw table.Fault(
            column, $"{table.Columns[column]} needs a number in {units}, not {TextFile.Quote(text)}");
    }

    private static double? Degrees(string unit) => unit switch
    {
        "" or "°" or "º" or "deg" or "degree" or "degrees" => 1,
        "rad" or "radians" => 180 / Math.PI,
        _ => null,
    };

    private static double? Metres(string unit) => unit switch
    {
        "" or "m" or "metres" or "meters" => 1,
        "cm" => 0.01,
        "mm" => 0.001,
        "ft" or "feet" => 0.3048,
        _ => null,
    };
}
