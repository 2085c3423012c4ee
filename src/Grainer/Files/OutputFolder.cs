namespace Grainer.Files;

/// <summary>
/// A folder and some files that are written together. Until they are committed no old file changes, and if they never
/// are, the folders that were made for them are removed.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly List<OutputFile> files = [];

    // The innermost first.
    private readonly List<string> made = [];

    public OutputFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new GrainerException("a folder's name is empty, or holds a character that no name can");
        }

        Path = path = StoredName.Of(path);
        var folder = new DirectoryInfo(System.IO.Path.TrimEndingDirectorySeparator(path));
        for (DirectoryInfo? each = folder; each is { Exists: false }; each = each.Parent)
        {
            made.Add(File.Exists(each.FullName)
                ? throw new GrainerException($"cannot make the folder {path}: {each.Name} is a file")
                : each.FullName);
        }

        FileStep.WhileWriting(path, folder.Create);
    }

    public string Path { get; }

    /// <summary>Adds a file for a writer that seeks. It need not lie in the folder.</summary>
    public OutputFile Open(string path, IEnumerable<string> inputs)
    {
        files.Add(OutputFile.Open(path, inputs, seeks: true));
        return files[^1];
    }

    /// <summary>Working space in the folder, which is gone once disposed.</summary>
    public OutputFile CreateScratch() => OutputFile.CreateIn(Path);

    public void Commit()
    {
        OutputFile.Commit(files);
        made.Clear();
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        made.ForEach(folder => FileStep.Attempt(() => Directory.Delete(folder)));
    }
}
