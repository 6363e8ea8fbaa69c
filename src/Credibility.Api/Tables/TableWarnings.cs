using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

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

    public static IEnumerable<Warning> Of(TableRequest request, ColumnMap map, Rows rows, string[] otherSheets)
    {
        var (table, findings) = (request.Table.Name, rows.Findings);

        // A last amount that is the sum of the others is probably their total, without a label.
        var (sum, last) = findings.Amounts;
        if (rows.Numbers.Count > 3 && sum > 0 && Math.Abs(sum - 2 * last) <= 1e-6 * sum && !request.Options.KeepsTotals)
        {
            findings[Incident.PossibleTotal].Add(rows.Numbers[^1]);
        }

        foreach (var (incident, code, what) in Incidents.Where(known => findings[known.Incident].Count > 0))
        {
            yield return new(code, $"In {table}, {findings[incident].Count} {what}; the first is in row {findings[incident].FirstRow}.");
        }

        if (otherSheets.Length > 0)
        {
            yield return new("other-sheets", $"{table} came from the sheet '{map.Header.Source.Report.Sheet}', "
                + $"but {Quote.List(otherSheets)} would fit too. Choose with ?sheet=.");
        }

        foreach (var warning in OfColumns(request, map))
        {
            yield return warning;
        }
    }

    private static IEnumerable<Warning> OfColumns(TableRequest request, ColumnMap map)
    {
        var (table, header) = (request.Table.Name, map.Header);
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
        string[] unfilled =
        [
            .. request.Row.Fields.Where(field => !map.Has(field.Name) && request.Options.Mapping(field) is null).Select(field => field.Name)
                .Except(["value", "loss", "counts", "values", "id", "policy"]),
        ];
        if (request.IsObservations && unfilled.Contains("weight") && (ignored.Length > 0 || map.Has("loss")))
        {
            yield return new("unweighted", "No column is the weight, so every row counts alike."
                + (ignored.Length > 0 ? $" Not used: {Quote.List(ignored)}." : "") + " Name one with ?weight=COLUMN.");
        }
        else if (ignored.Length > 0 && unfilled.Length > 0)
        {
            yield return new(
                "columns-ignored", $"In {table}, {Quote.List(ignored)} went unused, while no column gave {string.Join(", ", unfilled)}. "
                + $"If one should, map it as in ?{unfilled[0]}=COLUMN.");
        }
    }
}
