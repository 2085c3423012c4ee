using Grainer.Ambisonics.Binaural;

namespace Grainer.Scores.Format.Kinds;

/// <summary>The path of a SOFA file. Reading it loads the head.</summary>
internal sealed class HeadKind : Kind<Head>
{
    public override Head Read(Node node, Scope scope)
    {
        string path = ScorePaths.Find(NameKind.File.Read(node, scope), scope.Folder);
        Head head = LoadedFiles.Get(scope.Files, [path], null, () => Head.FromSofa(path));
        scope.InputFiles.Add(head.File!);
        return head;
    }

    public override Head Check(Head value, Scope scope) => value;

    public override Schema Describe(Definitions definitions) => NameKind.File.Describe(definitions);
}
