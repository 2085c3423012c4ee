using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using Grainer.Dsp;
using Grainer.Files;

namespace Grainer.Partials.Formats;

/// <summary>Turns each spelling of a .het file into its stream of words, and that into a model.</summary>
internal static class HetReader
{
    private const int MaxBytes = 256 << 20;

    // A file of one-point tracks grows by this much on its way to a model.
    private const int Growth = 32;

    // Commas are Csound's. The rest is what editors and spreadsheets make of them.
    private const string Separators = ",;|\" \t\u00A0";

    /// <summary>Whether a marker stands first, or after the count and the end that het_import adds to it.</summary>
    public static bool OpensAsBinary(ReadOnlySpan<byte> head) =>
        head is [0xFF, 0xFF, ..] or [_, _, 0xFF, 0xFF or 0xFE, ..] or [_, _, 0xFE, 0xFF, ..]
            or [_, _, 0xFF, 0x7F, 0xFF, 0xFF, ..] or [_, _, 0x7F, 0xFF, 0xFF, 0xFF, ..]
            or [0xFE, 0xFF, 0, 0, not 0, ..] or [0xFF, 0xFE, 0, 0, _, not 0, ..];

    /// <summary>Binary has no signature, and FF FF also opens an MPEG frame, so only a full reading tells.</summary>
    public static bool IsWholeBinary(Stream file)
    {
        try
        {
            ReadBinary("", file, [], out _);
            return true;
        }
        catch (GrainerException)
        {
            return false;
        }
    }

    public static PartialModel ReadBinary(string path, Stream file, List<string> warnings, out string form)
    {
        CheckSize(path, file.Length);
        var words = new short[file.Length / sizeof(short)];
        file.Position = 0;
        file.ReadExactly(MemoryMarshal.AsBytes(words.AsSpan()));
        var swapped = new short[words.Length];
        BinaryPrimitives.ReverseEndianness(words, swapped);

        // In the wrong order no track ever ends, so that reading never gets as far as the right one.
        HetTracks native = new(words), foreign = new(swapped);
        bool isNative = native.Score >= foreign.Score;
        form = $"hetro binary, {(isNative == BitConverter.IsLittleEndian ? "little" : "big")}-endian";
        return (isNative ? native : foreign).ToModel(path, warnings);
    }

    public static PartialModel ReadText(string path, List<string> warnings, out string form)
    {
        using FileStream file = InputFile.Open(path);
        CheckSize(path, file.Length);
        ReadOnlySpan<char> text = TextFile.Read(path, MaxBytes);
        List<short> words = [];
        bool? isExport = null;
        int line = 0;
        foreach (Range range in text.Split('\n'))
        {
            line++;
            ReadLine(text[range], words, path, line);

            // het_export puts the first track beside the count, and a line's end for every 32767.
            if (words.Count > 0)
            {
                isExport ??= words.Count > 1;
            }

            if (isExport == true && range.End.Value < text.Length)
            {
                words.Add(Het.End);
            }
        }

        form = isExport == true ? "hetro text, exported" : "hetro text";
        return new HetTracks(CollectionsMarshal.AsSpan(words)).ToModel(path, warnings);
    }

    private static void ReadLine(ReadOnlySpan<char> text, List<short> words, string path, int line)
    {
        foreach (Range range in text.SplitAny(Separators))
        {
            ReadOnlySpan<char> word = text[range];
            if (words.Count == 0 && word.StartsWith(Het.Title, StringComparison.OrdinalIgnoreCase))
            {
                word = word[Het.Title.Length..];
            }

            if (!word.IsEmpty)
            {
                words.Add(Parse(word) ?? throw new GrainerException(
                    $"{path}:{line}:{range.Start.Value + 1}: a .het file holds whole numbers up to {short.MaxValue}, "
                    + $"not {TextFile.Quote(word)}"));
            }
        }
    }

    private static short? Parse(ReadOnlySpan<char> word)
    {
        // A spreadsheet may write 220.0, but 1.000 could be a thousand.
        if (word.EndsWith(".0") || word.EndsWith(".00"))
        {
            word = word[..word.LastIndexOf('.')];
        }

        if (word.StartsWith('−'))
        {
            word = $"-{word[1..]}";
        }

        bool isWhole = short.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out short number);
        return isWhole ? number : null;
    }

    private static void CheckSize(string path, long bytes)
    {
        if (bytes > MaxBytes)
        {
            throw new GrainerException($"{path} is too large for a .het file: the limit is {MaxBytes >> 20} MB");
        }

        MemoryLimit.Require((double)bytes * Growth, path, "use fewer partials or points");
    }
}
