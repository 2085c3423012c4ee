namespace Grainer.Files;

/// <summary>Opens binary files for reading.</summary>
internal static class InputFile
{
    // As much as a WAV header can state.
    private const long MostPipedBytes = 4L << 30;

    /// <summary>
    /// Opens a file that has content and can seek, even while a recorder or an editor holds it. It may be a pipe, and
    /// its name may be in the other Unicode form.
    /// </summary>
    public static FileStream Open(string path, long mostPipedBytes = MostPipedBytes)
    {
        FileFault.CheckName(path);
        try
        {
            string stored = StoredName.Of(path);
            FileFault.CheckName(stored);
            if (FileStatus.Native.IsSpecial(stored))
            {
                return PipeSpool.Open(stored, mostPipedBytes);
            }

            var file = new FileStream(stored, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file is { CanSeek: true, Length: > 0 })
            {
                return file;
            }

            file.Dispose();
            throw new GrainerException($"{path} is empty");
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw FileFault.Reading(path, fault);
        }
    }

    /// <summary>The full path by which another program finds the same bytes; null if there is none.</summary>
    public static string? NameForOthers(Stream file) =>
        file is FileStream { Name: var name } && Path.IsPathRooted(name) && RealPath.Of(name) is var real
        && File.Exists(real) && !PipeSpool.HoldsDescriptors(Path.GetDirectoryName(real))
            ? real
            : null;
}
