using Grainer.Scores.Format.Kinds;

namespace Grainer.Scores.Format;

/// <summary>A JSON Schema, as keywords with plain values, so that the kinds need no JSON library.</summary>
internal sealed class Schema : OrderedDictionary<string, object>
{
    /// <summary>
    /// The unit, kind or forms that it describes. The studio edits by them; they are not written out.
    /// </summary>
    public object? Origin { get; private set; }

    /// <summary>The row of a table whose content it describes.</summary>
    public Key? Row { get; set; }

    public static Schema Of(params string[] types) => new() { ["type"] = types is [var one] ? one : types };

    public static Schema Text(string pattern) => Of("string").With("pattern", $"^(?:{pattern})$");

    public static Schema AnyOf(params Schema[] choices) => new() { ["anyOf"] = choices.SelectMany(Flatten).ToArray() };

    public static Schema List(Schema item, int min = 0, int max = int.MaxValue) => Of("array").With("items", item)
        .With("minItems", min > 0 ? min : null).With("maxItems", max < int.MaxValue ? max : null);

    /// <summary>A list whose items each have a schema of their own, and of which the first two are needed.</summary>
    public static Schema Point(params Schema[] items) => List([], 2, items.Length).With("items", items);

    /// <summary>A map from names of the composer's choice, any of which null may remove.</summary>
    public static Schema Named(Schema item) => Of("object").With("additionalProperties", AnyOf(item, Of("null")));

    /// <summary>A map with these keys and no others. One in another letter case passes unchecked.</summary>
    public static Schema Map(Schema keys, params string[] required)
    {
        Schema map = Of("object").With("properties", keys)
            .With("patternProperties", new Schema { [Respelt(keys.Keys)] = true })
            .With("additionalProperties", false);
        return required.Length == 0 ? map : map.Demand(required, new Schema { ["required"] = required });
    }

    /// <summary>A pattern for a word in any letter case, for which JSON Schema has no flag.</summary>
    public static string AnyCase(string word) => string.Concat(word.Select(
        c => char.IsAsciiLetter(c) ? $"[{char.ToLowerInvariant(c)}{char.ToUpperInvariant(c)}]" : $"{c}"));

    public Schema From(object origin)
    {
        Origin = origin;
        return this;
    }

    /// <summary>Sets a keyword, unless the value is null.</summary>
    public Schema With(string keyword, object? value)
    {
        if (value is not null)
        {
            this[keyword] = value;
        }

        return this;
    }

    /// <summary>Adds a rule on which keys a map has. It lapses where one is respelt or may come by a merge.</summary>
    public Schema Demand(string[] keys, Schema rule)
    {
        var plain = new Schema { ["not"] = new Schema { ["pattern"] = Respelt(keys) } };
        return With("if", new Schema { ["propertyNames"] = plain }).With("then", rule);
    }

    /// <summary>This as the content of a key, where null stands for leaving the key out.</summary>
    public Schema ForKey(string description, object? byDefault = null)
    {
        Schema key = TryGetValue("type", out object? type)
            ? With("type", (string[])[.. type as string[] ?? [(string)type], "null"])
            : AnyOf(this, Of("null"));
        key.Insert(0, "description", $"{char.ToUpperInvariant(description[0])}{description[1..]}.");
        return key.With("default", byDefault);
    }

    /// <summary>The choices of a schema that is nothing but a choice, or else the schema itself.</summary>
    private static Schema[] Flatten(Schema schema) =>
        schema.Count == 1 && schema.TryGetValue("anyOf", out object? choices) ? (Schema[])choices : [schema];

    private static string Respelt(IEnumerable<string> keys) =>
        $"^(?!(?:{string.Join('|', keys)})$)(?:<<|{string.Join('|', keys.Select(AnyCase))})$";
}
