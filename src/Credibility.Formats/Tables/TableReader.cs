using Credibility.Formats.Grids;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>The stages that take a file to a table, in their order.</summary>
internal static class TableReader
{
    public static TableRead Read(Upload upload)
    {
        var sources = Source.Of(upload);
        var headers = Header.OfEach(sources, upload);
        var map = new ColumnMap(upload, headers[0]);
        var (body, decimalMark) = ReadBody(upload, map);
        var table = new FieldColumns(upload, map, body).ToTable();
        new Blanks(upload, map, body, table).Settle();
        Refuse(upload, map, body.Findings.Faults);
        RequireWholeCounts(upload, map, body);
        return new(upload, map, body, table, decimalMark, [.. TableWarnings.Of(upload, map, body, headers)]);
    }

    // The first reading shows the decimal mark. A second is needed only if it is a comma, and some number reads both ways.
    private static (Body Body, char? DecimalMark) ReadBody(Upload upload, ColumnMap map)
    {
        var body = Body.Read(upload, map, upload.Options.DecimalMark);
        var mark = upload.Options.DecimalMark ?? body.Findings.Marks.Settle(map.Header.Source);
        if (body.Findings is { Marks.Doubt: { } doubt, Faults: [] } && mark != '.')
        {
            Refuse(upload, map, mark is null ? [doubt] : []);
            body = Body.Read(upload, map, mark);
        }

        return (body, mark);
    }

    // Columns named for components are taken as totals. Fractions suggest ratios, which would be divided by the weight a second time.
    private static void RequireWholeCounts(Upload upload, ColumnMap map, Body body)
    {
        if (upload.Measures is not [{ IsList: true } counts, var ratios] || upload.Options.Mapping(counts) is not null)
        {
            return;
        }

        foreach (var slot in map.Slots.Where(slot => slot.Field == counts))
        {
            var numbers = ((NumberColumn)body.Columns[slot]).Values;
            foreach (var row in Enumerable.Range(0, numbers.Count)
                .Where(row => !double.IsInteger(numbers[row]) && !double.IsNaN(numbers[row])))
            {
                var columns = string.Join(',', upload.Names(counts)!);
                var message = $"row {body.Rows[row]}, column '{map.Header.Names[slot.Column]}': is not a whole number; "
                    + $"send ?{ratios.Name}={columns} if they are per unit of weight, or else ?{counts.Name}={columns}";
                Refuse(upload, map, [new(row, slot, message)]);
            }
        }
    }

    private static void Refuse(Upload upload, ColumnMap map, List<CellFault> faults)
    {
        string Path(CellFault fault)
        {
            var layout = Array.FindIndex(map.Layouts, layout => fault.Slot is not { } slot || layout.Of(slot.Field)!.Slots.Contains(slot));
            var field = fault.Slot is { Field.Name: var name } ? $".{name}" : "";
            return $"{upload.Table.Name}[{fault.Index * map.Layouts.Length + layout}]{field}";
        }

        if (faults.Count > 0)
        {
            var firstOfEachCell = faults.DistinctBy(fault => (fault.Index, (object?)fault.Slot ?? fault)).OrderBy(fault => fault.Index);
            throw new InvalidInputException([.. firstOfEachCell.Select(fault => new InputError(Path(fault), fault.Message))]);
        }
    }
}
