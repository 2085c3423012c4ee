using Grainer.Files;

namespace Grainer.SoundFiles.Reading;

/// <summary>Tells by their names which files of a folder are sounds.</summary>
internal static class SoundExtensions
{
    private static readonly string[] Usual =
    [
        ".wav", ".wave", ".bwf", ".rf64", ".w64", ".amb", ".aif", ".aiff", ".aifc", ".caf", ".flac", ".ogg", ".mp3",
        ".ats", ".het",
    ];

    private static readonly string[] Optional =
    [
        ".opus", ".oga", ".mp2", ".m4a", ".m4b", ".m4r", ".aac", ".alac", ".3ga", ".amr", ".awb", ".wma", ".mka",
        ".weba", ".wv", ".ape", ".tta", ".au", ".snd", ".spx", ".ac3", ".eac3", ".dsf", ".dff", ".sph", ".qta",
        ".mp4", ".m4v", ".mov", ".3gp", ".3g2", ".webm", ".mkv", ".avi", ".wmv", ".asf", ".ogv", ".flv", ".mpg",
        ".mpeg", ".mts", ".m2ts",
    ];

    private static readonly string[] Unread =
    [
        ".raw", ".pcm", ".sd2", ".voc", ".vox", ".gsm", ".m4p", ".aa", ".aax", ".ra", ".rm", ".mpc", ".shn", ".tak",
        ".ofr", ".dts", ".dss", ".ds2", ".qcp", ".oma", ".rex", ".rx2", ".8svx", ".ircam", ".sf", ".paf",
    ];

    public static bool IsRead(string file) => Usual.Contains(Of(file)) || IsOptional(file);

    /// <summary>Whether a folder does without such a file if it must: ffmpeg may be missing, a video silent.</summary>
    public static bool IsOptional(string file) => Optional.Contains(Of(file));

    /// <summary>Whether a file that <see cref="IsRead"/> passes over is a sound, by its name or its start.</summary>
    public static bool IsOtherSound(string path)
    {
        if (Unread.Contains(Of(path)))
        {
            return true;
        }

        try
        {
            using FileStream? file = FileStatus.Native.IsSpecial(path) ? null : InputFile.Open(path);
            string head = (file?.TextAt(0, 12) ?? "").PadRight(12);
            return head[..4] is "fLaC" or "OggS" or "caff" or ['I', 'D', '3', < ' ']
                || head[8..] is "WAVE" or "AIFF" or "AIFC" or "M4A ";
        }
        catch (Exception fault) when (fault is GrainerException || FileFault.Is(fault))
        {
            return false;
        }
    }

    private static string Of(string file) => Path.GetExtension(file).ToLowerInvariant();
}
