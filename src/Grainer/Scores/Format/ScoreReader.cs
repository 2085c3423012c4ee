using System.Globalization;
using Grainer.Files;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format;

/// <summary>Runs the table of keys over a score's text, or over a score that was made in code.</summary>
internal static class ScoreReader
{
    /// <summary>What stands for the file in the places of a text that has none.</summary>
    public const string TextName = "score";

    // Before these were keys, a score could keep an anchor under their names.
    private static readonly string[] LaterKeys = ["tempo", "controls", "listener"];

    /// <param name="path">The score's file.</param>
    /// <param name="files">What earlier readings have loaded, which is not loaded again.</param>
    public static Score Load(string path, LoadedFiles? files = null) => Load(path, ScoreKeys.Table, ScoreRules, files);

    /// <summary>Reads a file whose top level has the keys of a table, and holds it to some rules as a whole.</summary>
    public static Score Load(string path, Section<Score> table, Action<Node, Scope> rules, LoadedFiles? files = null)
    {
        var scope = new Scope(new Score(), Path.GetDirectoryName(path) ?? "") { Files = files };
        return Read(TextOf(path, scope), path, table, rules, scope);
    }

    public static Score Parse(string text, string folder, LoadedFiles? files = null) =>
        text.Length <= Limits.MaxScoreBytes
            ? Read(text, TextName, ScoreKeys.Table, ScoreRules, new Scope(new Score(), folder) { Files = files })
            : throw new GrainerException($"the score is too large: the limit is {Limits.MaxScoreBytes >> 20} MB");

    /// <summary>Reads a YAML file that a score names.</summary>
    public static Node Include(string path, Scope scope) => Tree(TextOf(path, scope), path, scope);

    public static void Check(Score score)
    {
        var scope = new Scope(score);
        ScoreKeys.Table.Check(score, scope);
        scope.ThrowMistakes();
    }

    private static string TextOf(string path, Scope scope)
    {
        string text = TextFile.Read(path, Limits.MaxScoreBytes, scope.Warnings);
        scope.InputFiles.Add(Path.GetFullPath(path));
        return text;
    }

    private static Node Tree(string text, string file, Scope scope) =>
        YamlTree.Read(Typography.Mend(TextFile.Tidy(text)), file, scope);

    private static Score Read(string text, string file, Section<Score> table, Action<Node, Scope> rules, Scope scope) =>
        scope.Files?.Read(() => ReadText(text, file, table, rules, scope)) ?? ReadText(text, file, table, rules, scope);

    private static Score ReadText(
        string text, string file, Section<Score> table, Action<Node, Scope> rules, Scope scope)
    {
        Node? root = null;
        scope.Try(null, 0, null, () => root = Tree(text, file, scope));
        var spare = new Scope(scope.Score, scope.Folder) { Files = scope.Files };
        spare.Warnings.AddRange(scope.Warnings);
        spare.InputFiles.AddRange(scope.InputFiles);
        bool isTree = scope.Faults == 0;
        Attempt(scope, []);

        // An anchor under a later key that does not read as that key is what it was: something set aside.
        string[] aside = Array.FindAll(
            LaterKeys, key => scope.FaultyKeys.Contains(key) && root?.Find(key) is { HasAnchor: true });
        if (isTree && aside.Length > 0)
        {
            // If something misses it, it was meant as the key, and its own mistake is the one to tell.
            Attempt(spare, aside);
            scope = spare.AddsNothingTo(scope) ? spare : scope;
        }

        scope.ThrowMistakes();
        return scope.Score with
        {
            Warnings = [.. scope.Warnings.Distinct()],
            Remarks = scope.Remarks,
            InputFiles = scope.InputFiles,
        };

        bool Attempt(Scope within, string[] without) => root is not null && within.Try(null, 0, null, () =>
        {
            ReadKeys(root, table, without, within);
            rules(root, within);
        });
    }

    private static void ReadKeys(Node root, Section<Score> table, string[] without, Scope scope)
    {
        List<Node.Entry> entries = root.Entries ?? throw root.IsNot(
            table == ScoreKeys.Table ? "a score, with keys such as sources and streams" : "keys such as spectrum");

        // The keys of a newer format would all look like mistakes, so its version is the one thing to say.
        if (root.Find("version") is { } version
            && double.TryParse(version.Text, CultureInfo.InvariantCulture, out double number)
            && number > Limits.Version)
        {
            throw new MistakeException(version.Place, $"the score is in version {version.Text} of the format, but this "
                + $"Grainer reads only version {Limits.Version}; install a newer one");
        }

        entries = entries.FindAll(entry => !IsAside(entry, root, table) && !Array.Exists(without, entry.Key.Is));
        if (scope.Files is not null)
        {
            scope.Setting = entries.Where(entry => entry.Key.Is("tempo") || entry.Key.Is("curves"))
                .Aggregate(0UL, (bits, entry) => entry.Value.Digest(bits));
        }

        table.Read(root with { Entries = entries }, scope);
    }

    private static void ScoreRules(Node root, Scope scope)
    {
        Score score = scope.Score;
        if (scope.Faults == 0 && root.Find("streams") is null && root.Find("grains") is null)
        {
            scope.Report(root.Place, "the score has nothing to play; add streams, such as streams: [{length: 10}]");
        }

        HashSet<string> seeds = [];
        for (int i = 0; i < score.Streams.Count; i++)
        {
            if (score.Streams[i].Seed is null && !seeds.Add(score.StreamName(i)))
            {
                scope.Warn(root.Find("streams")!.Items![i].Place, "an earlier stream is also named "
                    + $"'{score.StreamName(i)}', so the two make the same random draws; rename one, or give it a seed");
            }
        }
    }

    /// <summary>Whether a top-level key is there only for an editor, or to hold anchors.</summary>
    private static bool IsAside(Node.Entry entry, Node root, Section<Score> table) =>
        entry.Name == "$schema" || entry.Name.StartsWith("x-", StringComparison.OrdinalIgnoreCase)
        || (entry.Value.HasAnchor
            && !Wording.IsMeantAsKey(entry.Name, table.Names, key => root.Find(key) is { } || LaterKeys.Contains(key)));
}
