using System.Text.RegularExpressions;
using Grainer.Ambisonics;

namespace Grainer.SoundFiles.Reading;

/// <summary>How field recorders state B-format in a <c>bext</c> or <c>iXML</c> chunk: by mode, or by tracks.</summary>
internal static partial class RecorderNote
{
    public static Convention? Find(string text)
    {
        if (Mode().Match(text) is { Success: true } mode)
        {
            return Enum.Parse<Convention>(mode.Groups[1].Value, ignoreCase: true);
        }

        string tracks = string.Join(' ', Track().Matches(text).Take(4).Select(track => track.Groups[1].Value.Trim()));
        return tracks switch
        {
            "W Y Z X" => Convention.AmbiX,
            "W X Y Z" => Convention.FuMa,
            _ => ConventionNote.Find(text),
        };
    }

    [GeneratedRegex(@"Rec ?Mode ?= ?(AmbiX|FuMa)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mode();

    [GeneratedRegex(@"(?:TRK\d+=|<NAME>)([^\r\n<\0]*)")]
    private static partial Regex Track();
}
