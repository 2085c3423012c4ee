using Grainer.Files;
using Grainer.Partials;
using Grainer.Rendering;
using Grainer.SoundFiles.Reading;

namespace Grainer.Studio.Documents;

/// <summary>The scores that a studio offers, and the starting of new ones.</summary>
internal static class ScoreFolder
{
    private static readonly Lock Naming = new();

    /// <summary>The full path of the score that the command's argument means. A sound gets a new one, here.</summary>
    /// <exception cref="GrainerException">It is missing, or neither a text nor a sound.</exception>
    public static string ScoreFor(string argument, Action<string> note, List<string> warnings)
    {
        FileFault.CheckName(argument);
        string path = StoredName.Of(argument);
        if (!FileStatus.Native.IsSpecial(path) && IsSound(path))
        {
            path = Start(Environment.CurrentDirectory, path, warnings);
            note($"started {Path.GetFileName(path)} around {argument}");
        }

        StoredScore.Read(path);
        return Path.GetFullPath(path);
    }

    /// <summary>Writes a starting score that is named after a sound, and returns its path.</summary>
    public static string Start(string folder, string sound, List<string> warnings)
    {
        lock (Naming)
        {
            string name = PlainName.From(Path.GetFileNameWithoutExtension(sound) + ".yaml");
            string path = PlainName.Numbered(folder, name).First(PlainName.IsFree);
            StartingScore.Write(path, sound, warnings);
            return path;
        }
    }

    public static List<Entry> List(StudioOptions options)
    {
        List<FileInfo> files = options.Score is { } named ? [new FileInfo(named)] : [];
        FileStep.Attempt(() => files.AddRange(new DirectoryInfo(options.Folder).EnumerateFiles().Where(IsScore)));
        return
        [
            .. files.Where(file => file.Exists).DistinctBy(file => file.Name)
                .Select(file => new Entry(file.Name, file.LastWriteTimeUtc))
                .OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase),
        ];
    }

    private static bool IsSound(string path) => SoundExtensions.IsRead(path) || SoundExtensions.IsOtherSound(path)
        || (Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase) && PartialFile.Holds(path));

    private static bool IsScore(FileInfo file) => !file.Name.StartsWith('.') && file.Extension.ToLowerInvariant() switch
    {
        ".yaml" or ".yml" => true,
        ".json" => !file.Name.EndsWith(".schema.json", StringComparison.Ordinal) && HasScoreKeys(file.FullName),
        _ => false,
    };

    // Layouts and reports are JSON too.
    private static bool HasScoreKeys(string path)
    {
        try
        {
            return StoredScore.Read(path).Raw.Contains("\"sources\"", StringComparison.OrdinalIgnoreCase);
        }
        catch (GrainerException)
        {
            return false;
        }
    }

    internal sealed record Entry(string Name, DateTime Changed);
}
