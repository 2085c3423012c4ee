using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Grainer.Scores.Format;

/// <summary>
/// The tags of YAML 1.2, section 10. A key knows what kind of value it takes, so a tag decides only what is null.
/// </summary>
internal static class YamlTags
{
    private const string Standard = "tag:yaml.org,2002:";

    public static bool IsNull(Scalar scalar) => NameOf(scalar) switch
    {
        "!!null" => scalar.Value is "" || SpellsNull(scalar.Value),
        "!!str" or "!" => false,
        _ => scalar.Style == ScalarStyle.Plain && SpellsNull(scalar.Value),
    };

    /// <summary>What is wrong with a node's tag, if anything. The node is then read as if it had none.</summary>
    public static string? Doubt(NodeEvent node)
    {
        string name = NameOf(node);
        bool? fits = name switch
        {
            "" or "!" => true,
            "!!null" => node is Scalar scalar && IsNull(scalar),
            "!!str" or "!!int" or "!!float" or "!!bool" or "!!merge" or "!!timestamp" => node is Scalar,
            "!!seq" or "!!python/tuple" => node is SequenceStart,
            "!!map" => node is MappingStart,
            _ => null,
        };
        return fits switch
        {
            true => null,
            false => $"the tag {name} does not fit what follows it, and is ignored: remove it",
            null => $"the tag {Wording.Quote(name)} means nothing in a score, and is ignored: remove it, "
                + "or put quotes around a name that starts with !",
        };
    }

    private static string NameOf(NodeEvent node) =>
        node.Tag.IsEmpty ? "" : node.Tag.Value.Replace(Standard, "!!", StringComparison.Ordinal);

    private static bool SpellsNull(string text) => text is "~" or "null" or "Null" or "NULL";
}
