using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Grainer.Studio.Views;

/// <summary>The messages of <c>Page/protocol/views.ts</c>.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Survey.Question), TypeInfoPropertyName = "SurveyQuestion")]
[JsonSerializable(typeof(Scene.Question), TypeInfoPropertyName = "SceneQuestion")]
[JsonSerializable(typeof(Reads.Question), TypeInfoPropertyName = "ReadsQuestion")]
[JsonSerializable(typeof(Wave.Question), TypeInfoPropertyName = "WaveQuestion")]
[JsonSerializable(typeof(Dots.Question), TypeInfoPropertyName = "DotsQuestion")]
[JsonSerializable(typeof(Marks))]
[JsonSerializable(typeof(Scene))]
[JsonSerializable(typeof(Reads))]
[JsonSerializable(typeof(Wave))]
[JsonSerializable(typeof(Dots))]
internal sealed partial class ViewJson : JsonSerializerContext
{
    /// <summary>Floats as their bytes, which JSON carries in base 64 and a page takes without parsing.</summary>
    public static byte[] Pack(List<float> numbers) =>
        MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)).ToArray();
}
