using System.Text.Json;
using System.Text.Json.Serialization;

namespace Grainer.Studio.Documents;

/// <summary>The messages of <c>Page/protocol/documents.ts</c> that are about the score's file.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Document.Nothing))]
[JsonSerializable(typeof(Document.Offer))]
[JsonSerializable(typeof(Document.Opening))]
[JsonSerializable(typeof(Document.Opened))]
[JsonSerializable(typeof(Document.Starting))]
[JsonSerializable(typeof(Document.Started))]
[JsonSerializable(typeof(ScoreFile.Saving))]
[JsonSerializable(typeof(ScoreFile.Saved))]
[JsonSerializable(typeof(UnsavedText.Keeping))]
[JsonSerializable(typeof(NewSource.Asked))]
[JsonSerializable(typeof(NewSource))]
internal sealed partial class DocumentJson : JsonSerializerContext;
