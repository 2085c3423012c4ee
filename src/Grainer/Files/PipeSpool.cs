using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace Grainer.Files;

/// <summary>
/// Makes a pipe readable as a file. It gives its bytes only once, and commands look at an input before they read it,
/// so the copy is kept for as long as the process runs.
/// </summary>
internal static class PipeSpool
{
    // A writer that was started beside this process has opened its end long before.
    private const int PatienceSeconds = 5;

    private static readonly Lock Gate = new();
    private static readonly Dictionary<string, FileStream> Copies = [];

    /// <summary>Whether a folder holds the process's own open files, such as /dev/stdin.</summary>
    public static bool HoldsDescriptors(string? folder) => folder is "/dev" or "/dev/fd" or "/proc/self/fd";

    /// <summary>Opens the copy, at its start and with a position of its own.</summary>
    /// <param name="path">A pipe, a socket or a terminal. Other devices count as empty.</param>
    /// <param name="mostBytes">Where a pipe that never ends is refused.</param>
    public static FileStream Open(string path, long mostBytes)
    {
        string key = RealPath.Of(path);
        lock (Gate)
        {
            if (!Copies.TryGetValue(key, out FileStream? copy))
            {
                Copies[key] = copy = Copy(path, mostBytes);
            }

            return new FileStream(Borrow(copy.SafeFileHandle.DangerousGetHandle()), FileAccess.Read) { Position = 0 };
        }
    }

    private static SafeFileHandle Borrow(nint descriptor) => new(descriptor, ownsHandle: false);

    private static FileStream Copy(string path, long mostBytes)
    {
        using FileStream pipe = Connect(path);
        FileStream copy = ScratchFile.Create();
        try
        {
            // A device that can seek, such as /dev/zero, has no end.
            var buffer = new byte[1 << 16];
            for (int count; !pipe.CanSeek && (count = pipe.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, count);
                if (copy.Position > mostBytes)
                {
                    throw new GrainerException(
                        $"{path} is a pipe that gives over {mostBytes >> 20} MB: save what it gives to a file");
                }
            }

            return copy.Position > 0
                ? copy
                : throw new GrainerException(pipe.CanSeek ? $"{path} is empty" : $"{path} is an empty pipe");
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static FileStream Connect(string path)
    {
        // Opened anew by its name, a socket would be refused, and a named pipe would wait for a second writer.
        string full = Path.GetFullPath(path), name = full == "/dev/stdin" ? "0" : Path.GetFileName(full);
        if (HoldsDescriptors(Path.GetDirectoryName(full))
            && int.TryParse(name, CultureInfo.InvariantCulture, out int descriptor))
        {
            return new FileStream(Borrow(descriptor), FileAccess.Read, bufferSize: 0);
        }

        Task<FileStream> opening = Task.Factory.StartNew(
            () => OpenFor(FileAccess.Read), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        if (Task.WaitAny([opening], TimeSpan.FromSeconds(PatienceSeconds)) == 0)
        {
            return opening.GetAwaiter().GetResult();
        }

        // A moment as its writer frees the thread that waits.
        using (OpenFor(FileAccess.ReadWrite))
        {
            opening.GetAwaiter().GetResult().Dispose();
        }

        throw new GrainerException($"{path} is an empty pipe: no writer has opened it in {PatienceSeconds} s");

        FileStream OpenFor(FileAccess access) => new(path, FileMode.Open, access, FileShare.ReadWrite, bufferSize: 0);
    }
}
