using Grainer.Scores.Format;

namespace Grainer.Scores.Editing;

/// <summary>
/// A scalar, a list, a map or an alias, with the characters that it takes. Anchors and tags lie before.
/// </summary>
internal sealed class Written
{
    public required int Start { get; init; }

    public int End { get; set; }

    /// <summary>Where its anchor or tag starts, if it has one.</summary>
    public int Opening { get; init; }

    public Written? Parent { get; init; }

    /// <summary>The key of which it is the value.</summary>
    public Written? Key { get; init; }

    public string? Text { get; init; }

    public bool IsNull { get; init; }

    public bool IsMap { get; init; }

    /// <summary>Whether it is a list or a map in brackets.</summary>
    public bool IsFlow { get; init; }

    /// <summary>A list's items, or a map's own values.</summary>
    public List<Written> Children { get; } = [];

    public string? Anchor { get; init; }

    /// <summary>What it stands for, if it is an alias.</summary>
    public Written? Target { get; init; }

    public List<Written> Aliases => field ??= [];

    /// <summary>By how many ways the score reaches it. It is counted only in a text with aliases.</summary>
    public int Uses { get; set; }

    public Written Meant => Target ?? this;

    public string Name => Key?.Meant.Text ?? "";

    public bool IsList => Text is null && Target is null && !IsMap;

    public bool IsBlock => Text is null && Target is null && !IsFlow;

    public bool IsInFlow => Parent is { IsFlow: true };

    /// <summary>Whether it counts as left out.</summary>
    public bool IsBlank => IsNull || (Text is "" && Start == End);

    /// <summary>The maps that are merged into a map.</summary>
    public IEnumerable<Written> Merged => Children.Where(child => child.Name == "<<").Select(child => child.Meant)
        .SelectMany(merged => merged.IsList ? merged.Children : [merged]).Select(map => map.Meant)
        .Where(map => map.IsMap);

    /// <summary>A map's own values, then those merged into it; or a list's items. They may be aliases.</summary>
    public List<Written> Members => field ??= IsMap && Merged.Any()
        ? [
            .. Children.Where(child => child.Name != "<<").Concat(Merged.SelectMany(map => map.Members))
                .DistinctBy(child => child.Name),
        ]
        : Children;

    /// <summary>The anchor through which several keys share it.</summary>
    public string? SharedBy => Uses > 1 ? NearestAnchor : null;

    private string? NearestAnchor => Anchor is not null && Aliases.Count > 0 ? Anchor : Parent?.NearestAnchor;

    /// <summary>What a map gives under a key in any letter case, unless it is blank.</summary>
    public Written? this[string key] => Find(key, anyCase: true)?.Meant is { IsBlank: false } value ? value : null;

    public Written? Find(string key, bool anyCase) => !IsMap ? null : Members.Find(member =>
        member.Name.Equals(key, anyCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal));

    public bool Holds(Written? other) => other is not null && (other == this || Holds(other.Parent));

    /// <summary>It and all that is written within it.</summary>
    public IEnumerable<Written> All() => Children.SelectMany(child => child.All()).Prepend(this);

    /// <summary>As the reader takes it.</summary>
    public Node ToNode() => Target?.ToNode() ?? new Node(default(Place))
    {
        Text = Text,
        IsNull = IsNull,
        Items = IsList ? Children.ConvertAll(item => item.ToNode()) : null,
        Entries = IsMap ? Members.ConvertAll(member => new Node.Entry(member.Key!.ToNode(), member.ToNode())) : null,
    };
}
