using System.Text;
using Grainer.Files;

namespace Grainer.Studio.Documents;

/// <summary>The file of an open score. It is saved only over the revision that the page knows.</summary>
internal sealed class ScoreFile
{
    // One for all tabs, so that none saves between another's look at the disk and its writing.
    private static readonly Lock Disk = new();

    private StoredScore stored = new("", Encoding.UTF8);
    private FileStamp read, seen;

    public ScoreFile(string path)
    {
        Path = path;
        read = seen = FileStamp.Of(path, byContent: true);
        Told = Look();
    }

    public string Path { get; }

    /// <summary>What the page was last told of it.</summary>
    public State Told { get; private set; }

    /// <summary>Tells of a change, once the file has stayed the same since the last call.</summary>
    public void Poll(Action<State> tell)
    {
        lock (Disk)
        {
            (FileStamp before, seen) = (seen, FileStamp.Of(Path, byContent: true));
            if (seen == before && seen != read)
            {
                read = seen;
                if (Look() is var now && now != Told)
                {
                    tell(Told = now);
                }
            }
        }
    }

    public Saved Save(Saving asked)
    {
        lock (Disk)
        {
            if (Look() is { Revision: not null } now && now.Revision != asked.Over && now.Text != asked.Text)
            {
                return new Saved(Told = now, IsSaved: false, null);
            }

            StoredScore next = stored.Holding(asked.Text);
            if (next.FirstUnfit() is { } letter)
            {
                if (!asked.MayBecomeUtf8)
                {
                    return new Saved(Told, IsSaved: false, letter);
                }

                next = next with { Encoding = Encoding.UTF8 };
            }

            next.Write(Path);
            stored = next;
            return new Saved(Told = new State(next.Text, next.Revision, null), IsSaved: true, null);
        }
    }

    private State Look()
    {
        try
        {
            if (!File.Exists(RealPath.Of(Path)))
            {
                return new State(null, null, null);
            }

            stored = StoredScore.Read(Path);
            return new State(stored.Text, stored.Revision, null);
        }
        catch (GrainerException fault)
        {
            return new State(null, StoredScore.HashOf(fault.Message), fault.Message);
        }
    }

    /// <summary>A file that is missing has no revision, and one that cannot be read has a fault.</summary>
    internal sealed record State(string? Text, string? Revision, string? Fault);

    internal sealed record Saving(string Text, string? Over, bool MayBecomeUtf8);

    internal sealed record Saved(State Disk, bool IsSaved, string? Unfit);
}
