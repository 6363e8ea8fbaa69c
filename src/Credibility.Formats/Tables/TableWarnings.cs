using Credibility.Formats.Json;
using Credibility.Formats.Rows;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Says whatever was left out of a file, or assumed about it.</summary>
internal static class TableWarnings
{
    private const int LeastRowsOfAPlaceholder = 5;

    private static readonly (Incident Incident, Code Code, MarkedText What)[] Incidents =
    [
        (Incident.MissingObservation, Code.MissingObservations, $"observation(s) had an empty or NA figure, and were left out"),
        (Incident.BlankCell, Code.BlankCells, $"optional cell(s) were empty, and took their default"),
        (Incident.TotalRow, Code.TotalRowsSkipped, $"row(s) of totals or their summary were left out (`?totals=keep` reads them as data)"),
        (Incident.PossibleTotal, Code.PossibleTotalRow, $"row(s) that may be totals, or lie below the total, were read as data"),
        (Incident.NoteRow, Code.NoteRowsSkipped, $"row(s) with only a note or a heading were left out"),
        (Incident.RatioRow, Code.NoteRowsSkipped, $"row(s) of ratios under the triangle were left out"),
        (Incident.RepeatedHeader, Code.NoteRowsSkipped, $"row(s) that repeat the header were left out"),
        (Incident.HiddenRowRead, Code.HiddenRows,
            $"row(s) hidden by a filter or by hand were read (send `?hidden=skip` or `?hidden=keep`)"),
        (Incident.StruckRow, Code.StruckRows, $"row(s) are struck through, and were read as data (delete them if they are void)"),
        (Incident.MergedAmount, Code.MergedAmounts, $"amount(s) are merged with the cell above, and were counted in each row"),
        (Incident.BareNA, Code.MissingLabels,
            $"label(s) are a bare NA among quoted ones, as R writes a missing value, and were read as a group named NA"),
        (Incident.BareAmongPercents, Code.MixedPercents,
            $"cell(s) lack the percent sign that most of their column has, and were read as they stand"),
    ];

    public static IEnumerable<Warning> Of(Upload upload, List<Block> blocks, string[] rivalSheets)
    {
        var table = upload.Table.Name;
        var source = blocks[0].Map.Header.Source;
        List<Warning> warnings = [.. source.Warnings];
        foreach (var (incident, code, what) in Incidents)
        {
            if (blocks.Find(block => block.Body.Findings[incident].Count > 0) is { } first)
            {
                // Two searches may each doubt the same row.
                var count = blocks.Select(block => block.Body.Findings[incident])
                    .Sum(rows => incident == Incident.PossibleTotal ? rows.Distinct().Count() : rows.Count);
                var row = first.Body.Findings[incident].Min();
                warnings.Add(first.Warn(code, $"In {table}, {count} {what}; the first is in {first.SheetPrefix}row {row}.", row));
            }
        }

        if (upload.Options.Only is var (heading, label) && blocks.TrueForAll(block => block.Table.Count == 0))
        {
            warnings.Add(blocks[0].Warn(
                Code.NoRowsChosen,
                $"In {table}, no row has '{Quote.Short(label)}' under '{Quote.Short(heading)}'. Check its spelling, unless it has none."));
        }

        warnings.AddRange(RepeatedRows.In(blocks));
        warnings.AddRange(upload.Row.Where(field => field.IsAllOrNone && IsMixed(field, blocks)).Select(MixedDefaults.WarningOf));
        if (rivalSheets.Length > 0)
        {
            warnings.Add(blocks[0]
                .Warn(Code.OtherSheets, $"{table} came from the sheet '{source.Sheet}', but {Quote.List(rivalSheets)} would fit too, "
                + $"and went unread. Choose with `?sheet=<NAME>`, or stack them all with `?sheet=*`."));
        }

        if ((blocks.Count > 1 && !upload.StacksSheets)
            || blocks.Exists(block => block.Map.IsWide && block.Body.Findings[Incident.RepeatedHeader].Count > 0))
        {
            warnings.Add(blocks[^1].Warn(
                Code.BlocksStacked,
                $"{table} has another header, below the first or beside it, and the rows under all were read as one table. "
                    + $"If they are versions of the same rows, or other measures, send one block only."));
        }

        return warnings.Concat(blocks.SelectMany(
            block => OfLayout(block).Concat(new AmountWarnings(block).All).Concat(OfFigures(block))
                .Concat(UnusedColumns.Warnings(block)).Concat(SeveralRisks.In(block))))
            .Distinct();
    }

