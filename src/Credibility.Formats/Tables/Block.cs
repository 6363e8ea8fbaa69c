using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Text;
using Credibility.Formats.Totals;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>The rows under one header, as they were read and as a table.</summary>
/// <param name="Upload">The file.</param>
/// <param name="Map">Its header's columns.</param>
/// <param name="FirstIndex">The place of its first row in the whole table.</param>
/// <param name="Body">Its rows, with all that was found.</param>
/// <param name="DecimalMark">The mark that its numbers showed or were given.</param>
/// <param name="Table">The fields' columns.</param>
internal sealed record Block(Upload Upload, ColumnMap Map, int FirstIndex, Body Body, char? DecimalMark, ColumnTable Table)
{
    /// <summary>What follows under another header, if anything does.</summary>
    public Source? Rest => Body.Findings.NextHeader is { } row ? Map.Header.Source.From(Body.LastPart, row) : null;

    /// <summary>Where several sheets are stacked, a row's number is not enough to find it.</summary>
    public string SheetPrefix => Upload.StacksSheets ? $"sheet '{Map.Header.Source.Sheet}', " : "";

    /// <summary>The stages, in their order.</summary>
    public static Block Read(Upload upload, ColumnMap map, int firstIndex)
    {
        MeasureRows.Refuse(upload, map);
        var (rows, decimalMark) = ReadBody(upload, map);
        // A triangle's cells often repeat or double the one before, so there arithmetic cannot tell a total.
        var data = upload.Options.KeepsTotals || rows.Findings.IsFull || upload.Age is not null
            ? rows : TotalRows.Without(upload, map.Header, rows);
        var settled = new Conventions(upload, map, data).Settle();
        var (withBlanks, inSums) = new FieldColumns(upload, map, settled).ToTable();
        var (table, inBlanks) = new Blanks(upload, map, settled, withBlanks).Settle();
        PeriodEnds.AddStarts(upload, map, table);
        var block = new Block(upload, map, firstIndex, settled.With(inSums).With(inBlanks), decimalMark, table);
        return block.Body.Findings.Faults is [_, ..] faults
            ? throw new InvalidInputException(
                [.. faults.DistinctBy(fault => (fault.Index, (object?)fault.Slot ?? fault)).OrderBy(fault => fault.Index)
                    .Select(block.ErrorOf)])
            : block;
    }

    /// <summary>The cells of a column that was not read, in the rows of data. It reads the file again, so ask only with cause.</summary>
    public LabelColumn CellsOf(int column)
    {
        var cells = new LabelColumn(Upload.Context.Memory, new(), Body.Rows.Count);
        foreach (var part in Map.Header.Source.Parts.TakeWhile(_ => cells.Count < Body.Rows.Count))
        {
            using var scratch = new Arena();
            var grid = part(scratch);
            for (var row = 0; row < grid.Rows && cells.Count < Body.Rows.Count; row++)
            {
                if (grid.Number(row) == Body.Rows[cells.Count])
                {
                    cells.Add(CellText.IsMissing(grid.Text(row, column)) ? null : grid.Text(row, column).ToString());
                }
            }
        }

        return cells;
    }

    public FilePlace PlaceOf(int? row = null, string? column = null) =>
        new() { Table = Upload.Table.Name, Sheet = Map.Header.Source.Sheet, Row = row, Column = column };

    /// <summary>A warning about this block, or about one of its rows or columns.</summary>
    public Warning Warn(Code code, MarkedText text, int? row = null, string? column = null) =>
        new(code, text, Upload.Table.Name) { Place = PlaceOf(row, column) };

    public InputError ErrorOf(CellFault fault)
    {
        var layout = Array.FindIndex(Map.Layouts, layout => fault.Slot is not { } slot || layout.Of(slot.Field)!.Slots.Contains(slot));
        var field = fault.Slot is { Field.Name: var name } ? $".{name}" : "";
        var path = $"{Upload.Table.Name}[{FirstIndex + fault.Index * Map.Layouts.Length + layout}]{field}";
        return InputError.At(path, $"{SheetPrefix}{fault.Text}") with { Place = PlaceOf(fault.Row, fault.Column) };
    }

    // The first reading shows the decimal mark. A second is needed only if it is a comma, and some number reads both ways.
    private static (Body Body, char? DecimalMark) ReadBody(Upload upload, ColumnMap map)
    {
        var body = new BodyReader(upload, map, upload.Options.DecimalMark).Read();
        var mark = upload.Options.DecimalMark ?? body.Findings.Marks.Settle(map.Header);
        if (body.Findings is not { Marks.Doubt: { } doubt, IsFull: false } || mark == '.')
        {
            return (body, mark);
        }

        return (mark is null ? body.With(new() { Faults = { doubt } }) : new BodyReader(upload, map, mark).Read(), mark);
    }
}
