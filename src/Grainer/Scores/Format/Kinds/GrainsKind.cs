using Grainer.Scores.Format.Tables;
using Grainer.Sources;

namespace Grainer.Scores.Format.Kinds;

/// <summary>Single grains: a list of them, or the path of a grain list.</summary>
internal sealed class GrainsKind : Kind<IReadOnlyList<Grain>>
{
    public override bool MayBeEmpty => true;

    // Made on demand, because most scores have no single grains.
    private static ListKind<Grain> List => field ??= new(GrainKeys.Table, "a list of grains");

    public override IReadOnlyList<Grain> Read(Node node, Scope scope)
    {
        if (node.Text is null)
        {
            return List.Read(node, scope);
        }

        string path = ScorePaths.Find(node.Text, scope.Folder);
        scope.InputFiles.Add(Path.GetFullPath(path));
        (int faults, int warned) = (scope.Faults, scope.Warnings.Count);
        Listed listed = LoadedFiles.Get(scope.Files, [path], scope.Files is null ? null : NamesIn(scope.Score), () =>
        {
            IReadOnlyList<Grain> grains = new GrainListReader(path, scope).Read();
            return scope.Faults == faults
                ? new Listed(grains, scope.Warnings[warned..])
                : throw MistakeException.Listed;
        });
        scope.Warnings.AddRange(scope.Warnings.Count == warned ? listed.Warnings : []);
        return listed.Grains;
    }

    public override IReadOnlyList<Grain> Check(IReadOnlyList<Grain> value, Scope scope) => List.Check(value, scope);

    public override Schema Describe(Definitions definitions) =>
        Schema.AnyOf(List.Describe(definitions), Schema.Of("string"));

    /// <summary>All of a score that decides what a list's rows mean, and whether they are right.</summary>
    private static object NamesIn(Score score)
    {
        IEnumerable<string> sources = score.Sources.Select(each => $"{each.Key}\t" + each.Value switch
        {
            SampledSource sound => $"{sound.Channels.Length} {sound.Field?.Order}",
            PartialSource => "partials",
            _ => "live",
        });
        string[] names = [.. sources, "", .. score.SourceGroups.Keys, "", .. score.Curves.Keys];
        return (score.Rate, score.Tempo, score.Analysis, string.Join('\n', names));
    }

    private sealed record Listed(IReadOnlyList<Grain> Grains, List<string> Warnings);
}
