namespace Grainer.Scores.Editing;

/// <summary>A place in a score: what may be written there, and what is.</summary>
/// <param name="Parent">The place a step before.</param>
/// <param name="Step">That step.</param>
/// <param name="Shape">What may be written, or null if the tables do not know the place.</param>
/// <param name="Entry">What is written, which may be an alias or blank.</param>
internal sealed record Site(Site? Parent, Step Step, Shape? Shape, Written? Entry)
{
    /// <summary>What is meant, or null if it is left out.</summary>
    public Written? Node => Entry?.Meant is { IsBlank: false } node ? node : null;

    public Step[] Path => Parent is null ? [] : [.. Parent.Path, Step];

    /// <summary>Its written keys or items.</summary>
    public IEnumerable<Site> Parts => (Node?.Members ?? []).Select((member, i) => Node!.IsMap
        ? Below(Shape is { IsSection: true } ? member.Name.ToLowerInvariant() : member.Name, member)
        : Below(i, member));

    /// <summary>The key that names its form, if it is a map that has one.</summary>
    public string? Form =>
        Node is { IsMap: true } map ? Shape?.FormsOf(map)?.FormOf(key => map[key] is not null) : null;

    /// <summary>Whether it holds a value, as a number, in a form, or by default.</summary>
    public bool IsValue => Shape?.ValueForms is { } forms && Node is not { IsList: true }
        && (Node is not { IsMap: true } || Shape.FormsOf(Node) == forms);

    /// <summary>Where a list may be one thing alone, that thing is its first item.</summary>
    public Site this[Step step] =>
        Below(step, step.Key is not null ? Node?.Find(step.Key, Shape is not { IsNamed: true })
        : Node is { IsList: true } list ? list.Children.ElementAtOrDefault(step.Index)
        : step.Index == 0 && Node is not null ? Entry : null);

    private Site Below(Step step, Written? entry) => new(this, step, Shape?.Child(step, Node), entry);
}
