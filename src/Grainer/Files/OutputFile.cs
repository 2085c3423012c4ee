namespace Grainer.Files;

/// <summary>
/// A file being written. The bytes go to a temporary file beside it, which takes its place only when complete.
/// Devices, pipes and the process's own open files, such as /dev/stdout, are written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<OutputFile> Unfinished = [];
    private static bool abandoned;

    private readonly FileStream stream;
    private readonly string? temporary;

    // The name that it was given, and where that leads.
    private (string Path, string Target) names;

    // What a file that is written directly held before.
    private readonly long oldLength;

    private OutputFile(FileStream stream, string? temporary)
    {
        this.stream = stream;
        this.temporary = temporary;
        oldLength = temporary is null && stream.CanSeek ? stream.Seek(0, SeekOrigin.End) : 0;
        Unfinished.Add(this);
    }

    /// <summary>The bytes of the file. It has no buffer, so write in large pieces.</summary>
    public Stream Stream => stream;

    /// <summary>Runs <paramref name="write"/>, and changes the file only if that succeeds.</summary>
    /// <param name="path">The file.</param>
    /// <param name="inputs">The files that this one is made from, none of which it may replace.</param>
    /// <param name="seeks">Whether the writer goes back to fill in a header, which rules out a pipe.</param>
    /// <param name="write">Writes the content.</param>
    public static void Write(string path, IEnumerable<string> inputs, bool seeks, Action<OutputFile> write)
    {
        using OutputFile file = Open(path, inputs, seeks);
        FileStep.WhileWriting(path, () => write(file));
        Commit([file]);
    }

    /// <summary>The first step of <see cref="Write"/>, for files that are committed together.</summary>
    public static OutputFile Open(string path, IEnumerable<string> inputs, bool seeks)
    {
        FileFault.CheckName(path);
        path = StoredName.Of(path);
        OutputFile file = null!;
        FileStep.WhileWriting(path, () =>
        {
            if (RealPath.IsAmong(path, inputs))
            {
                throw new GrainerException($"{path} is one of the inputs: give the output another name");
            }

            string target = RealPath.Of(path);
            file = FileStatus.Native.IsSpecial(path) || IsDescriptor(path)
                ? OpenInPlace(path, seeks)
                : CreateBeside(path, target);
            file.names = (path, target);
        });
        if (seeks && (!file.stream.CanSeek || file.oldLength > 0))
        {
            string reason = file.stream.CanSeek ? "a sound cannot follow what is there" : "it is a pipe or a terminal";
            file.Dispose();
            throw new GrainerException($"cannot write {path}: {reason}; name a file");
        }

        return file;
    }

    /// <summary>Puts all the files in their places or, if one cannot be, none of them.</summary>
    public static void Commit(IReadOnlyList<OutputFile> files)
    {
        lock (Gate)
        {
            ThrowIfAbandoned();
            var moves = new Replacement();
            try
            {
                foreach (OutputFile file in files)
                {
                    FileStep.WhileWriting(file.names.Path, () =>
                    {
                        file.stream.Dispose();
                        if (file.temporary is not null)
                        {
                            moves.Move(file.temporary, file.names.Target, isLast: file == files[^1]);
                        }
                    });
                }
            }
            catch (GrainerException)
            {
                moves.Undo();
                throw;
            }

            moves.Finish();
            Unfinished.ExceptWith(files);
        }
    }

    /// <summary>Removes every unfinished file and allows no more, for a process that is about to be ended.</summary>
    public static void AbandonAll()
    {
        lock (Gate)
        {
            abandoned = true;
            foreach (OutputFile file in Unfinished)
            {
                file.Discard();
            }

            Unfinished.Clear();
        }
    }

    /// <summary>Working space in a folder, which is gone once disposed.</summary>
    public static OutputFile CreateIn(string folder)
    {
        string name = Path.Join(folder, Replacement.TemporaryName());
        lock (Gate)
        {
            ThrowIfAbandoned();
            return new(new(name, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0), name);
        }
    }

    /// <summary>Working space on the same disk, which is gone once disposed.</summary>
    public OutputFile CreateScratch() => CreateIn(Path.GetDirectoryName(temporary) ?? Path.GetTempPath());

    /// <summary>Gives up its handle while it waits to be committed, as a process may hold only so many.</summary>
    public void Close()
    {
        if (temporary is not null)
        {
            stream.Dispose();
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            if (Unfinished.Remove(this))
            {
                Discard();
            }

            stream.Dispose();
        }
    }

    // A shell has opened the file behind such a name, perhaps to add to it, so it is not ours to replace.
    private static bool IsDescriptor(string path)
    {
        string full = Path.GetFullPath(path);
        return full is "/dev/stdout" or "/dev/stderr" || Path.GetDirectoryName(full) is "/dev/fd" or "/proc/self/fd";
    }

    private static OutputFile OpenInPlace(string path, bool seeks)
    {
        // Opened for reading too, a pipe does not wait for its other end, so it can be refused at once.
        FileAccess access = seeks ? FileAccess.ReadWrite : FileAccess.Write;
        var stream = new FileStream(path, FileMode.Open, access, FileShare.ReadWrite, bufferSize: 0);
        lock (Gate)
        {
            return new OutputFile(stream, null);
        }
    }

    private static OutputFile CreateBeside(string path, string target)
    {
        var old = new FileInfo(target);
        if (old.LinkTarget is not null)
        {
            throw new GrainerException($"cannot write {path}: its links lead round in a circle");
        }

        // An output that is named after a piped input would land there.
        if (PipeSpool.HoldsDescriptors(Path.GetDirectoryName(path)))
        {
            throw new GrainerException($"cannot write {path}: its folder is for devices; name the output with -o");
        }

        if (old is { Exists: true, IsReadOnly: true })
        {
            throw new GrainerException($"cannot write {path}: it is read-only");
        }

        try
        {
            OutputFile file = CreateIn(old.DirectoryName!);
            FileStep.Attempt(() => CopyPermissions(target, file.temporary!));
            return file;
        }
        catch (UnauthorizedAccessException fault)
        {
            throw new GrainerException($"cannot write {path}: permission to write in its folder is denied", fault);
        }
    }

    private static void ThrowIfAbandoned()
    {
        if (abandoned)
        {
            throw new OperationCanceledException();
        }
    }

    private void Discard() => FileStep.Attempt(() =>
    {
        if (temporary is not null)
        {
            File.Delete(temporary);
        }
        else if (stream.CanSeek)
        {
            // Closed too, so that a writer still running cannot fill it again.
            using (stream)
            {
                stream.SetLength(oldLength);
            }
        }
    });

    private static void CopyPermissions(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(from))
        {
            File.SetUnixFileMode(to, File.GetUnixFileMode(from));
        }
    }
}
