namespace Grainer.Files;

/// <summary>Knows the row that a spreadsheet adds under a table, by its label.</summary>
internal static class CsvTotals
{
    public static bool IsLabel(string? cell) => cell?.ToLowerInvariant().TrimEnd(':', ' ')
        is "total" or "totals" or "grand total" or "subtotal" or "sum" or "average" or "mean"
        or "summe" or "gesamt" or "ergebnis" or "totale" or "totaal" or "somme" or "suma";

    /// <summary>The label of the current row, in whichever column it stands, if it is a row of totals.</summary>
    public static string? LabelIn(CsvTable table) => Enumerable.Range(0, table.Columns.Count)
        .Where(column => !table.IsEmpty(column)).Select(table.Name).FirstOrDefault(IsLabel);
}
