using System.Text.RegularExpressions;
using Grainer.Files;

namespace Grainer.Studio.Documents;

/// <summary>Names that lead to no other folder, hide no file, and mean the same on every system.</summary>
internal static partial class PlainName
{
    /// <summary>The nearest plain name, which is the same if it is one.</summary>
    public static string From(string name) => Unfit().Replace(name, "_");

    /// <summary>The paths of rain.wav, rain-2.wav, rain-3.wav and so on.</summary>
    public static IEnumerable<string> Numbered(string folder, string name) =>
        from n in Enumerable.Range(1, int.MaxValue)
        let numbered = $"{Path.GetFileNameWithoutExtension(name)}-{n}{Path.GetExtension(name)}"
        select StoredName.Of(Path.Join(folder, n == 1 ? name : numbered));

    public static bool IsFree(string path) => !Path.Exists(path) && new FileInfo(path).LinkTarget is null;

    // The last are the devices of Windows.
    [GeneratedRegex(
        """[\p{Cc}/\\:*?"<>|]|^[.~ ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)""", RegexOptions.IgnoreCase)]
    private static partial Regex Unfit();
}
