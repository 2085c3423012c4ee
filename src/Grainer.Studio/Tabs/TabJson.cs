using System.Text.Json;
using System.Text.Json.Serialization;

namespace Grainer.Studio.Tabs;

/// <summary>The messages of <c>Page/protocol/tab.ts</c>.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Tab.Hello))]
[JsonSerializable(typeof(Draft.Written))]
[JsonSerializable(typeof(Draft.Reading))]
internal sealed partial class TabJson : JsonSerializerContext;
