using Grainer.Dsp;

namespace Grainer.Scores.Format;

/// <summary>A scalar, a list or a map as it was written, with aliases and merge keys resolved.</summary>
internal sealed record Node(Place Place)
{
    public string? Text { get; init; }

    public List<Node>? Items { get; init; }

    /// <summary>A map's own entries, then those merged into it.</summary>
    public List<Entry>? Entries { get; init; }

    /// <summary>Whether it is YAML's null, which stands for a key left out.</summary>
    public bool IsNull { get; init; }

    /// <summary>Whether it, or something in it, has an anchor.</summary>
    public bool HasAnchor { get; init; }

    /// <summary>How many nodes it has with every alias written out.</summary>
    public int Size { get; init; } = 1;

    /// <summary>How many levels it has with every alias written out.</summary>
    public int Height { get; init; } = 1;

    public bool Is(string word) => word.Equals(Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The value of a key in a map, whatever the key's letter case.</summary>
    public Node? Find(string key) => Entries?.Find(entry => entry.Key.Is(key))?.Value;

    /// <summary>The entries of a map of the composer's own names, less those that null removes.</summary>
    public List<Entry> Named(string expected) => (Entries ?? throw IsNot(expected)).FindAll(one => !one.Value.IsNull);

    /// <summary>A hash of what it says, wherever it stands.</summary>
    public ulong Digest(ulong seed)
    {
        ulong kind = IsNull ? 0u : Items is not null ? 1u : Entries is not null ? 2u : 3u;
        ulong bits = new DrawKey(Hash.Combine(seed, kind))[Text ?? ""].Bits;
        bits = Items?.Aggregate(bits, (sum, item) => item.Digest(sum)) ?? bits;
        return Hash.Mix(Entries?.Aggregate(bits, (sum, entry) => entry.Value.Digest(entry.Key.Digest(sum))) ?? bits);
    }

    /// <summary>The mistake of finding this where something else belongs.</summary>
    public MistakeException IsNot(string expected)
    {
        string found = this switch
        {
            { Items: not null } => $"a list of {Items.Count}",
            { Entries: not null } => "a map",
            { Text: "" } => "nothing",
            _ => Wording.Quote(Text!),
        };
        return new MistakeException(Place, $"expected {expected}, but found {found}");
    }

    internal sealed record Entry(Node Key, Node Value, bool IsMerged = false)
    {
        public string Name => Key.Text!;
    }
}
