using System.Collections.Concurrent;
using System.Text;
using Grainer.Descriptors;
using Grainer.Files;

namespace Grainer.Studio.Documents;

/// <summary>
/// A copy of a page's unsaved text in the user's cache, which outlasts the page and the server. It is a file for each
/// visit, whose first line is the revision that the text started from.
/// </summary>
internal sealed class UnsavedText : IDisposable
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(30);
    private static readonly ConcurrentDictionary<string, bool> OpenVisits = [];

    private static readonly string? Folder =
        DescriptionCache.FolderFor(Environment.GetEnvironmentVariable) is { } cache ? Path.Join(
            cache, "unsaved") : null;

    private readonly string visit;

    public UnsavedText(string score, string visit)
    {
        (Key, this.visit) = (KeyOf(score), visit);
        OpenVisits[visit] = true;
        foreach (FileInfo stale in Copies("*").Where(copy => DateTime.UtcNow - copy.LastWriteTimeUtc > KeptFor))
        {
            FileStep.Attempt(stale.Delete);
        }
    }

    /// <summary>Stands for the score's path.</summary>
    public string Key { get; }

    /// <summary>Null while the page has the file's text.</summary>
    public string? Text { get; private set; }

    public static bool ExistsFor(string score) => Copies(KeyOf(score)) is not [];

    /// <summary>What pages that are no longer open have left, the latest first.</summary>
    public List<Kept> Left()
    {
        List<Kept> left = [];
        foreach (FileInfo copy in Copies(Key).Where(copy => !OpenVisits.ContainsKey(VisitOf(copy))))
        {
            FileStep.Attempt(() =>
            {
                if (File.ReadAllText(copy.FullName).Split('\n', 2) is [var over, var text])
                {
                    left.Add(new Kept(text, over is "" ? null : over, VisitOf(copy)));
                }
            });
        }

        return left;
    }

    public void Keep(Keeping asked)
    {
        Text = asked.Text;
        if (Text is not null && !TryWrite($"{asked.Over}\n{Text}"))
        {
            return;
        }

        foreach (FileInfo copy in Copies(Key).Where(
            one => VisitOf(one) == visit ? Text is null : VisitOf(one) == asked.Forget))
        {
            FileStep.Attempt(copy.Delete);
        }
    }

    public void Dispose() => OpenVisits.TryRemove(visit, out _);

    private static string KeyOf(string score) => StoredScore.HashOf(score)[..24];

    private static string VisitOf(FileInfo copy) => Path.GetFileNameWithoutExtension(copy.Name).Split('-')[^1];

    private static List<FileInfo> Copies(string key)
    {
        List<FileInfo> copies = [];
        if (Directory.Exists(Folder))
        {
            FileStep.Attempt(() => copies.AddRange(new DirectoryInfo(Folder).EnumerateFiles($"{key}-*.txt")));
        }

        return [.. copies.OrderByDescending(copy => copy.LastWriteTimeUtc)];
    }

    // Without a cache, the browser's copy is the only one.
    private bool TryWrite(string content)
    {
        if (Folder is null)
        {
            return false;
        }

        try
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(Folder) : Directory.CreateDirectory(
                Folder, Private);
            string path = Path.Join(Folder, $"{Key}-{visit}.txt");
            OutputFile.Write(path, [], seeks: false, file => file.Stream.Write(Encoding.UTF8.GetBytes(content)));
            return true;
        }
        catch (Exception fault) when (fault is GrainerException || FileFault.Is(fault))
        {
            return false;
        }
    }

    internal sealed record Keeping(string? Text, string? Over, string? Forget);

    internal sealed record Kept(string Text, string? Over, string Visit);
}
