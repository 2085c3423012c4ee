using System.Diagnostics;
using Grainer.Files;

namespace Grainer.Live;

/// <summary>
/// Reloads when a file changes. It looks at the files by name, ten times a second, so it does not matter how an editor
/// saves or on what kind of disk.
/// </summary>
internal sealed class Reloader
{
    private const int PollMilliseconds = 100;

    // A failed edit may name a file that is not watched, so it is tried again after this many polls, or more if slow.
    private const int RetryPolls = 5;

    private readonly string path;
    private Dictionary<string, FileStamp> loaded, seen;
    private string? mistake;
    private int pollsToRetry;

    /// <summary>Make it before the file is first read, so that no edit falls between the two.</summary>
    public Reloader(string path)
    {
        this.path = path;
        seen = loaded = new() { [path] = FileStamp.Of(path, byContent: true) };
    }

    /// <summary>Watches on a thread of its own until it is cancelled.</summary>
    public void Start(Instrument instrument, IMessages status, CancellationToken stop)
    {
        Follow(instrument.Files);
        var thread = new Thread(() =>
        {
            while (!stop.IsCancellationRequested)
            {
                Poll(instrument, status);
                Thread.Sleep(PollMilliseconds);
            }
        });
        thread.IsBackground = true;
        thread.Start();
    }

    /// <summary>Watches these files besides its own, and no others.</summary>
    public void Follow(IEnumerable<string> files)
    {
        Dictionary<string, FileStamp> stamps = [];
        foreach (string file in files.Append(path))
        {
            stamps[file] = loaded.TryGetValue(file, out FileStamp known) ? known : FileStamp.Of(file, byContent: false);
        }

        seen = loaded = stamps;
    }

    /// <summary>Reloads if the files have changed and then stayed the same since the last call.</summary>
    public void Poll(Instrument instrument, IMessages status)
    {
        Dictionary<string,
            FileStamp> now = loaded.Keys.ToDictionary(file => file, file => FileStamp.Of(file, file == path));
        bool isSettled = now.All(seen.Contains), isEdited = !now.All(loaded.Contains);
        seen = now;
        if (!isSettled)
        {
            return;
        }

        if (!isEdited && (mistake is null || --pollsToRetry > 0))
        {
            return;
        }

        loaded = now;
        long start = Stopwatch.GetTimestamp();
        try
        {
            foreach (string warning in instrument.Reload())
            {
                status.Warn(warning);
            }

            Follow(instrument.Files);
            mistake = null;
            status.Note($"reloaded {path}");
        }
        catch (Exception fault)
        {
            // Whatever it is, it must not stop the sound.
            if (isEdited || fault.Message != mistake)
            {
                status.Say(fault.Message);
                status.Warn($"{path} is not reloaded: the last good version plays on");
            }

            mistake = fault.Message;
            int spent = (int)Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            pollsToRetry = RetryPolls + (10 * spent / PollMilliseconds);
        }
    }
}
