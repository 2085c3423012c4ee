using System.Security.Cryptography;
using System.Text;
using Grainer.Files;
using Grainer.Scores;

namespace Grainer.Studio.Documents;

/// <summary>A score's file as it was read: its text, and all that saving must keep but the page does not see.</summary>
/// <param name="Raw">The text with its marks and its own line endings.</param>
/// <param name="Encoding">That of the file.</param>
internal sealed record StoredScore(string Raw, Encoding Encoding)
{
    private const char ByteOrderMark = '\uFEFF', EndOfFileMark = '\u001A';

    /// <summary>As the page has it.</summary>
    public string Text => TextFile.Tidy(Raw);

    public string Revision => HashOf(Text);

    public static string HashOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="GrainerException">It is missing, unreadable or no text.</exception>
    public static StoredScore Read(string path)
    {
        FileFault.CheckName(path);
        if (FileStatus.Native.IsSpecial(path))
        {
            throw new GrainerException($"{path} is a pipe or a device, which the studio could not save: name a file");
        }

        if (new FileInfo(RealPath.Of(path)) is { Exists: true, Length: 0 })
        {
            return new StoredScore("", Encoding.UTF8);
        }

        (byte[] bytes, Encoding encoding) = TextFile.Load(path, Limits.MaxScoreBytes, null);
        string raw = encoding.GetString(bytes);
        return raw.Contains('\0') ? throw new GrainerException($"{path} is not a text file") : new(raw, encoding);
    }

    /// <summary>Another text in the form of this one.</summary>
    public StoredScore Holding(string text)
    {
        string start = Raw[..^Raw.TrimStart(ByteOrderMark).Length], end = Raw[Raw.TrimEnd(EndOfFileMark).Length..];
        return this with { Raw = start + LineEndings.Restore(text, Raw[start.Length..^end.Length]) + end };
    }

    /// <summary>The first character that the encoding has no place for, if any.</summary>
    public string? FirstUnfit() => Encoding.IsSingleByte
        ? Raw.EnumerateRunes().Where(rune => !rune.IsAscii).Distinct().Select(rune => rune.ToString())
            .FirstOrDefault(letter => Encoding.GetString(Encoding.GetBytes(letter)) != letter)
        : null;

    public void Write(string path)
    {
        byte[] bytes = Encoding.GetBytes(Raw);
        if (bytes.Length > Limits.MaxScoreBytes)
        {
            throw new GrainerException($"the score is too large to save: the limit is {Limits.MaxScoreBytes >> 20} MB");
        }

        OutputFile.Write(path, [], seeks: false, file =>
        {
            file.Stream.Write(bytes);

            // Or a power cut could leave an empty file in the old one's place.
            ((FileStream)file.Stream).Flush(flushToDisk: true);
        });
    }
}
