using System.Text;
using System.Text.RegularExpressions;
using Grainer.Files;

namespace Grainer.Rendering.Stems;

/// <summary>
/// Gives stems files of their own inside a folder. The rules are those of the strictest system, so that the folder can
/// be copied to any.
/// </summary>
internal sealed partial class StemNames
{
    // Of the 255 that disks allow, the rest is for a number and the extension.
    private const int MostBytes = 200;

    private readonly string folder, realFolder, extension;
    private readonly string[] others;
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="folder">Where the stems go.</param>
    /// <param name="extension">With its dot.</param>
    /// <param name="others">The files that no stem may replace.</param>
    public StemNames(string folder, string extension, IEnumerable<string> others)
    {
        (this.folder, this.extension, this.others) = (folder, extension, [.. others]);
        realFolder = RealPath.Of(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        taken.UnionWith(this.others.Select(other => Key(RealPath.Of(other))));
    }

    /// <summary>A path for each name. Of those that clash, the first keeps its own and the rest get numbers.</summary>
    public string[] PathsFor(IReadOnlyList<string> names)
    {
        // Names that need no change go first, so that no changed one takes theirs.
        string?[] paths = [.. names.Select(name => Safe(name) == name ? Take(name) : null)];
        for (int i = 0; i < paths.Length; i++)
        {
            string name = Safe(names[i]);
            for (int number = 1; paths[i] is null; number++)
            {
                paths[i] = Take(number == 1 ? name : $"{name}-{number}");
            }
        }

        return paths!;
    }

    private static string Safe(string name)
    {
        var kept = new StringBuilder();
        int bytes = 0;
        foreach (Rune rune in Forbidden().Replace(name, "_").TrimStart('.', ' ').EnumerateRunes())
        {
            if ((bytes += rune.Utf8SequenceLength) <= MostBytes)
            {
                kept.Append(rune.ToString());
            }
        }

        string safe = kept.ToString();
        return safe == "" || Device().IsMatch(safe) ? $"_{safe}" : safe;
    }

    private static string Key(string realPath) => UnicodeForm.KeyOf(realPath);

    [GeneratedRegex("""[\p{Cc}<>:"/\\|?*]""")]
    private static partial Regex Forbidden();

    // Windows takes these for devices, whatever extension follows.
    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();

    /// <summary>The path for a name, unless it leads to a file that is spoken for or, by a link, elsewhere.</summary>
    private string? Take(string name)
    {
        string path = Path.Join(folder, name + extension), real = RealPath.Of(path);
        bool isFree = Path.GetDirectoryName(real) == realFolder
            && !(File.Exists(path) && RealPath.IsAmong(path, others));
        return isFree && taken.Add(Key(real)) ? path : null;
    }
}
