using System.Text.Json;
using System.Text.Json.Serialization;

namespace Grainer.Studio.Playing;

/// <summary>The messages of <c>Page/protocol/playing.ts</c>.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Transport.Nothing))]
[JsonSerializable(typeof(Transport.Setup))]
[JsonSerializable(typeof(Transport.Play))]
[JsonSerializable(typeof(Transport.Seek))]
[JsonSerializable(typeof(Transport.Loop))]
[JsonSerializable(typeof(Transport.Silence))]
[JsonSerializable(typeof(Transport.Turn))]
[JsonSerializable(typeof(Transport.Note))]
[JsonSerializable(typeof(Run.Started))]
[JsonSerializable(typeof(Run.Levels))]
internal sealed partial class PlayingJson : JsonSerializerContext;
