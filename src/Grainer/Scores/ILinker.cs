namespace Grainer.Scores;

/// <summary>Knows what the names in one stream's values stand for.</summary>
internal interface ILinker
{
    /// <summary>Links a part of a value.</summary>
    Value Link(Value part);

    /// <summary>What a name stands for. It is linked, and draws under a key of its own.</summary>
    /// <param name="name">A control, a key, a descriptor or the time.</param>
    /// <param name="source">For a descriptor, the source to measure in place of the grain's own.</param>
    Followed Find(string name, string? source = null);

    /// <summary>Within a control, a key that is the same in every stream; else null.</summary>
    ulong? NextSharedKey();
}

/// <summary>Something that is followed, and the ends between which it is mapped unless others are given.</summary>
internal readonly record struct Followed(Value Value, double Min = 0, double Max = 1)
{
    /// <summary>Whether the way between two ends is measured in octaves.</summary>
    public bool IsFrequency { get; init; }
}
