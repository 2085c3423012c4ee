using System.Reflection.PortableExecutable;
using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Grainer.Cli.Plots;

/// <summary>
/// Inter, by Rasmus Andersson (SIL Open Font License 1.1). The tool carries it, so no picture depends on the fonts
/// that are installed.
/// </summary>
internal sealed class Lettering : IFontResolver
{
    private static readonly SKTypeface Regular, Heavy;

    static Lettering()
    {
        // The archive is the one resource of the package's library, and follows its own length.
        using Stream library = typeof(Lettering).Assembly.GetManifestResourceStream("Inter")!;
        var headers = new PEHeaders(library);
        headers.TryGetDirectoryOffset(headers.CorHeader!.ResourcesDirectory, out int resources);
        library.Position = resources;
        var reader = new BinaryReader(library);
        using var archive = new MemoryStream(reader.ReadBytes(reader.ReadInt32()));
        (Regular, Heavy) = (Unpack(archive, "Inter-Regular.ttf"), Unpack(archive, "Inter-SemiBold.ttf"));
        Fonts.FontResolvers.Insert(0, new Lettering());
        Fonts.Default = Regular.FamilyName;
    }

    /// <summary>A plot whose labels are in this font.</summary>
    public static Plot NewPlot() => new();

    public static SKFont Font(float size, bool bold = false) =>
        new(bold ? Heavy : Regular, size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    /// <summary>The text with a question mark for each letter that the font lacks.</summary>
    public static string Legible(string text)
    {
        using SKFont font = Font(1);
        return string.Concat(text.EnumerateRunes()
            .Select(rune => !Rune.IsControl(rune) && font.ContainsGlyph(rune.Value) ? rune.ToString() : "?"));
    }

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => bold ? Heavy : Regular;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        weight == FontWeight.Normal ? Regular : Heavy;

    // The archive holds the length of its index, a version, a count, each file's name, offset and size, then the files.
    private static SKTypeface Unpack(Stream archive, string name)
    {
        archive.Position = 0;
        var index = new BinaryReader(archive);
        int start = sizeof(int) + index.ReadInt32();
        archive.Position += sizeof(int);
        for (int left = index.ReadInt32(); left > 0; left--)
        {
            (string path, int offset, int size) = (index.ReadString(), index.ReadInt32(), index.ReadInt32());
            if (path.EndsWith(name, StringComparison.Ordinal))
            {
                archive.Position = start + offset;
                using SKData data = SKData.CreateCopy(index.ReadBytes(size));
                return SKTypeface.FromData(data);
            }
        }

        throw new InvalidDataException($"the font package has no {name}");
    }
}
