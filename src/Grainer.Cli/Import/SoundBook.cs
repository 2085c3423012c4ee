using Grainer.Files;

namespace Grainer.Cli.Import;

/// <summary>The sounds that an imported score uses, with paths that work from its own folder.</summary>
/// <param name="paths">As the orchestra has them, by source number.</param>
/// <param name="from">The folder of the Csound file.</param>
/// <param name="to">The folder of the score.</param>
/// <param name="remarks">Takes what goes wrong.</param>
internal sealed class SoundBook(Dictionary<double, string> paths, string from, string to, Remarks remarks)
{
    private readonly OrderedDictionary<string, string> namesByPath = [];
    private readonly Dictionary<double, string> names = [];

    public IEnumerable<(string, string?)> Entries => namesByPath.Select(sound => (sound.Value, (string?)sound.Key));

    public int Count => namesByPath.Count;

    public string NameOf(double number, int line)
    {
        if (!names.TryGetValue(number, out string? name))
        {
            string written = paths.GetValueOrDefault(number)
                ?? throw remarks.Fault(line, $"this note reads source {number}, for which FILESEL names no file");
            string path = PathOf(written, line), stem = Path.GetFileNameWithoutExtension(written.Replace('\\', '/'));
            namesByPath.TryAdd(path, CurveBook.FreeName(stem, namesByPath.ContainsValue));
            names[number] = name = namesByPath[path];
        }

        return name;
    }

    /// <summary>
    /// Finds a file, as a piece from Windows or from another computer may name it, and spells its path.
    /// </summary>
    public string PathOf(string written, int line)
    {
        string plain = written.Replace('\\', '/');
        string? found = Find(plain);
        if (found is null)
        {
            found = Find(Path.GetFileName(plain)) ?? throw remarks.Fault(
                line, $"this note needs the sound {written}, which is missing; paths start from the piece's folder");
            remarks.Warn(line, $"there is no {written}, so the file of that name beside the piece is used");
        }

        return Yaml.Text(Path.GetRelativePath(to, found).Replace(Path.DirectorySeparatorChar, '/'));
    }

    /// <summary>The entry of a folder that has a name, in that letter case or else in any.</summary>
    private static string? EntryOf(string? folder, string name)
    {
        if (!Directory.Exists(folder))
        {
            return null;
        }

        string exact = Path.Combine(folder, name);
        return Path.Exists(exact)
            ? exact
            : Directory.EnumerateFileSystemEntries(folder).Order(StringComparer.Ordinal)
                .FirstOrDefault(entry => Path.GetFileName(entry).Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private string? Find(string path)
    {
        if (path.Any(char.IsControl))
        {
            return null;
        }

        string? found = StoredName.Of(Path.Combine(from, path));
        if (!File.Exists(found) && !Path.IsPathRooted(path))
        {
            found = path.Split('/', StringSplitOptions.RemoveEmptyEntries).Aggregate((string?)from, EntryOf);
        }

        return File.Exists(found) ? found : null;
    }
}
