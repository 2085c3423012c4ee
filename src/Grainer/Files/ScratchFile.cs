namespace Grainer.Files;

/// <summary>Working space in the system's temporary folder, which only this user can read.</summary>
internal static class ScratchFile
{
    /// <summary>A file that is gone once it is closed, however the process ends.</summary>
    public static FileStream Create()
    {
        FileStream file = Open(OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(file.Name);
        }

        return file;
    }

    /// <summary>A file that another program can open by its name until it is disposed.</summary>
    public static FileStream CreateNamed() => Open(FileOptions.DeleteOnClose);

    private static FileStream Open(FileOptions options)
    {
        try
        {
            return new FileStream(
                Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0, options);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw FileFault.Writing($"a temporary file in {Path.GetTempPath()}", fault);
        }
    }
}