    // An observation without its weight is left out, and takes no default.
    private static bool IsMixed(Field field, List<Block> blocks)
    {
        Column[] columns =
            [.. blocks.SelectMany(block => block.Body.Columns).Where(column => column.Key.Field == field).Select(column => column.Value)];
        return columns.Any(column => column.MissingRows().Count < column.Count)
            && blocks.Exists(block => !block.Map.Has(field) || block.Body.Findings.Defaulted.Contains(field));
    }

    private static IEnumerable<Warning> OfLayout(Block block)
    {
        var (table, map) = (block.Upload.Table.Name, block.Map);
        var header = map.Header;
        if (header.HasRowNames)
        {
            yield return block.Warn(
                Code.RowNamesAssumed, $"Each row of {table} has one cell more than its header, so the first was taken for a row name.");
        }

        if (header.Above.Any(line => map.Used.All(column => line[column] != "") && map.Used.Any(column => CellText.IsNumber(line[column]))))
        {
            yield return block.Warn(
                Code.RowsAboveHeader, $"Rows above the header of {table} (row {header.Row}) look like data, and were left out.");
        }

        var marked = map.Layouts.Where(layout => layout.IsMarked).Select(layout => header.Names[layout.Bindings[0].Columns[0]]).ToArray();
        if (marked.Length > 0)
        {
            yield return block.Warn(
                Code.MarkedPeriods, $"In {table}, {Quote.List(marked)} has a mark after its period, and was read as a period like the "
                + $"others. If it is incomplete or an estimate, leave it out.", column: marked[0]);
        }
    }

    private static IEnumerable<Warning> OfFigures(Block block)
    {
        var table = block.Upload.Table.Name;
        var header = block.Map.Header;
        var findings = block.Body.Findings;

        if (block.DecimalMark == '.' && findings.Marks is { DoubtfulAmount: { } doubt } marks
            && (marks.Points == 0 || marks.HasMoneyInDoubt))
        {
            yield return block.Warn(Code.DecimalMarkAssumed, $"In {table}, the point was taken for the decimal mark. In {doubt.Text}.",
                doubt.Row, doubt.Column);
        }

        foreach (var slot in findings.CodedFlags)
        {
            var flag = (FlagAttribute)slot.Field.Role!;
            yield return block.Warn(Code.CodesAssumed,
                $"In {table}, '{header.Names[slot.Column]}' was read as {flag.Codes}, where {flag.Code} means `{slot.Field.Name}`.",
                column: header.Names[slot.Column]);
        }

        foreach (var (slot, column) in block.Body.Columns.Where(column => column.Key.Field.Role is LinkAttribute))
        {
            var links = (LabelColumn)column;
            var commonest = links.Numbers.Span.ToArray().Where(link => link != LabelColumn.None).CountBy(link => link).DefaultIfEmpty()
                .MaxBy(link => link.Value);
            if (findings[Incident.ZeroLink].Count > 0)
            {
                yield return block.Warn(Code.PlaceholderLabel,
                    $"In {table}, a 0 in '{header.Names[slot.Column]}' was read as no {slot.Field.Name}. If it is one, rename it.",
                    findings[Incident.ZeroLink].Min(), header.Names[slot.Column]);
            }

            if (commonest.Value >= LeastRowsOfAPlaceholder
                && (2 * commonest.Value > links.Count || !CellText.HasDigit(links.Labels[commonest.Key])))
            {
                yield return block.Warn(
                    Code.PlaceholderLabel, $"In {table}, {commonest.Value} of {links.Count} rows were read as the one {slot.Field.Name} "
                    + $"'{Quote.Short(links.Labels[commonest.Key])}'. If that means none, leave those cells empty.",
                    column: header.Names[slot.Column]);
            }
        }
    }
}
