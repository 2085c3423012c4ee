using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Grainer.Files;

/// <summary>Reads text as editors and spreadsheets save it: UTF-8, UTF-16, UTF-32 or Windows-1252.</summary>
internal static class TextFile
{
    private const int Sample = 4096;
    private const int LongestQuote = 40;

    /// <summary>The text of a file, without a byte order mark and with \n for every line ending.</summary>
    public static string Read(string path, int maxBytes, List<string>? warnings = null)
    {
        (byte[] bytes, Encoding encoding) = Load(path, maxBytes, warnings);
        string text = Tidy(encoding.GetString(bytes));
        return text.Contains('\0') ? throw NotText(path, bytes) : text;
    }

    /// <summary>The bytes of a file and their encoding, for a text that is too long to decode at once.</summary>
    public static (byte[] Bytes, Encoding Encoding) Load(string path, int maxBytes, List<string>? warnings)
    {
        using FileStream file = InputFile.Open(path, maxBytes);
        try
        {
            if (file.Length > maxBytes)
            {
                throw new GrainerException($"{path} is too large for a text file: the limit is {maxBytes >> 20} MB");
            }

            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            Encoding encoding = EncodingOf(bytes);
            if (encoding.IsSingleByte && !LooksWestern(bytes))
            {
                warnings?.Add($"{path} is not UTF-8, and Windows-1252 may garble names: save it as UTF-8");
            }

            return encoding.GetString(bytes, 0, Math.Min(bytes.Length, Sample)).Contains('\0')
                ? throw NotText(path, bytes)
                : (bytes, encoding);
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            throw FileFault.Reading(path, fault);
        }
    }

    /// <summary>Drops a byte order mark and DOS's end-of-file mark, and ends every line with \n.</summary>
    public static string Tidy(string text) =>
        text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\n", "\n").Replace('\r', '\n');

    /// <summary>As much of a word as a message shows, in quotes.</summary>
    public static string Quote(ReadOnlySpan<char> word) => $"'{word[..Math.Min(word.Length, LongestQuote)]}'";

    private static GrainerException NotText(string path, byte[] bytes)
    {
        // Office documents start as zip archives or as OLE files.
        bool isDocument = bytes is [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..];
        return new($"{path} is not a text file{(isDocument ? "; save it as CSV or as plain text" : "")}");
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => UnmarkedUtf16(bytes[..Math.Min(bytes.Length, Sample)])
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252()),
    };

    // These files are mostly ASCII, whose characters have a zero half in UTF-16.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int lead = 0;
        for (int i = 0; i + 1 < bytes.Length; i += 2)
        {
            lead += (bytes[i + 1] == 0 ? 1 : 0) - (bytes[i] == 0 ? 1 : 0);
        }

        Encoding likelier = lead > 0 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return Math.Abs(lead) > bytes.Length / 8 ? likelier : null;
    }

    // Other scripts come in runs of high bytes, and UTF-8 with a stray byte still has its pairs.
    private static bool LooksWestern(ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i..] is [>= 0x80, >= 0x80, >= 0x80, ..] or [0xC2 or 0xC3, >= 0x80 and < 0xC0, ..])
            {
                return false;
            }
        }

        return true;
    }

    // A method of its own, so that the code pages load only for a file that needs them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
