namespace Grainer.Scores.Format;

/// <summary>What the rules across a section's keys work with. A record made in code has no map.</summary>
internal sealed class Review(Scope scope, Node? map)
{
    private List<string>? faulty;

    public Scope Scope => scope;

    public bool IsWritten => map is not null;

    public void Try(string key, Place? place, Action work)
    {
        if (!scope.Try(key, 0, place, work))
        {
            Distrust(key);
        }
    }

    public void Distrust(string key) => (faulty ??= []).Add(key);

    /// <summary>Whether the keys are free of mistakes. A rule on a faulty one would repeat the mistake.</summary>
    public bool Trusts(params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (faulty?.Contains(key) == true)
            {
                return false;
            }
        }

        return true;
    }

    public bool Gives(string key) => map?.Find(key) is { IsNull: false };

    /// <summary>Lists a mistake at a key, or at the section if the key is left out.</summary>
    public void Report(string key, string message) => Try(key, null, () => scope.Report(PlaceOf(key), message));

    /// <summary>Lists a mistake at one item of a key's list.</summary>
    public void Report(string key, int index, string message)
    {
        Place? place = map?.Find(key)?.Items?[index].Place ?? PlaceOf(key);
        Try(key, null, () => scope.Try(null, index, place, () => scope.Report(place, message)));
    }

    public void Warn(string key, string message) => scope.Warn(PlaceOf(key), message);

    public Place? PlaceOf(string key) => (map?.Find(key) ?? map)?.Place;
}
