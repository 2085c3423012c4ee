using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Grainer.Files;

namespace Grainer.Descriptors;

/// <summary>
/// Keeps analyses on disk, a file for each, named by the sound's content. A file holds a checksum of its name and
/// values, then columns of one length. Whatever goes wrong with one, the analysis is simply run again.
/// </summary>
/// <param name="folder">Made when it is first written to.</param>
/// <param name="budget">The bytes beyond which the files that were used longest ago are removed.</param>
internal sealed class DescriptionCache(string folder, long budget = 512 << 20)
{
    /// <summary>Raised whenever any analysis, or the samples that a file gives, changes by a bit.</summary>
    public const int Version = 2;

    private const string Extension = ".descriptors";
    private const int ChecksumBytes = 16;

    // A small file counts as this many bytes, which bounds their number too.
    private const int LeastBytes = 8192;

    private readonly Lock tidying = new();
    private long untidied = long.MaxValue / 2;

    /// <summary>The user's, or null if there is none or GRAINER_CACHE is "off".</summary>
    public static DescriptionCache? Shared { get; } =
        FolderFor(Environment.GetEnvironmentVariable) is { } path ? new(Path.Combine(path, "descriptors")) : null;

    public static string? FolderFor(Func<string, string?> variable)
    {
        if (variable("GRAINER_CACHE") is { Length: > 0 } chosen)
        {
            return chosen == "off" ? null : chosen;
        }

        string? caches = Rooted("XDG_CACHE_HOME") ?? (OperatingSystem.IsWindows() ? Rooted("LOCALAPPDATA")
            : Rooted("HOME") is not { } home ? null
            : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache"));
        return caches is null ? null : Path.Combine(caches, "grainer");

        string? Rooted(string name) => variable(name) is { } path && Path.IsPathRooted(path) ? path : null;
    }

    /// <summary>Null if the sound's file has changed or gone since it was opened.</summary>
    public static UInt128? KeyOf(Signal signal)
    {
        try
        {
            var hash = new XxHash128();
            hash.Append(MemoryMarshal.AsBytes<long>([signal.Rate, signal.Length]));
            signal.Identify(hash);
            return signal.IsUnchanged ? hash.GetCurrentHashAsUInt128() : null;
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return null;
        }
    }

    /// <summary>Null if it is missing or damaged.</summary>
    public T[][]? Load<T>(UInt128 key, Analyses analysis) where T : unmanaged
    {
        var entry = new FileInfo(PathOf(key, analysis));
        try
        {
            // The length comes first, as opening a pipe of that name would wait for ever.
            if (!entry.Exists || entry.Length < ChecksumBytes || entry.Length > budget)
            {
                return null;
            }

            var columns = new T[analysis is Analyses.Levels or Analyses.Pitch ? 2 : 1][];
            Span<byte> checksum = stackalloc byte[ChecksumBytes];
            using (FileStream file = entry.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
            {
                file.ReadExactly(checksum);
                for (int i = 0; i < columns.Length; i++)
                {
                    columns[i] = new T[(entry.Length - ChecksumBytes) / columns.Length / Unsafe.SizeOf<T>()];
                    file.ReadExactly(MemoryMarshal.AsBytes(columns[i].AsSpan()));
                }
            }

            if (!checksum.SequenceEqual(Checksum(key, analysis, columns)))
            {
                return null;
            }

            if (entry.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
            {
                Try(() => entry.LastWriteTimeUtc = DateTime.UtcNow);
            }

            return columns;
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return null;
        }
    }

    public void Save<T>(UInt128 key, Analyses analysis, T[][] columns) where T : unmanaged
    {
        long bytes = ChecksumBytes + ((long)columns.Length * columns[0].Length * Unsafe.SizeOf<T>());
        if (bytes > budget / 2)
        {
            return;
        }

        // Another process sees a whole file or none.
        string draft = Path.Combine(folder, $"{Guid.NewGuid():N}{Extension}");
        bool isSaved = Try(() =>
        {
            Directory.CreateDirectory(folder);
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                file.Write(Checksum(key, analysis, columns));
                Array.ForEach(columns, column => file.Write(MemoryMarshal.AsBytes(column.AsSpan())));
            }

            File.Move(draft, PathOf(key, analysis), overwrite: true);
        });
        Try(isSaved ? () => Tidy(bytes) : () => File.Delete(draft));
    }

    private static byte[] Checksum<T>(UInt128 key, Analyses analysis, T[][] columns) where T : unmanaged
    {
        var hash = new XxHash128((Version << 8) | (int)analysis);
        hash.Append(MemoryMarshal.AsBytes([key]));
        Array.ForEach(columns, column => hash.Append(MemoryMarshal.AsBytes(column.AsSpan())));
        return hash.GetCurrentHash();
    }

    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return false;
        }
    }

    private string PathOf(UInt128 key, Analyses analysis) =>
        Path.Combine(folder, $"{key:x32}-{Version}-{(int)analysis}{Extension}");

    /// <summary>Looks over the folder at a process's first write, and then after each eighth of the budget.</summary>
    private void Tidy(long written)
    {
        lock (tidying)
        {
            if ((untidied += Math.Max(written, LeastBytes)) < budget / 8)
            {
                return;
            }

            untidied = 0;
            long kept = 0;
            foreach (FileInfo file in new DirectoryInfo(folder).EnumerateFiles($"*{Extension}")
                .OrderByDescending(each => each.LastWriteTimeUtc))
            {
                // A file may go while it is looked at, by another process's hand.
                Try(() =>
                {
                    if ((kept += Math.Max(file.Length, LeastBytes)) > budget - (budget / 8))
                    {
                        file.Delete();
                    }
                });
            }
        }
    }
}
