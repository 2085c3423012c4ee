using Grainer.Scores.Format;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Grainer.Scores.Editing;

/// <summary>Finds where everything in a text is written, from the events of the parser that the reader uses.</summary>
internal sealed class WrittenTree
{
    private readonly string text;
    private readonly Parser parser;
    private readonly Dictionary<string, Written> anchors = [];
    private bool hasAliases;
    private int visits;

    private WrittenTree(string text) => (this.text, parser) = (text, new Parser(new StringReader(text)));

    /// <summary>The top of a text, or null if that is not YAML within the reader's limits.</summary>
    public static Written? Read(string text)
    {
        string mended = Typography.Mend(text);
        var tree = new WrittenTree(mended.Length == text.Length ? mended : text);
        try
        {
            return text.Length <= Limits.MaxScoreBytes ? tree.ReadDocument() : null;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private Written ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            return new Written { Start = text.Length, Opening = text.Length, End = text.Length, Text = "" };
        }

        Written root = ReadNode(null, null, 1);
        parser.Consume<DocumentEnd>();
        if (hasAliases)
        {
            // What is set aside to hold anchors is no use of them.
            root.Members.FindAll(member => Shape.Score.Child(member.Name, root) is not null)
                .ForEach(member => CountUses(member.Meant, 2));
        }

        return root;
    }

    private Written ReadNode(Written? parent, Written? key, int depth)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        (int opening, int end) = ((int)first.Start.Index, (int)first.End.Index);
        Guard(depth);
        if (first is AnchorAlias alias)
        {
            Written target = anchors.GetValueOrDefault(alias.Value.Value) ?? throw new YamlException("no anchor");
            target.Aliases.Add(
                new() { Opening = opening, Start = opening, End = end, Parent = parent, Key = key, Target = target });
            hasAliases = true;
            return target.Aliases[^1];
        }

        var scalar = first as Scalar;
        bool isEmpty = scalar is { Value: "", Style: ScalarStyle.Plain };
        if (isEmpty && key is not null && first is NodeEvent { Anchor.IsEmpty: true, Tag.IsEmpty: true })
        {
            int next = text.Length - text.AsSpan(key.End).TrimStart(' ').Length;
            opening = end = text.AsSpan(next).StartsWith(':') ? next + 1 : key.End;
        }

        int start = isEmpty ? end : PastProperties(opening, (NodeEvent)first);
        var node = new Written
        {
            Opening = opening,
            Start = start,
            End = start + text.AsSpan(start, Math.Max(0, end - start)).TrimEnd().Length,
            Parent = parent,
            Key = key,
            Text = scalar?.Style == ScalarStyle.Plain ? Typography.Unquote(scalar.Value) : scalar?.Value,
            IsNull = scalar is not null && YamlTags.IsNull(scalar),
            IsMap = first is MappingStart,
            IsFlow = first is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow },
            Anchor = first is NodeEvent { Anchor.IsEmpty: false } anchored ? anchored.Anchor.Value : null,
        };
        if (scalar is null)
        {
            ReadChildren(node, depth);
        }

        return node.Anchor is null ? node : anchors[node.Anchor] = node;
    }

    private void ReadChildren(Written node, int depth)
    {
        while (!parser.Accept<SequenceEnd>(out _) && !parser.Accept<MappingEnd>(out _))
        {
            node.Children.Add(ReadNode(node, node.IsMap ? ReadNode(node, null, depth + 1) : null, depth + 1));
        }

        int closing = (int)parser.Consume<ParsingEvent>().Start.Index;
        node.End = node.IsFlow && text[node.Start] is '[' or '{' ? closing + 1 : node.Children[^1].End;
    }

    /// <summary>Skips an anchor and a tag, and the spaces and comments after them.</summary>
    private int PastProperties(int at, NodeEvent node)
    {
        for (int left = (node.Anchor.IsEmpty ? 0 : 1) + (node.Tag.IsEmpty ? 0 : 1); left > 0; left--)
        {
            while (at < text.Length && !char.IsWhiteSpace(text[at]) && text[at] is not ('[' or '{'))
            {
                at++;
            }

            while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] == '#'))
            {
                at = text[at] == '#' ? Lines.End(text, at) : at + 1;
            }
        }

        return at;
    }

    private void CountUses(Written node, int depth)
    {
        Guard(depth);
        node.Uses++;
        foreach (Written merged in node.Merged)
        {
            merged.Uses++;
        }

        node.Members.ForEach(member => CountUses(member.Meant, depth + 1));
    }

    // Each node is visited as it is read and again as it is counted.
    private void Guard(int depth)
    {
        if (depth > Limits.MaxNesting || ++visits > 2L * Limits.MaxNodes)
        {
            throw new YamlException("too large");
        }
    }
}
