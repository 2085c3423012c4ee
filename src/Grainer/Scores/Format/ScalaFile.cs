using System.Globalization;
using Grainer.Files;

namespace Grainer.Scores.Format;

/// <summary>
/// Reads Manuel Op de Coul's "Scala scale file format": among comments, a description, a count and that many pitches.
/// </summary>
internal static class ScalaFile
{
    private const int MaxBytes = 1 << 20;

    /// <summary>In semitones.</summary>
    private const double MinPeriod = 1e-6;

    /// <exception cref="MistakeException">The file has a mistake, at a place of its own.</exception>
    public static Scale Read(string path, Action<Place, string> warn)
    {
        List<ScalaLine> lines = [.. TextFile.Read(path, MaxBytes).Split('\n')
            .Select((text, i) => new ScalaLine(path, i + 1, text)).Where(line => line.Text is not ['!', ..])];
        bool startsBlank = lines is [{ Text: "" }, ..];
        lines.RemoveAll(line => line.Text is "");
        int at = FindCount(lines, startsBlank);
        if (at >= lines.Count)
        {
            throw new MistakeException(
                lines is [.., var only] ? only.Place : new Place(path, 1, 1),
                "the file ends before its count of notes; write a line of description, the count, then the pitches");
        }

        ScalaLine head = lines[at];
        int count = CountIn(head.Text)
            ?? throw head.Mistake("expected the count of notes", "put one line of description above a whole number");
        double[] degrees = [.. lines.Skip(at + 1).Take(count).Select(line => line.Semitones())];
        if (degrees.Length < count)
        {
            throw new MistakeException(head.Place, $"the count of notes is {Wording.Quote(head.Text)}, but the file "
                + $"lists {degrees.Length}; add the missing pitches, or correct the count");
        }

        if (lines.ElementAtOrDefault(at + count + 1) is { IsPitch: true } extra)
        {
            warn(extra.Place, $"the count of notes is {count}, so the pitches from here on are left out; "
                + $"to use them, raise the count on line {head.Place.Line}");
        }

        if (count == 0)
        {
            warn(head.Place, "the file has no notes, so its scale is 1/1 in every octave");
            return Scale.FromSemitones(0);
        }

        // A scale that falls to its last degree repeats at the same interval as one that rises.
        double period = Math.Abs(degrees[^1]);
        return period >= MinPeriod
            ? new Scale([0, .. degrees[..^1]], period)
            : throw new MistakeException(lines[at + count].Place, "a scale repeats at its last degree, "
                + "which cannot be the unison; end with an interval such as 2/1");
    }

    /// <summary>
    /// Which of the lines that hold something is the count. By the format it follows the description, which may be
    /// blank; but people also leave the description out, and put blank lines above it.
    /// </summary>
    private static int FindCount(List<ScalaLine> lines, bool startsBlank)
    {
        bool Fits(int i) => i < lines.Count && CountIn(lines[i].Text) == lines.Count - i - 1;
        bool IsBare(int i) => i < lines.Count && lines[i].Text.All(char.IsAsciiDigit);

        if (startsBlank && lines.Count > 0)
        {
            return CountIn(lines[0].Text) is null || (!IsBare(0) && !Fits(0) && Fits(1)) ? 1 : 0;
        }

        return IsBare(0) && !Fits(1) && (Fits(0) || (lines.Count > 1 && CountIn(lines[1].Text) is null)) ? 0 : 1;
    }

    private static int? CountIn(string text)
    {
        int end = text.TakeWhile(char.IsAsciiDigit).Count();
        if (end == 0 || (end < text.Length && !char.IsWhiteSpace(text[end]) && text[end] != '!')
            || text.AsSpan(end).TrimStart() is ['/', ..])
        {
            return null;
        }

        return int.TryParse(text.AsSpan(0, end), CultureInfo.InvariantCulture, out int count) ? count : int.MaxValue;
    }
}
