using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Grainer.Scores.Format;

/// <summary>Builds nodes from the events of YamlDotNet's parser, within the limits on nesting and aliases.</summary>
internal sealed class YamlTree
{
    private readonly Parser parser;
    private readonly string file;
    private readonly Scope scope;
    private readonly Dictionary<string, Node> anchors = [];
    private readonly HashSet<string> doubts = [];
    private long nodes;

    private YamlTree(string text, string file, Scope scope) =>
        (parser, this.file, this.scope) = (new Parser(new StringReader(text)), file, scope);

    /// <summary>Reads the one document of a text. A key given twice is listed; a fault of syntax is thrown.</summary>
    public static Node Read(string text, string file, Scope scope)
    {
        var tree = new YamlTree(text, file, scope);
        try
        {
            return tree.ReadDocument();
        }
        catch (YamlException fault)
        {
            throw YamlSlips.Explain(fault.Message, tree.PlaceOf(fault.Start), (int)fault.End.Line, text);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // The scanner ends this way on some unclosed brackets and on escapes that name no character.
            Place place = tree.PlaceOf(tree.parser.Current?.End ?? Mark.Empty);
            const string Unfinished = "a bracket, a quote or an escape near here is unfinished";
            throw YamlSlips.Explain(Unfinished, place, place.Line, text);
        }
    }

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        Node? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            Node document = ReadNode(1);
            parser.Consume<DocumentEnd>();
            if (root is not null && document.Text is not "")
            {
                throw new MistakeException(document.Place, "a second document starts here; remove the --- before it");
            }

            root ??= document;
        }

        return root ?? new Node(new Place(file, 1, 1)) { Text = "" };
    }

    private Node ReadNode(int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        Place place = PlaceOf(start.Start);
        if (start is AnchorAlias alias)
        {
            string name = alias.Value.Value;
            Node target = anchors.GetValueOrDefault(name) ?? throw new MistakeException(
                place, $"no anchor &{name} comes before this alias; if it is a file pattern, put it in quotes");
            Count(place, target.Size, depth + target.Height - 1);
            return target;
        }

        Count(place, 1, depth);
        if (start is NodeEvent tagged && YamlTags.Doubt(tagged) is { } doubt && doubts.Add(doubt))
        {
            scope.Warn(place, doubt);
        }

        Node node = start is Scalar scalar
            ? new Node(place)
            {
                Text = scalar.Style == ScalarStyle.Plain ? Typography.Unquote(scalar.Value) : scalar.Value,
                IsNull = YamlTags.IsNull(scalar),
            }
            : ReadCollection(place, depth, isMap: start is MappingStart);
        return start is NodeEvent { Anchor.IsEmpty: false } anchored
            ? anchors[anchored.Anchor.Value] = node with { HasAnchor = true }
            : node;
    }

    private Node ReadCollection(Place place, int depth, bool isMap)
    {
        List<Node> children = [];
        (int size, int height, bool hasAnchor) = (0, 0, false);
        while (!parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            Node child = ReadNode(depth + 1);
            children.Add(child);
            size += child.Size;
            height = Math.Max(height, child.Height);
            hasAnchor |= child.HasAnchor;
        }

        if (!isMap)
        {
            YamlSlips.CheckCommas(children, scope);
        }

        return new Node(place)
        {
            Items = isMap ? null : children,
            Entries = isMap ? Pair(children) : null,
            Size = size + 1,
            Height = height + 1,
            HasAnchor = hasAnchor,
        };
    }

    /// <summary>Pairs keys with values. Own keys beat merged ones, and earlier merges beat later.</summary>
    private List<Node.Entry> Pair(List<Node> children)
    {
        List<Node.Entry> entries = [], merged = [];
        Dictionary<string, Node> seen = [];
        for (int i = 0; i < children.Count; i += 2)
        {
            (Node key, Node value) = (children[i], children[i + 1]);
            if (key.Text is null)
            {
                scope.Report(key.Place, key.IsNot("a word as the key").Message);
            }
            else if (key.Text == "<<")
            {
                foreach (Node map in value.Items ?? [value])
                {
                    merged.AddRange(map.Entries ?? throw map.IsNot("a map to merge, such as <<: *common"));
                }
            }
            else if (seen.TryAdd(key.Text, key))
            {
                entries.Add(new Node.Entry(key, value));
            }
            else
            {
                scope.Report(key.Place, Fields.Twice(seen[key.Text]));
            }
        }

        foreach (Node.Entry entry in merged)
        {
            if (seen.TryAdd(entry.Name, entry.Key))
            {
                entries.Add(entry with { IsMerged = true });
            }
        }

        return entries;
    }

    private void Count(Place place, int size, int depth)
    {
        if (depth > Limits.MaxNesting)
        {
            throw new MistakeException(place, $"lists and maps may nest only {Limits.MaxNesting} deep");
        }

        if ((nodes += size) > Limits.MaxNodes)
        {
            throw new MistakeException(place, $"with its aliases written out, the score has over {Limits.MaxNodes} "
                + "items; use fewer aliases, and keep long lists of grains in a CSV file");
        }
    }

    private Place PlaceOf(Mark mark) => new(file, (int)Math.Max(1, mark.Line), (int)Math.Max(1, mark.Column));
}
