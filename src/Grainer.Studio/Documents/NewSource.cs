using Grainer.Files;
using Grainer.Scores;
using Grainer.Scores.Format;

namespace Grainer.Studio.Documents;

/// <summary>What a score's text needs, to take a file as one more source.</summary>
/// <param name="Name">A name that no other source has, or that of the source which is this file already.</param>
/// <param name="IsKnown">Whether it is the second.</param>
/// <param name="Only">The name of the only source so far, if there is just one.</param>
/// <param name="Streams">The indices of the streams that read the only source without naming it.</param>
/// <param name="Grains">Those of such single grains.</param>
internal sealed record NewSource(string Name, bool IsKnown, string? Only, int[] Streams, int[] Grains)
{
    public static NewSource For(Asked asked, Score? lastGood)
    {
        Node root = NamedFiles.TreeOf(asked.Text) ?? throw Refusal(asked, "the score's text has a mistake");
        List<Node.Entry> sources = root.Find("sources")?.Entries?.FindAll(source => !source.Value.IsNull) ?? [];
        if (sources.Find(source => UnicodeForm.AreSame(source.Value.Text ?? "", asked.File)) is { } known)
        {
            return new NewSource(known.Name, IsKnown: true, null, [], []);
        }

        string stem = string.Join('-', string.Concat(Path.GetFileNameWithoutExtension(asked.File)
            .Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).Split(
                ' ', StringSplitOptions.RemoveEmptyEntries));

        // YAML would take the others for a number or for nothing.
        stem = stem is [var first, ..] && char.IsLetter(first)
            && stem.ToLowerInvariant() is not ("null" or "true" or "false")
            ? stem
            : $"sound-{stem}".TrimEnd('-');
        string name = Enumerable.Range(1, sources.Count + 1).Select(n => n == 1 ? stem : $"{stem}-{n}")
            .First(one => !sources.Exists(source => source.Key.Is(one)));
        if (sources is not [var only])
        {
            return new NewSource(name, IsKnown: false, null, [], []);
        }

        if (root.Find("grains") is { Items: null } && lastGood?.Grains.Any(grain => grain.Source is null) == true)
        {
            throw Refusal(asked, "the list of grains relies on there being one source; give it a column 'source'");
        }

        return new NewSource(
            name, IsKnown: false, only.Name, Relying(root.Find("streams")), Relying(root.Find("grains")));
    }

    private static int[] Relying(Node? list) =>
    [
        .. (list?.Items ?? []).Index()
            .Where(one => one.Item.Entries is not null && one.Item.Find("source") is null or { IsNull: true })
            .Select(one => one.Index),
    ];

    private static GrainerException Refusal(Asked asked, string reason) =>
        new($"{asked.File} is beside the score, but is not a source yet: {reason}");

    internal sealed record Asked(string Text, string File);
}
