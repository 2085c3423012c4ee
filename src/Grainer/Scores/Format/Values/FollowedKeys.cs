using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format.Values;

/// <summary>The keys of a stream that hold one number, each as a grain draws it.</summary>
internal static class FollowedKeys
{
    public static string[] Names =>
        field ??= [.. StreamKeys.Table.Where(key => key.Kind is ValueKind or NumberKind).Select(key => key.Name)];

    public static bool Has(string name) => Names.Contains(name);

    public static Value Find(string name, GrainStream stream, DrawKey key, Linker linker)
    {
        switch (name)
        {
            case "gap" when stream.Density is not null:
            case "density" when stream.Density is null:
                return Drawn(name == "gap" ? "density" : "gap")
                    .Through(pace => 1 / Math.Clamp(pace, Limits.MinGap, Limits.MaxNumber));
            case "azimuth" or "elevation" when stream.Scatter.Magnitude > 0:
                return Value.Scattered(Drawn("azimuth"), Drawn("elevation"), Drawn("scatter"), key, name == "azimuth");
            default:
                return Drawn(name);
        }

        Value Drawn(string name)
        {
            Key<GrainStream> row = StreamKeys.Table[name];
            if (row.Kind is not ValueKind kind)
            {
                return (double)row.In(stream)!;
            }

            Value value;
            try
            {
                value = kind.Link(name == "scan" ? stream.ScanOrDefault : (Value?)row.In(stream) ?? 0, linker);
            }
            catch (MistakeException mistake) when (mistake.Place is not null)
            {
                // It is told under its own key, and so only once, however many others follow that.
                linker.Scope.Try(name, 0, null, () => throw mistake);
                throw MistakeException.Listed;
            }

            value = name == "density" ? value.HeldOver(stream.Cells, stream.CellsPerDraw(value)) : value;
            return kind.AsDrawn(value).Under(key[name]);
        }
    }
}
