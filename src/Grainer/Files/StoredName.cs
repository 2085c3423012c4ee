using System.Text;

namespace Grainer.Files;

/// <summary>Finds a file whose name, or a folder's on the way to it, is stored in the other Unicode form.</summary>
internal static class StoredName
{
    /// <summary>The path as the disk spells it, as far as it exists. The exact spelling wins.</summary>
    public static string Of(string path) => Ascii.IsValid(path) || Path.Exists(path) ? path : Respell(path);

    private static string Respell(string path) => Spellings(path).FirstOrDefault()
        ?? (Path.GetDirectoryName(path) is { } folder ? Path.Join(Of(folder), Path.GetFileName(path)) : path);

    // All that exist, since a folder may be there in both forms.
    private static IEnumerable<string> Spellings(string path)
    {
        if (Ascii.IsValid(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path is "" || Path.Exists(path) ? [path] : [];
        }

        string name = Path.GetFileName(path);
        return Spellings(parent)
            .SelectMany(folder => Twins(folder, name).Prepend(name).Select(each => Path.Join(folder, each)))
            .Where(Path.Exists);
    }

    private static string[] Twins(string folder, string name)
    {
        try
        {
            return Ascii.IsValid(name) ? [] :
            [
                .. Directory.GetFileSystemEntries(folder is "" ? "." : folder).Select(entry => Path.GetFileName(entry))
                    .Where(each => each != name && UnicodeForm.AreSame(each, name)).Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return [];
        }
    }
}
