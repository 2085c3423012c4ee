using System.Collections;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Format.Kinds;

/// <summary>A map of keys that makes a record: the table on which reading and checking both run.</summary>
/// <param name="blank">Makes the record with every default.</param>
/// <param name="rules">The rules that tie keys together.</param>
/// <param name="progress">Sees the record after each key. Keys are read in the table's order.</param>
/// <param name="complete">Fills in the defaults that depend on which keys were given.</param>
internal sealed class Section<TRecord>(
    Func<Scope, TRecord> blank, Action<TRecord, Review>? rules = null, Action<TRecord, Scope>? progress = null,
    Func<TRecord, Review, TRecord>? complete = null)
    : Kind<TRecord>, IEnumerable<Key>
{
    private readonly List<Key<TRecord>> keys = [];

    public override bool MayBeEmpty => true;

    public string[] Names { get; private set; } = [];

    public Key<TRecord> this[string name] => keys[Array.IndexOf(Names, name)];

    /// <summary>Adds a row to the table. <paramref name="get"/> gives null for a key that is left out.</summary>
    public void Add<T>(
        string name, Kind<T> kind, string description, Func<TRecord, object?> get, Func<TRecord, T, TRecord> set,
        bool required = false)
    {
        keys.Add(new Key<TRecord, T>(name, kind, description, get, set) { IsRequired = required });
        Names = [.. Names, name];
    }

    /// <summary>Notes keys of which only one may be given. The rules say so; this lets an editor swap them.</summary>
    public void Add(Rivals rivals) => keys.FindAll(key => rivals.Names.Contains(key.Name))
        .ForEach(key => key.Rivals = [.. rivals.Names.Where(name => name != key.Name)]);

    /// <summary>A new table with some of the keys, and none of the rules across them.</summary>
    public Section<TRecord> Only(params string[] names)
    {
        var part = new Section<TRecord>(blank, null, progress);
        part.keys.AddRange(keys.Where(key => names.Contains(key.Name)));
        part.Names = [.. part.keys.Select(key => key.Name)];
        return part;
    }

    public override TRecord Read(Node node, Scope scope)
    {
        List<Node.Entry> map = node.Entries ?? throw node.IsNot($"keys such as {Wording.Either(Names)}");
        var fields = new Fields(map, Names, scope);
        var review = new Review(scope, node);
        TRecord record = blank(scope);
        for (int i = 0; i < keys.Count; i++)
        {
            Key<TRecord> key = keys[i];
            Node? value = fields[i];
            bool isLeftEmpty = value?.Text is "" && key.Kind.MayBeEmpty && !key.IsRequired;
            if (value is not null && !isLeftEmpty)
            {
                review.Try(key.Name, value.Place, () => record = key.Read(record, value, scope));
                progress?.Invoke(record, scope);
            }
            else if (fields.HasUnknown && (scope.IsFull || IsMisspeltIn(map, key.Name)))
            {
                review.Distrust(key.Name);
            }
            else if (key.IsRequired)
            {
                review.Distrust(key.Name);
                scope.Report(node.Place, $"{key.Name} is missing; give {key.Description}");
            }
        }

        record = complete is null ? record : complete(record, review);
        rules?.Invoke(record, review);
        return record;
    }

    public override TRecord Check(TRecord value, Scope scope)
    {
        var review = new Review(scope, null);
        Key<TRecord> key = null!;
        Action check = () => key.Check(value, scope);
        for (int i = 0; i < keys.Count; i++)
        {
            key = keys[i];
            review.Try(key.Name, null, check);
        }

        rules?.Invoke(value, review);
        return value;
    }

    public override TRecord Link(TRecord value, Linker linker)
    {
        Key<TRecord> key = null!;
        Action link = () => value = key.Link(value, linker);
        for (int i = 0; i < keys.Count; i++)
        {
            key = keys[i];
            linker.Scope.Try(key.Name, 0, null, link);
        }

        return value;
    }

    public override TRecord Hold(TRecord? value, ReadOnlySpan<string> path, double number, Scope scope)
    {
        if (path.IsEmpty)
        {
            throw new GrainerException($"say which key: {Wording.Either(Names)}");
        }

        int index = Array.IndexOf(Names, path[0]);
        return index >= 0
            ? keys[index].Hold(value ?? blank(scope), path[1..], number, scope)
            : throw new GrainerException(Wording.Unknown("key", path[0], Names));
    }

    public override Schema Describe(Definitions definitions)
    {
        TRecord defaults = blank(new Scope(new Score()));
        Schema properties = [];
        foreach (Key<TRecord> key in keys)
        {
            object? byDefault = !key.IsRequired && key.In(defaults) is { } value ? key.Kind.Spell(value) : null;
            properties[key.Name] = key.Kind.Describe(definitions).ForKey(key.Description, byDefault);
            ((Schema)properties[key.Name]).Row = key;
        }

        return Schema.Map(properties, [.. keys.Where(key => key.IsRequired).Select(key => key.Name)]);
    }

    public IEnumerator<Key> GetEnumerator() => keys.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool IsMisspeltIn(List<Node.Entry> map, string key) =>
        map.Exists(entry => Wording.Nearest(entry.Name, Names) == key);
}
