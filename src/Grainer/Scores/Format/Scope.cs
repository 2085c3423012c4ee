namespace Grainer.Scores.Format;

/// <summary>One reading or checking of a score: the names known so far, and what has been found wrong.</summary>
internal sealed class Scope(Score score, string folder = "")
{
    private readonly List<(Place? Place, string Text)> mistakes = [];
    private readonly List<(string? Key, int Index)> trail = [];

    /// <summary>The score as far as it has been read, for its sources, curves and analysis.</summary>
    public Score Score { get; set; } = score;

    /// <summary>Where relative paths start.</summary>
    public string Folder { get; } = folder;

    /// <summary>What earlier readings have loaded, if the caller keeps that.</summary>
    public LoadedFiles? Files { get; init; }

    /// <summary>With <see cref="Files"/>, a hash of the keys that give a value's text its meaning.</summary>
    public ulong Setting { get; set; }

    public List<string> Warnings { get; } = [];

    /// <summary>The warnings that have places, by their messages.</summary>
    public Dictionary<string, Remark> Remarks { get; } = [];

    public List<string> InputFiles { get; } = [];

    /// <summary>How many mistakes have been met, repeats included.</summary>
    public int Faults { get; private set; }

    /// <summary>The keys of the top level under which they were.</summary>
    public HashSet<string> FaultyKeys { get; } = [];

    /// <summary>How many forms have been linked.</summary>
    public int LinkedForms { get; set; }

    /// <summary>Whether the message is full, so that a long list need not be read to its end.</summary>
    public bool IsFull => mistakes.Count > Limits.MaxMistakes || Faults > 100 * Limits.MaxMistakes;

    /// <summary>Reads or checks a key, or an item of a list. A mistake is listed, and the work goes on.</summary>
    /// <returns>Whether it was free of mistakes.</returns>
    public bool Try(string? key, int index, Place? place, Action work)
    {
        int before = Faults;
        trail.Add((key, index));
        try
        {
            work();
        }
        catch (MistakeException listed) when (listed.Place is null)
        {
            Faults++;
        }
        catch (GrainerException mistake)
        {
            Report((mistake as MistakeException)?.Place ?? place, mistake.Message);
        }

        trail.RemoveAt(trail.Count - 1);
        return Faults == before;
    }

    /// <summary>Reads every item of a list, and gives up on the list only after that.</summary>
    public T[] ReadEach<T>(List<Node> items, Func<Node, T> read)
    {
        var values = new T[items.Count];
        bool sound = true;
        for (int i = 0; i < items.Count && (sound || !IsFull); i++)
        {
            sound &= Try(null, i, items[i].Place, () => values[i] = read(items[i]));
        }

        return sound ? values : throw MistakeException.Listed;
    }

    /// <summary>Reads one of several parts of a thing. After a mistake a stand-in lets the others be read.</summary>
    public T ReadOr<T>(T standIn, Node node, Func<Node, T> read)
    {
        T value = standIn;
        Try(null, 0, node.Place, () => value = read(node));
        return value;
    }

    /// <summary>Lists a mistake: under its key if it has a place, or else under its whole path.</summary>
    public void Report(Place? place, string message)
    {
        Faults++;
        FaultyKeys.Add(trail.Find(step => step.Key is not null).Key ?? "");
        string? subject = place is null ? TrailAsPath() : trail.FindLast(step => step.Key is not null).Key;
        (Place?, string) mistake = (place, string.IsNullOrEmpty(subject) ? message : $"{subject}: {message}");
        if (mistakes.Count <= Limits.MaxMistakes && !mistakes.Contains(mistake))
        {
            mistakes.Add(mistake);
        }
    }

    /// <summary>Lists a mistake, unless one with the same message has been listed anywhere.</summary>
    public void ReportOnce(Place? place, string message)
    {
        if (!mistakes.Exists(mistake => mistake.Text.EndsWith(message, StringComparison.Ordinal)))
        {
            Report(place, message);
        }
    }

    /// <summary>Whether another reading found every mistake that this one did.</summary>
    public bool AddsNothingTo(Scope other) => mistakes.TrueForAll(other.mistakes.Contains);

    public void Warn(Place? place, string message)
    {
        var remark = new Remark(place, message, IsMistake: false);
        Warnings.Add(remark.ToString());
        Remarks[Warnings[^1]] = remark;
    }

    /// <summary>Throws all the mistakes as one exception, in the order of their lines.</summary>
    public void ThrowMistakes()
    {
        if (mistakes.Count == 0)
        {
            return;
        }

        List<Remark> listed = mistakes.Take(Limits.MaxMistakes)
            .GroupBy(mistake => mistake.Place?.File)
            .SelectMany(file => file.OrderBy(mistake => (mistake.Place?.Line, mistake.Place?.Column)))
            .Select(mistake => new Remark(mistake.Place, mistake.Text, IsMistake: true)).ToList();
        listed.AddRange(IsFull ? [new Remark(null, "... and there may be more", IsMistake: true)] : []);
        throw new GrainerException(string.Join('\n', listed), new Findings([.. listed, .. Remarks.Values]));
    }

    /// <summary>Such as streams[1].gap.</summary>
    private string TrailAsPath() =>
        string.Concat(trail.Select(step => step.Key is null ? $"[{step.Index}]" : $".{step.Key}")).TrimStart('.');
}
