using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Totals;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>The rows under one header, taken through the stages in their order.</summary>
internal sealed class Block
{
    private readonly Upload _upload;

    /// <summary><c>firstIndex</c> is the place of its first row in the whole table.</summary>
    public Block(Upload upload, ColumnMap map, int firstIndex)
    {
        _upload = upload;
        Map = map;
        FirstIndex = firstIndex;
        (Body, DecimalMark) = ReadBody();
        if (!upload.Options.KeepsTotals && !Body.Findings.IsFull)
        {
            TotalRows.Remove(Body, upload.Context.Cancellation);
        }

        var conventions = new Conventions(upload, map, Body);
        conventions.Settle();
        Coded = conventions.Coded;
        Report = FileReports.Of(upload, map, Body, DecimalMark);
        Table = new FieldColumns(upload, map, Body).ToTable();
        new Blanks(upload, map, Body, Table).Settle();
        Refuse(Body.Findings.Faults);
    }

    public ColumnMap Map { get; }

    public int FirstIndex { get; }

    public Body Body { get; }

    public char? DecimalMark { get; }

    public IReadOnlyList<Slot> Coded { get; }

    public FileReport Report { get; }

    public ColumnTable Table { get; }

    /// <summary>What follows under another header, if anything does.</summary>
    public Source? Rest => Body.Findings.NextHeader is { } row ? Map.Header.Source.From(Body.LastPart, row) : null;

    // The first reading shows the decimal mark. A second is needed only if it is a comma, and some number reads both ways.
    private (Body Body, char? DecimalMark) ReadBody()
    {
        var body = new BodyReader(_upload, Map, _upload.Options.DecimalMark).Read();
        var mark = _upload.Options.DecimalMark ?? body.Findings.Marks.Settle(Map.Header.Source);
        if (body.Findings is { Marks.Doubt: { } doubt, IsFull: false } && mark != '.')
        {
            Refuse(mark is null ? [doubt, .. body.Findings.Faults] : []);
            body = new BodyReader(_upload, Map, mark).Read();
        }

        return (body, mark);
    }

    private void Refuse(List<CellFault> faults)
    {
        InputError Error(CellFault fault)
        {
            var layout = Array.FindIndex(Map.Layouts, layout => fault.Slot is not { } slot || layout.Of(slot.Field)!.Slots.Contains(slot));
            var field = fault.Slot is { Field.Name: var name } ? $".{name}" : "";
            return new(
                $"{_upload.Table.Name}[{FirstIndex + fault.Index * Map.Layouts.Length + layout}]{field}", SheetPrefix() + fault.Message);
        }

        if (faults.Count > 0)
        {
            var firstOfEachCell = faults.DistinctBy(fault => (fault.Index, (object?)fault.Slot ?? fault)).OrderBy(fault => fault.Index);
            throw new InvalidInputException([.. firstOfEachCell.Select(Error)]);
        }
    }

    /// <summary>Where several sheets are stacked, a row's number is not enough to find it.</summary>
    public string SheetPrefix() => _upload.StacksSheets ? $"sheet '{Map.Header.Source.Sheet}', " : "";
}
