using System.Text.Json;
using System.Text.Json.Serialization;
using Grainer.Scores.Editing;

namespace Grainer.Studio.Editing;

/// <summary>The messages of <c>Page/protocol/editing.ts</c>.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true,
    Converters = [typeof(StepConverter)])]
[JsonSerializable(typeof(TextQuestions.Edit))]
[JsonSerializable(typeof(TextQuestions.Outlining))]
[JsonSerializable(typeof(TextQuestions.Pointing))]
[JsonSerializable(typeof(Completion))]
[JsonSerializable(typeof(Explanation))]
[JsonSerializable(typeof(Edited))]
[JsonSerializable(typeof(Field))]
internal sealed partial class EditingJson : JsonSerializerContext;

/// <summary>A step of a path is a string or a number.</summary>
internal sealed class StepConverter : JsonConverter<Step>
{
    public override Step Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String ? new Step(reader.GetString(), 0) : reader.GetInt32();

    public override void Write(Utf8JsonWriter writer, Step value, JsonSerializerOptions options)
    {
        if (value.Key is null)
        {
            writer.WriteNumberValue(value.Index);
        }
        else
        {
            writer.WriteStringValue(value.Key);
        }
    }
}
