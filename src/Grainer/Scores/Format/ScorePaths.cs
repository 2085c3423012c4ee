using System.IO.Enumeration;
using System.Text;
using Grainer.Files;
using Grainer.SoundFiles.Reading;

namespace Grainer.Scores.Format;

/// <summary>Finds the files that a score names.</summary>
internal static class ScorePaths
{
    private const int MostNamed = 10;

    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>A path from the score's folder. Backslashes part folders on every system, and ~ is the home.</summary>
    public static string Resolve(string written, string folder)
    {
        if (written.AsSpan().ContainsAnyInRange('\0', '\u001F'))
        {
            throw new GrainerException(
                "a path cannot hold a control character; if it has backslashes, put it in single quotes");
        }

        // A score that comes through a pipe has no folder of its own.
        folder = folder is "." || PipeSpool.HoldsDescriptors(folder) ? "" : folder;
        string literal = StoredName.Of(Path.Combine(folder, written));
        if (Path.Exists(literal))
        {
            return literal;
        }

        string path = written.Replace('\\', '/');
        return StoredName.Of(path is ['~'] or ['~', '/', ..] ? Home + path[1..] : Path.Combine(folder, path));
    }

    /// <summary>Resolves the path of a file that must exist.</summary>
    public static string Find(string written, string folder) => Existing(Resolve(written, folder));

    /// <summary>Returns the path of a file that exists, or names the nearest that does.</summary>
    public static string Existing(string path)
    {
        if (Path.Exists(path))
        {
            return path;
        }

        IEnumerable<string> neighbours = List(Path.GetDirectoryName(path) ?? "", "*").Select(Path.GetFileName)!;
        string? nearest = Wording.Nearest(Path.GetFileName(path), neighbours);
        string advice = nearest is null ? "a path starts from the score's folder" : $"did you mean '{nearest}'?";
        throw new GrainerException($"there is no file {path}; {advice}");
    }

    /// <summary>The sound files of a folder or a pattern, in order of name; null for the path of one file.</summary>
    /// <param name="path">The folder, pattern or file.</param>
    /// <param name="warnings">Takes the names of sounds that are left out.</param>
    public static List<string>? Expand(string path, List<string>? warnings = null)
    {
        path = StoredName.Of(path);
        bool isFolder = Directory.Exists(path);
        if (!isFolder && (!path.Contains('*') || File.Exists(path)))
        {
            return null;
        }

        // Unless the pattern names an extension, the notes and peak files that lie among sounds are passed over.
        ILookup<bool, string> matches = (isFolder ? List(path, "*") : Match(path)).Where(File.Exists)
            .ToLookup(file => !TakesAnySound(path) || SoundExtensions.IsRead(file));
        string[] others = [.. matches[false].Where(SoundExtensions.IsOtherSound).Select(one => NameWithin(path, one))];
        string leftOut = $"{string.Join(", ", others.Take(MostNamed))}" +
            (others.Length > MostNamed ? $" and {others.Length - MostNamed} more" : "") +
            ", whose extension is not one that Grainer reads: convert or rename such sounds to use them";
        if (!matches[true].Any())
        {
            throw new GrainerException($"there is no sound file in {path}{(others is [] ? "" : $" but {leftOut}")}");
        }

        warnings?.AddRange(others is [] ? [] : [$"{path} leaves out {leftOut}"]);
        return [.. matches[true]];
    }

    /// <summary>Whether a folder or a pattern goes on without one of its files if that cannot be read.</summary>
    public static bool MayLeaveOut(string path, string file) => TakesAnySound(path) && SoundExtensions.IsOptional(file);

    /// <summary>The part of a match that tells it from the others: all that follows the last fixed folder.</summary>
    public static string NameWithin(string pattern, string file)
    {
        string root = pattern;
        while (root.Contains('*') && !Directory.Exists(root))
        {
            root = Path.GetDirectoryName(root) ?? "";
        }

        return Path.GetRelativePath(root is "" ? "." : root, file).Replace('\\', '/');
    }

    private static bool TakesAnySound(string path) => path.EndsWith('*') || Directory.Exists(path);

    private static IEnumerable<string> Match(string pattern) => pattern.Contains('*') && !Directory.Exists(pattern)
        ? Match(Path.GetDirectoryName(pattern) ?? "").SelectMany(folder => List(folder, Path.GetFileName(pattern)))
        : [pattern];

    private static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name)
        || (!Ascii.IsValid(pattern) && FileSystemName.MatchesSimpleExpression(
            string.Join('*', pattern.Split('*').Select(UnicodeForm.KeyOf)), UnicodeForm.KeyOf(name)));

    // Matching and order are the same on every system, and hidden files such as macOS's ._ twins are left out.
    private static IEnumerable<string> List(string folder, string pattern)
    {
        string[] entries;
        try
        {
            entries = Directory.GetFileSystemEntries(folder is "" ? "." : folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return [];
        }

        return entries.Select(entry => Path.GetFileName(entry))
            .Where(name => !name.StartsWith('.') && Matches(pattern, name))
            .Order(StringComparer.Ordinal)
            .Select(name => Path.Combine(folder, name));
    }
}
