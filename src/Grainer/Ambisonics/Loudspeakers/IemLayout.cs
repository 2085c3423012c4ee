using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Grainer.Ambisonics.Loudspeakers;

/// <summary>Reads the loudspeakers in a configuration file of the IEM plug-ins, and passes over the rest.</summary>
internal static class IemLayout
{
    private static readonly string[] Keys = ["Azimuth", "Elevation", "Radius", "IsImaginary", "Channel", "Gain"];

    public static void Read(string text, LayoutFile file)
    {
        // A LoudspeakerLayout has Loudspeakers, and a GenericLayout has Elements with the same keys.
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (!TryRead(bytes, "Loudspeakers", file) && !TryRead(bytes, "Elements", file))
        {
            throw new GrainerException($"{file.Path} has no LoudspeakerLayout with a list of Loudspeakers, "
                + "and no GenericLayout with Elements; export it with its layout");
        }
    }

    private static bool TryRead(byte[] bytes, string list, LayoutFile file)
    {
        var reader = new Utf8JsonReader(
            bytes, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        bool found = false;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.PropertyName && Is(reader.GetString(), list))
                {
                    if (found)
                    {
                        throw file.Fault(LineOf(reader, bytes), $"{list} is given twice; keep one layout");
                    }

                    found = true;
                    ReadList(ref reader, bytes, list, file);
                }
            }
        }
        catch (JsonException fault)
        {
            throw file.Fault(
                (fault.LineNumber ?? 0) + 1, "this is not valid JSON; look for a missing comma, quote or bracket");
        }
        catch (InvalidOperationException)
        {
            throw file.Fault(LineOf(reader, bytes), "a \\u escape stands for half a character; remove it");
        }

        return found;
    }

    private static void ReadList(ref Utf8JsonReader reader, byte[] bytes, string list, LayoutFile file)
    {
        bool isList = reader.Read() && reader.TokenType == JsonTokenType.StartArray;
        while (isList && reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            int line = LineOf(reader, bytes);
            file.Add(Parse(JsonElement.ParseValue(ref reader), file, line), line);
        }

        if (reader.TokenType != JsonTokenType.EndArray)
        {
            throw file.Fault(
                LineOf(reader, bytes), $$"""{{list}} must be a list such as [{"Azimuth": 30, "Elevation": 0}]""");
        }
    }

    private static Loudspeaker Parse(JsonElement entry, LayoutFile file, int line)
    {
        var values = new Dictionary<string, string>();
        foreach (JsonProperty property in entry.EnumerateObject())
        {
            string? key = Array.Find(Keys, each => Is(property.Name, each));
            if (key is null)
            {
                continue;
            }

            if (property.Value.ValueKind != JsonValueKind.Null && !values.TryAdd(key, property.Value.ToString()))
            {
                throw file.Fault(line, $"loudspeaker {file.Count + 1} has {key} twice; keep one");
            }
        }

        (double azimuth, double elevation) = (Required("Azimuth"), Required("Elevation"));
        double gain = Number("Gain") ?? 1;
        return values.GetValueOrDefault("IsImaginary", "false").ToLowerInvariant() switch
        {
            "true" or "1" => new(azimuth, elevation, null, Gain: gain),
            "false" or "0" =>
                new(azimuth, elevation, file.Channel(Number("Channel"), line), Number("Radius") ?? 1, gain),
            _ => throw file.Fault(line, $"IsImaginary of loudspeaker {file.Count + 1} must be true or false"),
        };

        double Required(string key) =>
            Number(key) ?? throw file.Fault(line, $"loudspeaker {file.Count + 1} needs an {key}, in degrees");

        double? Number(string key)
        {
            if (!values.TryGetValue(key, out string? text))
            {
                return null;
            }

            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : throw file.Fault(line, $"{key} of loudspeaker {file.Count + 1} must be a number");
        }
    }

    private static bool Is(string? name, string key) => key.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static int LineOf(in Utf8JsonReader reader, byte[] bytes) =>
        bytes.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1;
}
