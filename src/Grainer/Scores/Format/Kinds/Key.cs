using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A key of the score format.</summary>
internal abstract class Key(string name, Kind kind, string description)
{
    public string Name { get; } = name;

    public Kind Kind { get; } = kind;

    /// <summary>A phrase that says what it means.</summary>
    public string Description { get; } = description;

    public bool IsRequired { get; init; }

    /// <summary>The keys in whose place it stands.</summary>
    public string[] Rivals { get; set; } = [];
}

/// <summary>Keys of one table that exclude each other.</summary>
internal sealed record Rivals(params string[] Names);

/// <summary>A key and the property of a record that it sets. Its default is that of a fresh record.</summary>
internal abstract class Key<TRecord>(string name, Kind kind, string description) : Key(name, kind, description)
{
    public abstract TRecord Read(TRecord record, Node node, Scope scope);

    public abstract void Check(TRecord record, Scope scope);

    public abstract TRecord Link(TRecord record, Linker linker);

    public abstract TRecord Hold(TRecord record, ReadOnlySpan<string> path, double number, Scope scope);

    /// <summary>The property's value, or null for a key that is left out.</summary>
    public abstract object? In(TRecord record);
}

/// <inheritdoc/>
internal sealed class Key<TRecord, T>(
    string name, Kind<T> kind, string description, Func<TRecord, object?> get, Func<TRecord, T, TRecord> set)
    : Key<TRecord>(name, kind, description)
{
    public override TRecord Read(TRecord record, Node node, Scope scope) => set(record, kind.Read(node, scope));

    public override TRecord Hold(TRecord record, ReadOnlySpan<string> path, double number, Scope scope) =>
        set(record, kind.Hold(get(record) is T value ? value : default, path, number, scope));

    public override TRecord Link(TRecord record, Linker linker)
    {
        if (typeof(T).IsValueType || get(record) is not T value)
        {
            return record;
        }

        T linked = kind.Link(value, linker);
        return ReferenceEquals(linked, value) ? record : set(record, linked);
    }

    public override object? In(TRecord record) => get(record);

    public override void Check(TRecord record, Scope scope)
    {
        if (get(record) is T value)
        {
            kind.Check(value, scope);
        }
    }
}
