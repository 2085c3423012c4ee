using System.Text.Json.Serialization;

namespace Grainer.Studio.Playing;

/// <summary>What the composer listens on, whatever output the score has.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Listening>))]
internal enum Listening
{
    [JsonStringEnumMemberName("binaural")]
    Binaural,

    [JsonStringEnumMemberName("uhj")]
    Uhj,

    [JsonStringEnumMemberName("stereo")]
    Stereo,

    /// <summary>The score's own output, which only a device can play.</summary>
    [JsonStringEnumMemberName("score")]
    Score,
}
