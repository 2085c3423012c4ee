using System.Text.Json;
using System.Text.Json.Serialization;
using Grainer.Files;
using Grainer.Scores;
using Grainer.Studio.Tabs;

namespace Grainer.Studio.Documents;

/// <summary>The file behind a page's text.</summary>
internal sealed class Document : IDisposable
{
    public Document(Tab tab) => tab.Talk.On<Opening, Opened>("open", DocumentJson.Default, _ =>
    {
        string path = tab.Draft.Path = tab.Options.Score ?? throw new GrainerException("no score is named");
        return new Opened(Path.GetFileName(path), TextFile.Read(path, Limits.MaxScoreBytes));
    });

    public void Dispose()
    {
    }

    internal sealed record Opening;

    internal sealed record Opened(string Name, string Text);
}

/// <summary>The messages of <c>Page/protocol/documents.ts</c>.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Document.Opening))]
[JsonSerializable(typeof(Document.Opened))]
internal sealed partial class DocumentJson : JsonSerializerContext;
