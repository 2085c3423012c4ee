using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Grainer.Files;

/// <summary>
/// A table as spreadsheets save it, read a row at a time: in any encoding, with any separator, under any title, and
/// with either decimal mark. A fault at a cell is a <see cref="CsvException"/>.
/// </summary>
internal sealed class CsvTable : IDisposable
{
    /// <summary>In characters. The title and the header must fit in as many.</summary>
    public const int MaxRowLength = 100_000;

    private readonly string path;
    private readonly CsvHeader header;
    private readonly RationedReader text;
    private readonly CsvParser parser;
    private readonly CsvDecimals decimals;
    private readonly int firstNamed;
    private string[] row = [];
    private bool hasStrayQuote, hasEnded;

    /// <summary>Reads as far as the header, and refuses one that lacks a required column or has one twice.</summary>
    /// <param name="path">The file.</param>
    /// <param name="maxBytes">Its largest size.</param>
    /// <param name="names">The columns that it may have, by which the header is recognised.</param>
    /// <param name="required">Those that it must have.</param>
    public CsvTable(string path, int maxBytes, IReadOnlyList<string> names, params string[] required)
    {
        this.path = path;
        (byte[] bytes, Encoding encoding) = TextFile.Load(path, maxBytes, Warnings);
        string opening = TextFile.Tidy(encoding.GetString(bytes, 0, Math.Min(bytes.Length, MaxRowLength)));
        header = CsvHeader.Find(opening, names, required) ?? new CsvHeader(1, 1, ',', []);
        Line = header.Line;
        Columns = [.. header.Cells.Select(cell => cell.Name)];
        CheckColumns(names, required);
        firstNamed = Array.FindIndex(header.Cells, cell => cell.Name is not "");
        decimals = new CsvDecimals(path, header.Separator);
        text = new RationedReader(this, bytes, encoding);
        for (int line = 0; line < header.LastLine; line++)
        {
            text.SkipLine();
        }

        parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{header.Separator}",
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            ExceptionMessagesContainRawData = false,
            BadDataFound = _ => hasStrayQuote = true,
        });
    }

    /// <summary>The names as they are written, without units. One may be empty, or unknown.</summary>
    public IReadOnlyList<string> Columns { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The line on which the current row starts, or the header before the first.</summary>
    public int Line { get; private set; }

    /// <summary>The place of a column whatever its letter case, or −1.</summary>
    public int IndexOf(string name) =>
        Array.FindIndex(header.Cells, cell => cell.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Moves to the next row that holds something, and returns false after the last.</summary>
    /// <remarks>After a fault, reading can go on to find the next.</remarks>
    public bool Next()
    {
        if (hasEnded)
        {
            return false;
        }

        do
        {
            Line = header.LastLine + parser.RawRow + 1;
            text.Renew();
            hasStrayQuote = false;
            if (!parser.Read())
            {
                hasEnded = true;
                decimals.Finish();
                return false;
            }

            row = parser.Record!;
            if (hasStrayQuote)
            {
                throw Fault(0, "a quote is unmatched; put the cell in quotes and double those within it");
            }
        }
        while (IsBlankOrComment() || header.Matches(row));

        // Nameless columns on the left are a margin, or the row numbers that pandas and R write.
        for (int i = firstNamed + 1; i < row.Length; i++)
        {
            if (!IsEmpty(i) && (i >= Columns.Count || Columns[i] is ""))
            {
                throw Fault(i, "the header names no column for this cell; "
                    + "where commas part the cells, decimals need a point");
            }
        }

        return true;
    }

    /// <summary>Whether a cell of the current row is blank or missing.</summary>
    public bool IsEmpty(int column) =>
        column < 0 || column >= row.Length || string.IsNullOrWhiteSpace(row[column]) || row[column] is "\u001A";

    /// <summary>A cell that is not empty, as a name.</summary>
    public string Name(int column) => CsvText.Decode(row[column]);

    /// <summary>A cell that is not empty, with a decimal point and with its own unit or else its column's.</summary>
    public string Quantity(int column)
    {
        string number = decimals.Plain(row[column], Line, column + 1), unit = header.Cells[column].Unit;
        return unit is not "" && number is [.., >= '0' and <= '9' or '.'] ? $"{number} {unit}" : number;
    }

    /// <summary>Any cell, as <see cref="Quantity"/> spells it, parted into its number and its unit.</summary>
    public CsvMeasure Measure(int column) => CsvMeasure.Parse(IsEmpty(column) ? "" : Quantity(column));

    /// <summary>A cell that must hold a finite number. A unit in the header is not applied.</summary>
    public double Number(int column)
    {
        string cell = IsEmpty(column) ? "" : decimals.Plain(row[column], Line, column + 1).Replace('−', '-');
        bool isNumber = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number)
            ? number
            : throw Fault(column, $"{Columns[column]} needs a number, not {TextFile.Quote(cell)}");
    }

    /// <summary>A fault in a column of the current row.</summary>
    public CsvException Fault(int column, string reason) => new(path, Line, column + 1, reason);

    public void Dispose()
    {
        parser.Dispose();
        text.Dispose();
    }

    private void CheckColumns(IReadOnlyList<string> names, string[] required)
    {
        if (Array.Find(required, name => IndexOf(name) < 0) is { } missing)
        {
            throw Fault(0, $"no line names a column '{missing}'; start with a header of names from "
                + string.Join(", ", names));
        }

        for (int i = 0; i < Columns.Count; i++)
        {
            if (names.Contains(Columns[i], StringComparer.OrdinalIgnoreCase) && IndexOf(Columns[i]) < i)
            {
                throw Fault(i, $"'{Columns[i]}' is given twice, first as column {IndexOf(Columns[i]) + 1}; keep one");
            }
        }
    }

    private bool IsBlankOrComment()
    {
        int i = row is [['#', ..], ..] ? 1 : 0;
        while (i < row.Length && IsEmpty(i))
        {
            i++;
        }

        return i == row.Length;
    }

    /// <summary>Hands the parser only so much for one row, which an open quote would make of the whole file.</summary>
    private sealed class RationedReader(CsvTable table, byte[] bytes, Encoding encoding)
        : StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: false)
    {
        private int taken;

        public void Renew() => taken = 0;

        public void SkipLine()
        {
            int c;
            while ((c = Read()) is not ('\n' or '\r' or -1))
            {
            }

            if (c == '\r' && Peek() == '\n')
            {
                Read();
            }
        }

        public override int Read(char[] buffer, int index, int count)
        {
            if (taken > MaxRowLength)
            {
                table.hasEnded = true;
                throw table.Fault(0, $"this row has over {MaxRowLength} characters; look for an unmatched quote");
            }

            int read = base.Read(buffer, index, count);
            taken += read;
            return read;
        }
    }
}
