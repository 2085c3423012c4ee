namespace Grainer.Scores.Editing;

/// <summary>Replaces, inserts and removes YAML in the style of what is around it.</summary>
internal sealed class Layout(string text)
{
    /// <summary>A new map in brackets, with spaces inside them if the score's first map has them.</summary>
    public string Map(params IEnumerable<string> entries)
    {
        string inner = string.Join(", ", entries), space = text.IndexOf('{') is >= 0 and var at
            && text.AsSpan(at).StartsWith("{ ") && inner != "" ? " " : "";
        return $"{{{space}{inner}{space}}}";
    }

    /// <summary>Writes a word or a number in the quotes that a node has.</summary>
    public Splice Respell(Written node, string word) =>
        Replace(node, Spelling.Word(word, node.Text is not null && node.Start < node.End ? text[node.Start] : ' '));

    /// <summary>Puts one line in the place of a node, whose anchor stays.</summary>
    public Splice Replace(Written node, string yaml)
    {
        node.Children.ForEach(child => RefuseToOrphan(child, node));
        if (node.Start == node.End)
        {
            return new(node.End, node.End, (node.Key?.End == node.End ? ": " : " ") + yaml, node);
        }

        if (!node.IsBlock || node.Key is null)
        {
            return new(node.Start, node.End, yaml, node);
        }

        // It moves up beside its key, and a comment there stays behind it.
        int lineEnd = Lines.End(text, node.Key.End),
            comment = text.IndexOf(" #", node.Key.End, lineEnd - node.Key.End, StringComparison.Ordinal);
        int start = text.AsSpan(0, comment < 0 ? lineEnd : comment).TrimEnd().Length;
        return comment < 0
            ? new(start, node.End, $" {yaml}", node)
            : new(start, Lines.End(text, node.End), $" {yaml}{text[start..lineEnd]}", node);
    }

    /// <summary>
    /// Puts entries in the place of a node: one to a line if it is a block, and otherwise in brackets.
    /// </summary>
    public Splice ReplaceByMap(Written node, IEnumerable<string> entries) => node is { IsBlock: true, IsMap: true }
        ? Replace(node,
            "") with
        { Start = node.Start, End = node.End, Text = string.Join(Lines.Under(text, node.Start), entries) }
        : Replace(node, Map(entries));

    /// <summary>Writes lines as a block under a key that has nothing yet, or as the whole of an empty text.</summary>
    public Splice Fill(Written blank, string lines)
    {
        int end = Lines.End(text, blank.End);
        if (blank.Key is null)
        {
            return new(blank.Start, blank.End, $"{(Lines.IsFirst(text, blank.Start) ? "" : "\n")}{lines}\n", blank);
        }

        string indent = Lines.Under(text, blank.Key.Opening) + "  ";
        int start = text.AsSpan(0, blank.Start).TrimEnd(' ').Length;
        return new(start, end, text[blank.End..end] + indent + lines.Replace("\n", indent), blank);
    }

    /// <summary>Inserts an entry or an item before the one at an index. In a block it may have several lines.</summary>
    public Splice Insert(Written parent, int index, string yaml)
    {
        List<Written> children = parent.Children;
        if (children.Count == 0)
        {
            return new(parent.Start, parent.End, parent.IsMap ? Map(yaml) : $"[{yaml}]", parent);
        }

        Written neighbour = children[Math.Max(0, index - 1)];
        int lead = Lead(neighbour);
        if (parent.IsFlow)
        {
            string comma = Lines.IsFirst(text, lead) ? $",{Lines.Under(text, lead)}" : ", ";
            return lead == parent.Start ? new(parent.Start, parent.End, Map(text[lead..parent.End], yaml), parent)
                : index == 0 ? new(lead, lead, yaml + comma, parent)
                : new(neighbour.End, neighbour.End, comma + yaml, parent);
        }

        string under = Lines.Under(text, lead);
        string lines = (parent.IsMap ? yaml : $"- {yaml.Replace("\n", "\n  ")}").Replace("\n", under);
        bool isSpaced = parent.IsList && children.Count > 1
            && text.AsSpan()[children[0].End..children[1].Opening].Contains("\n\n", StringComparison.Ordinal);
        string gap = isSpaced ? "\n" + under : under;
        int end = Lines.End(text, neighbour.End);
        return index == 0 ? new(lead, lead, lines + gap, parent) : new(end, end, gap + lines, parent);
    }

    /// <summary>Makes one thing that stands alone the first item of a list.</summary>
    public Splice Enlist(Written node) => new(node.Start, node.End, node.IsBlock
        ? $"- {text[node.Start..node.End].Replace("\n", "\n  ")}"
        : $"[{text[node.Start..node.End]}]", node);

    /// <summary>Removes an entry or an item, with the comment at the end of its line.</summary>
    /// <param name="node">Its value.</param>
    /// <param name="mayLeaveNothing">Whether its parent's key may be left with nothing after it.</param>
    public Splice Remove(Written node, bool mayLeaveNothing)
    {
        RefuseToOrphan(node, node);
        Written parent = node.Parent!;
        int index = parent.Children.IndexOf(node), lead = Lead(node);
        Written? next = parent.Children.ElementAtOrDefault(index + 1);
        if (parent.Children.Count == 1 && (parent.IsFlow || !mayLeaveNothing))
        {
            return Replace(parent, parent.IsMap ? "{}" : "[]");
        }

        if (parent.IsFlow || (next is not null && !Lines.IsFirst(text, lead)))
        {
            return next is null
                ? new(parent.Children[index - 1].End, node.End, "", parent)
                : new(lead, NextWord(node.End, parent.IsFlow), "", parent);
        }

        int start = Lines.Start(text, lead), end = Lines.End(text, node.End);

        // Of the empty lines around it, one is enough.
        bool isSpaced = text.AsSpan(0, start).EndsWith("\n\n") && (end + 1 >= text.Length || text[end + 1] == '\n');
        return start == 0
            ? new(0, Math.Min(end + 1, text.Length), "", parent)
            : new(start - (isSpaced ? 2 : 1), end, "", parent);
    }

    private static void RefuseToOrphan(Written lost, Written within)
    {
        if (lost.All().FirstOrDefault(
            node => node.Anchor is not null && !node.Aliases.TrueForAll(within.Holds)) is { } used)
        {
            throw new GrainerException($"this holds the anchor &{used.Anchor}, which other keys use; move it first");
        }
    }

    /// <summary>Where an entry's key, or an item's dash, starts.</summary>
    private int Lead(Written node)
    {
        if (node.Key is not null || node.IsInFlow)
        {
            return (node.Key ?? node).Opening;
        }

        int index = node.Parent!.Children.IndexOf(node);
        int at = NextWord(index == 0 ? node.Parent.Start : Lines.End(text, node.Parent.Children[index - 1].End), false);
        while (text[at] == '#')
        {
            at = NextWord(Lines.End(text, at), false);
        }

        // A list that is not indented starts, for the parser, after its first dash.
        return text[at] == '-' && at < node.Opening ? at : text.LastIndexOf('-', Math.Min(at, node.Opening - 1));
    }

    private int NextWord(int at, bool isInFlow) =>
        text.Length - text.AsSpan(at).TrimStart(isInFlow ? ", \t\n" : " \t\n").Length;
}
