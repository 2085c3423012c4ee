using System.Text.RegularExpressions;
using Grainer.Files;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Studio.Documents;

/// <summary>Watches the files that a score has read, and those that its text names but may miss.</summary>
internal sealed partial class NamedFiles
{
    private const int MostWords = 500;

    private readonly string folder;
    private Dictionary<string, FileStamp> read, seen;
    private (string? Text, string[] Words) written = (null, []);

    /// <summary>Make it before the text is first read, so that no change falls between the two.</summary>
    public NamedFiles(string folder, string text)
    {
        this.folder = folder;
        (read, seen) = (Stamps(text, []), []);
    }

    /// <summary>The text as YAML, as far as it can be read.</summary>
    public static Node? TreeOf(string text)
    {
        var scope = new Scope(new Score());
        Node? root = null;
        scope.Try(null, 0, null, () => root = YamlTree.Read(Typography.Mend(text), "score", scope));
        return root;
    }

    /// <summary>Whether any has changed, come or gone, and then stayed the same since the last call.</summary>
    public bool HaveChanged(string text, IReadOnlyList<string> inputs)
    {
        Dictionary<string, FileStamp> now = Stamps(text, inputs);

        // A file that the score has not read may have come just after it was missed.
        foreach (string file in inputs)
        {
            read.TryAdd(file, now[file]);
        }

        bool isSettled = now.All(seen.Contains);
        bool isChanged = now.Any(file => read.GetValueOrDefault(file.Key) != file.Value);
        (seen, read) = (now, isSettled ? new(now) : read);
        return isSettled && isChanged;
    }

    // Any word that is no number and has a dot or a slash may be a path, and so may any source.
    private static IEnumerable<string> Words(Node node, bool isSource) => node switch
    {
        { Entries: { } entries } => entries.SelectMany(one => Words(one.Value, isSource || one.Key.Is("sources"))),
        { Items: { } items } => items.SelectMany(item => Words(item, isSource)),
        { Text: [_, ..] word } when (isSource || word.AsSpan().ContainsAny("./\\"))
            && !Quantity().IsMatch(word) => [word],
        _ => [],
    };

    [GeneratedRegex(@"^[-+]?\d*[./]?\d+ ?[^./\\]*$")]
    private static partial Regex Quantity();

    private Dictionary<string, FileStamp> Stamps(string text, IReadOnlyList<string> inputs)
    {
        if (text != written.Text)
        {
            written = (text, TreeOf(text) is { } root ? [.. Words(root, false).Distinct().Take(MostWords)] : []);
        }

        return written.Words.SelectMany(FilesOf).Union(inputs)
            .ToDictionary(file => file, file => FileStamp.Of(file, byContent: false));
    }

    private List<string> FilesOf(string word)
    {
        try
        {
            string path = ScorePaths.Resolve(word, folder);
            return [.. (ScorePaths.Expand(path) ?? [path]).Select(file => Path.GetFullPath(file))];
        }
        catch (Exception fault) when (fault is GrainerException or ArgumentException || FileFault.Is(fault))
        {
            return [];
        }
    }
}
