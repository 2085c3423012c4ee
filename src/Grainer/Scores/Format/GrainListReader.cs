using Grainer.Files;
using Grainer.Scores.Format.Kinds;
using Grainer.Scores.Format.Tables;

namespace Grainer.Scores.Format;

/// <summary>Hands each row of a grain list to the keys of a single grain.</summary>
internal sealed class GrainListReader(string path, Scope scope)
{
    private readonly List<(int Index, Node Key, bool HoldsName)> columns = [];
    private readonly GrainRows grains = new();

    public IReadOnlyList<Grain> Read()
    {
        Locate(ReadTable);
        if (grains.Count == 0)
        {
            scope.Warn(null, $"{path} has no grains below its header");
        }
        else if (grains.Count > 1 && CsvTotals.IsLabel(grains[^1].Stream) && grains[^2].Stream != grains[^1].Stream)
        {
            scope.Warn(
                null, $"the last row of {path} is read as a grain, but looks like a total; remove it if it is one");
        }

        return grains;
    }

    private static bool IsAside(string column) =>
        column.ToLowerInvariant() is "" or "comment" or "comments" or "notes" or "remarks" or ['x', '-', ..];

    private void Locate(Action work)
    {
        try
        {
            work();
        }
        catch (CsvException fault)
        {
            throw new MistakeException(new Place(path, fault.Line, fault.Cell), fault.Reason);
        }
    }

    private void ReadTable()
    {
        using var table = new CsvTable(path, Limits.MaxGrainListBytes, GrainKeys.Table.Names, "time");
        scope.Warnings.AddRange(table.Warnings);
        MatchColumns(table);
        bool more = true;
        Action readRow = () => Locate(() => more = ReadRow(table));
        while (more && !scope.IsFull)
        {
            scope.Try(null, grains.Count, null, readRow);
            if (grains.Count > Limits.MaxGrains)
            {
                throw table.Fault(0, $"a list may have {Limits.MaxGrains} grains; split the piece, or use streams");
            }

            if (grains.NameLength > Limits.MaxScoreBytes)
            {
                throw table.Fault(
                    0, $"the names in a list may have {Limits.MaxScoreBytes} characters in all; use fewer");
            }
        }
    }

    private void MatchColumns(CsvTable table)
    {
        for (int i = 0; i < table.Columns.Count; i++)
        {
            var name = new Node(new Place(path, table.Line, i + 1)) { Text = table.Columns[i] };
            if (IsAside(name.Text))
            {
                continue;
            }

            // A list from before there were motion and images may have columns of its own that look like those keys.
            bool IsTaken(string key) => table.IndexOf(key) >= 0
                || Array.Exists(GrainKeys.Motion, one => one.Name == key)
                || Array.Exists(ImageKeys.Columns, one => one.Name == key);
            if (Array.Exists(ImageKeys.Columns, one => name.Is(one.Name)) && !scope.Score.HasImages)
            {
                scope.Warn(name.Place, $"the column {Wording.Quote(name.Text)} is skipped, as no source has an image");
            }
            else if (!Wording.IsMeantAsKey(name.Text, GrainKeys.Table.Names, IsTaken))
            {
                scope.Warn(name.Place, $"the column {Wording.Quote(name.Text)} is skipped; "
                    + $"grains have {Wording.Either(GrainKeys.Table.Names)}");
            }
            else
            {
                columns.Add((i, name, GrainKeys.Table.Any(key => key.Kind is NameKind && name.Is(key.Name))));
            }
        }

        // A misspelt column is one mistake, not one for each row.
        List<Node.Entry> header = columns.ConvertAll(column => new Node.Entry(column.Key, column.Key));
        if (new Fields(header, GrainKeys.Table.Names, scope).HasUnknown)
        {
            throw MistakeException.Listed;
        }
    }

    private bool ReadRow(CsvTable table)
    {
        if (!table.Next())
        {
            return false;
        }

        var row = new Place(path, table.Line, 1);
        List<Node.Entry> entries = new(columns.Count);
        foreach ((int i, Node key, bool holdsName) in columns)
        {
            if (!table.IsEmpty(i))
            {
                string text = holdsName ? table.Name(i) : table.Quantity(i);
                entries.Add(new Node.Entry(key, new Node(row with { Column = i + 1 }) { Text = text }));
            }
        }

        if (entries.Count > 0)
        {
            grains.Add(GrainKeys.Table.Read(new Node(row) { Entries = entries }, scope));
        }

        return true;
    }
}
