using Grainer.Files;

namespace Grainer.Scores.Format;

/// <summary>
/// What readings of a score have loaded, kept by a caller who reads it again and again. A file that has not changed
/// gives the same object again, with all that has been worked out about it since.
/// </summary>
internal sealed class LoadedFiles
{
    private readonly Lock reading = new();
    private readonly Dictionary<object, object> kept = [];

    // The keys that were asked for since the last reading ended, and those of the last good one.
    private HashSet<object> asked = [], inUse = [];

    /// <summary>How many things it holds.</summary>
    public int Count => kept.Count;

    /// <summary>Runs a reading, and then lets go of what neither it nor the last good one asked for.</summary>
    public Score Read(Func<Score> read)
    {
        lock (reading)
        {
            try
            {
                Score score = read();
                inUse = asked;
                return score;
            }
            finally
            {
                foreach (object key in kept.Keys.Where(key => !asked.Contains(key) && !inUse.Contains(key)))
                {
                    kept.Remove(key);
                }

                asked = [];
            }
        }
    }

    /// <summary>
    /// What was made of some files before, if they and the options are the same, or else a new thing.
    /// </summary>
    /// <param name="files">Null to keep nothing.</param>
    /// <param name="paths">All that it reads.</param>
    /// <param name="options">All else that decides it, compared by value.</param>
    /// <param name="load">Makes it. A failure is not kept.</param>
    public static T Get<T>(LoadedFiles? files, ReadOnlySpan<string> paths, object? options, Func<T> load)
        where T : notnull
    {
        if (files is null)
        {
            return load();
        }

        // The stamps are taken first, so a file that changes while it is read is read again next time.
        object key = (typeof(T), options);
        foreach (string path in paths)
        {
            if (Stamp.Of(path) is not { } stamp)
            {
                return load();
            }

            key = (key, stamp);
        }

        lock (files.reading)
        {
            files.asked.Add(key);
            return (T)(files.kept.TryGetValue(key, out object? known) ? known : files.kept[key] = load());
        }
    }

    /// <summary>The path as it was given counts too, as what is loaded names it.</summary>
    private sealed record Stamp(string Path, string Real, DateTime Written, long Length)
    {
        /// <summary>Null for what is no plain file.</summary>
        public static Stamp? Of(string path)
        {
            try
            {
                string stored = StoredName.Of(path);
                var file = new FileInfo(RealPath.Of(stored));
                return file.Exists && !FileStatus.Native.IsSpecial(stored)
                    ? new Stamp(path, file.FullName, file.LastWriteTimeUtc, file.Length)
                    : null;
            }
            catch (Exception fault) when (FileFault.Is(fault) || fault is ArgumentException)
            {
                return null;
            }
        }
    }
}
