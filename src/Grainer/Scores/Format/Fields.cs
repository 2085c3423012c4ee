namespace Grainer.Scores.Format;

/// <summary>The entries of a map, matched to the keys that it may have whatever their letter case.</summary>
internal sealed class Fields
{
    private readonly string[] names;
    private readonly Node.Entry?[] entries;

    /// <summary>Matches a map's entries, and lists those that are unknown or given twice.</summary>
    public Fields(List<Node.Entry> map, string[] names, Scope scope)
    {
        this.names = names;
        entries = new Node.Entry?[names.Length];
        foreach (Node.Entry entry in map)
        {
            int i = IndexOf(entry.Name);
            if (i < 0)
            {
                HasUnknown = true;
                scope.Report(entry.Key.Place, scope.IsFull ? "unknown key" : Unknown(entry));
            }
            else if (entries[i] is not { } earlier)
            {
                entries[i] = entry;
            }
            else if (!entry.IsMerged)
            {
                scope.Report(entry.Key.Place, Twice(earlier.Key));
            }
        }
    }

    /// <summary>Whether a key was not known. It may be one that is then missed, misspelt.</summary>
    public bool HasUnknown { get; }

    /// <summary>The value of a key, unless it is left out or null.</summary>
    public Node? this[string name] => this[IndexOf(name)];

    public Node? this[int index] => entries[index]?.Value is { IsNull: false } value ? value : null;

    public static string Twice(Node first) =>
        $"{Wording.Quote(first.Text!)} is given twice, first on line {first.Place.Line}; keep one";

    private int IndexOf(string name)
    {
        int i = names.Length - 1;
        while (i >= 0 && !names[i].Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            i--;
        }

        return i;
    }

    private string Unknown(Node.Entry entry) => entry switch
    {
        { Value.Text: "", Name: [>= '0' and <= '9', ..] } =>
            $"{Wording.Quote(entry.Name)} stands alone after a comma; write decimals with a point",
        { Value.Text: "" } when entry.Name.Contains(':') =>
            $"{Wording.Quote(entry.Name)} needs a space after its colon",
        _ when Synonyms.Remedy(entry.Name, names) is { } remedy => $"unknown key {Wording.Quote(entry.Name)}; {remedy}",
        _ => Wording.Unknown("key", entry.Name, names),
    };
}
