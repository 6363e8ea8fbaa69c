using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Says whatever was left out of a file, or assumed about it.</summary>
internal static class TableWarnings
{
    private static readonly (Incident Incident, string Code, string What)[] Incidents =
    [
        (Incident.MissingObservation, "missing-observations", "observation(s) had an empty or NA figure, and were left out"),
        (Incident.BlankCell, "blank-cells", "optional cell(s) were empty, and took their default"),
        (Incident.TotalRow, "total-rows-skipped", "total row(s) were left out (?totals=keep reads them as data)"),
        (Incident.PossibleTotal, "possible-total-row", "row(s) that may be totals were read as data"),
        (Incident.NoteRow, "note-rows-skipped", "row(s) with only a note were left out"),
    ];

    public static IEnumerable<Warning> Of(Upload upload, ColumnMap map, Body body, Header[] headers)
    {
        var (table, findings) = (upload.Table.Name, body.Findings);
        foreach (var warning in map.Header.Source.Warnings)
        {
            yield return warning;
        }

        if (!upload.Options.KeepsTotals
            && body.Columns.Any(column => column.Key.Field.Role is AmountAttribute && EndsInItsSum(column.Value)))
        {
            findings[Incident.PossibleTotal].Add(body.Rows.Span[^1]);
        }

        foreach (var (incident, code, what) in Incidents.Where(known => findings[known.Incident].Count > 0))
        {
            yield return new(code, $"In {table}, {findings[incident].Count} {what}; the first is in row {findings[incident].Min()}.");
        }

        string[] otherSheets =
            [.. headers[1..].Where(rival => rival.Score == map.Header.Score).Select(rival => rival.Source.Sheet).OfType<string>()];
        if (otherSheets.Length > 0)
        {
            yield return new("other-sheets", $"{table} came from the sheet '{map.Header.Source.Sheet}', "
                + $"but {Quote.List(otherSheets)} would fit too. Choose with ?sheet=.");
        }

        foreach (var warning in OfColumns(upload, map))
        {
            yield return warning;
        }
    }

    // A last amount that is the sum of the others is probably their total, without a label.
    private static bool EndsInItsSum(Column column) =>
        ((NumberColumn)column).Values.Span.ToArray() is [_, _, _, .., > 0 and var last] amounts
        && Math.Abs(amounts.Sum() - 2 * last) <= 2e-6 * last;

    private static IEnumerable<Warning> OfColumns(Upload upload, ColumnMap map)
    {
        var (table, header) = (upload.Table.Name, map.Header);
        if (header.HasRowNames)
        {
            yield return new(
                "row-names-assumed", $"Each row of {table} has one cell more than its header, so the first was taken for a row name.");
        }

        if (header.Above.Any(cells => map.Used.All(column => column < cells.Length && cells[column] != "")
            && map.Used.Any(column => new NumberText(cells[column]).Read('.') is not null)))
        {
            yield return new(
                "rows-above-header", $"Rows above the header of {table} (row {header.Row}) look like data, and were left out.");
        }

        // A column that was meant for an optional field changes the figures by its absence.
        string[] ignored = [.. map.Ignored];
        Field[] unfilled =
        [
            .. upload.Row.Where(field => field.Role is not (MeasureAttribute or ReferenceAttribute))
                .Where(field => !map.Has(field) && upload.Options.Mapping(field) is null),
        ];
        var hasTotals = map.Slots.Any(slot => slot.Field.Role is MeasureAttribute { IsTotal: true });
        if (upload.IsObservations && unfilled.Contains(upload.Weight) && (ignored.Length > 0 || hasTotals))
        {
            yield return new("unweighted", "No column is the weight, so every row counts alike."
                + (ignored.Length > 0 ? $" Not used: {Quote.List(ignored)}." : "") + $" Name one with ?{upload.Weight!.Name}=COLUMN.");
        }
        else if (ignored.Length > 0 && unfilled.Length > 0)
        {
            yield return new(
                "columns-ignored", $"In {table}, {Quote.List(ignored)} went unused, while no column gave "
                    + $"{string.Join(", ", unfilled.Select(field => field.Name))}. "
                + $"If one should, map it as in ?{unfilled[0].Name}=COLUMN.");
        }
    }
}
