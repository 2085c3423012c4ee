namespace Grainer.Scores.Format.Kinds;

/// <summary>The keys of a map that takes exactly one of several forms.</summary>
/// <param name="forms">The key that names each form.</param>
/// <param name="options">The other keys, each with the forms that it goes with; with none, it goes with any.</param>
/// <remarks>A key that names a form may also be an option, which it then is beside the forms that take it.</remarks>
internal sealed class Forms(string[] forms, (string Key, string[] Forms)[] options)
{
    private readonly string[] names = [.. forms.Union(Array.ConvertAll(options, option => option.Key))];

    public IReadOnlyList<string> Leaders => forms;

    public static List<Node> Items(Node node) =>
        node.Items is { Count: > 0 } items ? items : throw node.IsNot("a list in brackets, with at least one item");

    public (string Form, Node Body, Fields Fields) Read(Node map, Scope scope)
    {
        var fields = new Fields(map.Entries!, names, scope);
        string[] given = Array.FindAll(forms, form => fields[form] is not null);
        given = given.Length > 1 ? Array.FindAll(given, form => !TakersOf(form).Intersect(given).Any()) : given;
        if (given.Length > 1)
        {
            throw new MistakeException(map.Place, $"give {Wording.Either(given)}, but only one");
        }

        if (given.Length == 0)
        {
            throw fields.HasUnknown
                ? MistakeException.Listed
                : new MistakeException(map.Place, $"one of these is missing: {Wording.Either(forms)}");
        }

        foreach ((string key, string[] takers) in options)
        {
            if (takers.Length > 0 && key != given[0] && !takers.Contains(given[0]) && fields[key] is { } stray)
            {
                scope.Report(stray.Place, $"{key} goes with {Wording.Either(takers)}, not with {given[0]}");
            }
        }

        return (given[0], fields[given[0]]!, fields);
    }

    /// <summary>The schema of the map, given that of each key.</summary>
    public Schema Describe(Func<string, Schema> describe)
    {
        Schema keys = [];
        foreach (string name in names)
        {
            keys[name] = describe(name);
        }

        // A key that is null counts as left out.
        Schema Has(string key) => new Schema().With("required", (string[])[key])
            .With("properties", new Schema { [key] = new Schema { ["not"] = Schema.Of("null") } });
        Schema Alone(string form) => TakersOf(form) is { Length: > 0 } takers
            ? Has(form).With("not", Schema.AnyOf(Array.ConvertAll(takers, Has)))
            : Has(form);
        Schema needs = [];
        foreach ((string key, string[] takers) in options)
        {
            if (takers.Length > 0 && !forms.Contains(key))
            {
                needs[key] = takers.Length == 1 ? takers : Schema.AnyOf(Array.ConvertAll(takers, Has));
            }
        }

        return Schema.Map(keys).Demand(
            forms, new Schema { ["oneOf"] = Array.ConvertAll(forms, Alone), ["dependencies"] = needs }).From(this);
    }

    /// <summary>The same, with more keys that go with any form.</summary>
    public Forms With(params string[] keys) => new(forms, [.. options, .. keys.Select(key => (key, (string[])[]))]);

    /// <summary>The form of a map that has some keys, if it has one.</summary>
    public string? FormOf(Predicate<string> has) =>
        Array.Find(forms, form => has(form) && !Array.Exists(TakersOf(form), has));

    /// <summary>Whether a key may stand beside the one that names a form.</summary>
    public bool GoesWith(string key, string form) =>
        TakersOf(key) is { Length: > 0 } takers ? takers.Contains(form) : !forms.Contains(key);

    private string[] TakersOf(string key) => Array.Find(options, option => option.Key == key).Forms ?? [];
}
