namespace Grainer.Files;

/// <summary>The two ways to meet the system's refusal of a step in writing a file.</summary>
internal static class FileStep
{
    /// <summary>Reports it as a failure to write a path.</summary>
    public static void WhileWriting(string path, Action step)
    {
        try
        {
            step();
        }
        catch (Exception fault) when (FileFault.Is(fault) && !FileFault.IsClosedPipe(fault))
        {
            throw FileFault.Writing(path, fault);
        }
    }

    /// <summary>Passes over it.</summary>
    public static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            // Some disks keep no permissions and a device cannot be emptied; neither may hide the real outcome.
        }
    }
}
