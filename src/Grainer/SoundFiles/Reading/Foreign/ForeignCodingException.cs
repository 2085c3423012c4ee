namespace Grainer.SoundFiles.Reading.Foreign;

/// <summary>Raised on opening a sound that Grainer has no decoder for. It sends the file to ffmpeg.</summary>
/// <param name="message">What the file is, as in "memo.m4a is an MP4 file".</param>
internal sealed class ForeignCodingException(string message) : Exception(message);
