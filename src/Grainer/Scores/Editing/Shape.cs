using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using Grainer.Scores.Format;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;
using Grainer.Scores.Format.Values;

namespace Grainer.Scores.Editing;

/// <summary>What may be written at one place of a score, as the kinds describe it for the schema.</summary>
internal sealed class Shape
{
    private static readonly Definitions Known = new();
    private static readonly ConcurrentDictionary<Schema, Shape> Made = [];

    private readonly Schema schema;
    private readonly Schema[] choices;

    private Shape(Schema schema) => (this.schema, choices) = (schema, [.. Choices(schema)]);

    public static Shape Score { get; } = new(ScoreKeys.Table.Describe(Known));

    public string Help => schema.GetValueOrDefault("description") as string ?? "";

    public Key? Row => schema.Row;

    /// <summary>The default, if it is one number or word.</summary>
    public string? Default => schema.TryGetValue("default", out object? value) ? Spell(value) : null;

    public Unit? Unit => Origin<Unit>();

    /// <summary>The bounds of a number. The parts of a value have none.</summary>
    public NumberKind? Number => Origin<NumberKind>();

    public NameKind? Names => Origin<NameKind>();

    public bool IsWhole => Has("integer");

    public bool TakesText => Has("string");

    /// <summary>Its forms, if it is a value.</summary>
    public Forms? ValueForms => Maps.Select(map => map.Origin).OfType<Forms>()
        .FirstOrDefault(forms => forms.Leaders.SequenceEqual(ValueParser.Shapes.Leaders));

    public bool IsSection => Maps.Any();

    /// <summary>Whether it is a map of the composer's own names.</summary>
    public bool IsNamed => Named is not null;

    public bool IsList => List is not null;

    public int FewestItems => List?.GetValueOrDefault("minItems") as int? ?? 0;

    /// <summary>The words that it can be in any score.</summary>
    public IEnumerable<string> Words => choices
        .Select(choice => choice.GetValueOrDefault("enum") ?? choice.GetValueOrDefault("examples"))
        .OfType<IEnumerable>().SelectMany(words => words.Cast<object>()).Select(Spell)
        .Where(word => word is not ("yes" or "no" or "on" or "off") || !IsSwitch).Distinct();

    private bool IsSwitch =>
        Array.Exists(choices, choice => choice.GetValueOrDefault("enum") is object[] and [true, ..]);

    private IEnumerable<Schema> Maps => choices.Where(choice => choice.ContainsKey("properties"));

    private Schema? Named =>
        choices.Select(choice => choice.GetValueOrDefault("additionalProperties")).OfType<Schema>().FirstOrDefault();

    private Schema? List => Array.Find(choices, choice => choice.ContainsKey("items"));

    /// <summary>What may be written at the end of a path, whatever is written on the way.</summary>
    public static Shape? At(IEnumerable<Step> path) => path.Aggregate<Step, Shape?>(
        Score, (shape, step) => step == "<<" ? shape : shape?.Child(step, null));

    /// <summary>The forms of which a map here takes one, be it a value or not.</summary>
    public Forms? FormsOf(Written? node) => MapOf(node)?.Origin as Forms;

    /// <summary>Whether it may be a section with a key, rather than a form with it.</summary>
    public bool HasRow(string key) => Maps.Any(map => map.Origin is not Forms && KeysOf(map).ContainsKey(key));

    /// <summary>The keys that a map here may have.</summary>
    public IEnumerable<(string Name, Shape Shape)> Keys(Written? node) =>
        MapOf(node) is { } map ? KeysOf(map).Select(key => (key.Key, Of(key.Value))) : [];

    /// <summary>The keys that a map with these could take next.</summary>
    public IEnumerable<(string Name, Shape Shape)> Absent(Predicate<string> has)
    {
        Schema[] given = [.. Maps.Where(map => KeysOf(map).Keys.Any(key => has(key)))];
        return (given.Length > 0 ? given.Take(1) : Maps).SelectMany(map => KeysOf(map)
            .Where(key => !has(key.Key)
                && (map.Origin is not Forms forms || forms.FormOf(has) is not { } form
                    || forms.GoesWith(key.Key, form))))
            .DistinctBy(key => key.Key).Select(key => (key.Key, Of(key.Value)));
    }

    /// <summary>What lies a step further, or null if nothing may.</summary>
    public Shape? Child(Step step, Written? node)
    {
        if (step.Key is null)
        {
            return List?["items"] switch
            {
                Schema item => Of(item),
                Schema[] items when (uint)step.Index < items.Length => Of(items[step.Index]),
                _ => null,
            };
        }

        string name = step.Key.ToLowerInvariant();
        object? child = Maps.Prepend(MapOf(node)).OfType<Schema>().Select(map => KeysOf(map).GetValueOrDefault(name))
            .FirstOrDefault(found => found is not null) ?? Named;
        return child is null ? null : Of(child);
    }

    private static Shape Of(object schema) => Made.GetOrAdd((Schema)schema, static fresh => new Shape(fresh));

    private static Schema KeysOf(Schema map) => (Schema)map["properties"];

    private static string Spell(object word) => word switch
    {
        bool truth => truth ? "true" : "false",
        double number => Numeral.Short(number),
        _ => Convert.ToString(word, CultureInfo.InvariantCulture)!,
    };

    private static IEnumerable<Schema> Choices(Schema schema) =>
        schema.GetValueOrDefault("anyOf") is Schema[] choices ? choices.SelectMany(Choices)
        : schema.GetValueOrDefault("$ref") is string name && schema.Origin is null
            ? Choices((Schema)Known.All[name[(name.LastIndexOf('/') + 1)..]])
            : [schema];

    /// <summary>
    /// Of the maps that may stand here, the one that knows most of a node's keys. A value comes first.
    /// </summary>
    private Schema? MapOf(Written? node) => Maps.MaxBy(map =>
        (node?.Members.Count(member => KeysOf(map).ContainsKey(member.Name.ToLowerInvariant())), map.Origin is Forms));

    private T? Origin<T>() => choices.Select(choice => choice.Origin).OfType<T>().FirstOrDefault();

    private bool Has(string type) => Array.Exists(choices, choice =>
        choice.GetValueOrDefault("type") is { } types
            && (types is string[] many ? many.Contains(type) : type.Equals(types)));
}
