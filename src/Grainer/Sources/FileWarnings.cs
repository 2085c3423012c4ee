namespace Grainer.Sources;

/// <summary>Keeps a folder of like files from saying the same thing for each.</summary>
internal static class FileWarnings
{
    /// <summary>One warning for all the files whose warnings differ only in their paths.</summary>
    public static IEnumerable<string> Fold(IEnumerable<(string Path, string Text)> warnings) => warnings
        .GroupBy(warning => warning.Text.Replace(warning.Path, ""), warning => warning.Text)
        .Select(alike => (alike.Count() - 1) switch
        {
            0 => alike.First(),
            1 => $"{alike.First()} (and so for 1 more file)",
            var more => $"{alike.First()} (and so for {more:N0} more files)",
        });
}
