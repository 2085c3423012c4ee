using Grainer.Scores.Format;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Editing;

/// <summary>A score's text that is YAML, whatever its other mistakes. Nothing that it names is loaded.</summary>
internal sealed class ScoreText
{
    private ScoreText(string text, Written root) => (Text, Top) = (text, new Site(null, default, Shape.Score, root));

    public string Text { get; }

    public Site Top { get; }

    /// <summary>Has the tempo and the curves, which numbers and values need.</summary>
    public Scope Scope => field ??= ReadScope();

    /// <summary>Where the last stream ends, in seconds.</summary>
    private double End => field > 0 ? field : field = Top["streams"].Parts
        .Max(stream => (Number(stream["start"]) ?? 0) + Number(stream["length"])) ?? 1;

    public Site this[IEnumerable<Step> path] => path.Aggregate(Top, (site, step) => site[step]);

    public static ScoreText? Read(string text) => WrittenTree.Read(text) is { } root ? new(text, root) : null;

    /// <summary>The one number that is written at a place, in the plain unit.</summary>
    public double? Number(Site site) => Numeral.Read(site.Node?.Text, site.Shape?.Unit, Scope);

    /// <summary>That number or, if the key is left out, its default.</summary>
    public double? NumberOrDefault(Site site) =>
        site.Node is null ? Numeral.Read(site.Shape?.Default, site.Shape?.Unit, Scope) : Number(site);

    /// <summary>The seconds over which a value runs: those of its stream, or of the piece.</summary>
    public double LengthAround(Site site) =>
        site.Path is [{ Key: "streams" }, { Key: null } index, ..] ? Number(Top["streams"][index]["length"]) ?? 1 : End;

    /// <summary>The names under a key of the top level.</summary>
    public IEnumerable<string> Names(string key) =>
        Top[key].Parts.Where(part => part.Step.Key is not null).Select(part => part.Step.Key!);

    /// <summary>The words and names that may be written at a place.</summary>
    public IEnumerable<string> Words(Site site) => Vocabulary.Words(site.Shape, site.Path, Names);

    /// <summary>
    /// A node as it is written if that takes one line, and otherwise in brackets without its comments.
    /// </summary>
    public string OneLine(Written node, bool isInFlow = false)
    {
        string written = Text[node.Start..node.End];
        if (node.Text is not null && (written.Contains('\n') || (isInFlow && !node.IsInFlow && written == node.Text)))
        {
            return node.IsBlank || Spelling.IsPlain(written) ? written : Spelling.Word(node.Text);
        }

        if (!node.IsBlock && !written.Contains('\n'))
        {
            return written;
        }

        string inner = string.Join(", ", node.Children.Select(child =>
            (child.Key is null ? "" : $"{OneLine(child.Key, true)}: ") + OneLine(child, true)));
        return node.IsMap ? $"{{{inner}}}" : $"[{inner}]";
    }

    private Scope ReadScope()
    {
        var scope = new Scope(new Score());
        foreach (string name in (string[])["tempo", "curves"])
        {
            if (Top[name].Node is { } node)
            {
                scope.Try(
                    name, 0, null, () => scope.Score = ScoreKeys.Table[name].Read(scope.Score, node.ToNode(), scope));
            }
        }

        return scope;
    }
}
