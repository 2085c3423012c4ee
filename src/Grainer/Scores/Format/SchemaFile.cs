using System.Text;
using Grainer.Files;

namespace Grainer.Scores.Format;

/// <summary>The copy of the schema that the scores in a folder share.</summary>
internal static class SchemaFile
{
    private const int LargestOwn = 4 << 20;

    /// <summary>The first name that is free or holds a schema of ours, which may be an older release's.</summary>
    public static string NameIn(string folder, string score)
    {
        for (int n = 1; ; n++)
        {
            string name = n == 1 ? "grainer.schema.json" : $"grainer-{n}.schema.json";
            string path = Path.Combine(folder, name);
            bool isFree = !Path.Exists(StoredName.Of(path)) && new FileInfo(path).LinkTarget is null;
            if (!name.Equals(Path.GetFileName(score), StringComparison.OrdinalIgnoreCase) && (isFree || IsOurs(path)))
            {
                return name;
            }
        }
    }

    public static void Write(string path) =>
        OutputFile.Write(path, [], seeks: false, file => file.Stream.Write(Encoding.UTF8.GetBytes(ScoreSchema.Text())));

    private static bool IsOurs(string path)
    {
        try
        {
            return TextFile.Read(path, LargestOwn).StartsWith(ScoreSchema.Opening, StringComparison.Ordinal);
        }
        catch (GrainerException)
        {
            return false;
        }
    }
}
