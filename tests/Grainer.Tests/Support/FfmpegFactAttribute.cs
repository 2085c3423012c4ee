using Grainer.SoundFiles.Reading.Foreign;

namespace Grainer.Tests.Support;

/// <summary>A test that needs ffmpeg. With GRAINER_NEEDS_FFMPEG=1 it fails without it.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class FfmpegFactAttribute : FactAttribute
{
    public FfmpegFactAttribute() => Skip =
        Ffmpeg.Find() is not null || Environment.GetEnvironmentVariable("GRAINER_NEEDS_FFMPEG") == "1"
            ? null
            : "needs ffmpeg";
}
