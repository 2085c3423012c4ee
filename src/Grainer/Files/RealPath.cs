namespace Grainer.Files;

/// <summary>Where a path leads once every symbolic link in it is followed.</summary>
internal static class RealPath
{
    // As many as Linux follows; more means a loop, which opening the file then reports.
    private const int MostLinks = 40;

    private static readonly StringComparison Comparison = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? StringComparison.OrdinalIgnoreCase
        : StringComparison.Ordinal;

    public static string Of(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path), ref links);
    }

    public static bool IsAmong(string path, IEnumerable<string> others)
    {
        string real = Of(path);
        return others.Select(StoredName.Of)
            .Any(other => Of(other).Equals(real, Comparison) || FileStatus.Native.AreSame(path, other));
    }

    private static string Follow(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Follow(parent, ref links);
        var file = new FileInfo(Path.GetFullPath(Path.Join(folder, Path.GetFileName(path))));
        return file.LinkTarget is { } target && ++links <= MostLinks
            ? Follow(Path.Combine(folder, target), ref links)
            : file.FullName;
    }
}
