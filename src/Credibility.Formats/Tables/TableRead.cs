using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>A table that has been read, and the way back from its rows to the file's.</summary>
internal sealed partial class TableRead
{
    // Not the blocks themselves, which would keep the file's bytes alive through the calculation.
    private readonly (int FirstIndex, string SheetPrefix, FilePlace Place, Layout[] Layouts, string[] Names, Buffer<int> Rows)[] _origins;

    public TableRead(Upload upload, List<Block> blocks, IReadOnlyList<Warning> warnings)
    {
        _origins = [.. blocks.Select(
            block => (block.FirstIndex, block.SheetPrefix, block.PlaceOf(), block.Map.Layouts, block.Map.Header.Names, block.Body.Rows))];
        var table = blocks is [var only] ? only.Table : ColumnTable.Of(upload.Table, upload.Context.Memory);
        foreach (var block in blocks.Where(block => block.Table != table))
        {
            table.Append(block.Table);
            upload.RequireRoom(table.Count);
        }

        Rows = upload.Table.IsColumnar ? table : ((RecordTable)table).ToRecords();
        Reports = [.. blocks.Select(block => FileReports.Of(upload, block.Map, block.Body, block.DecimalMark))];
        Field = upload.Table;
        Warnings = warnings;
    }

    public Field Field { get; }

    public object Rows { get; }

    /// <summary>If its dates could be read both ways: the first that differs, and its rows with the day first.</summary>
    public (InputError Doubt, object Rows)? DayFirst { get; init; }

    /// <summary>A sentence that names the rows left out as totals or notes, if there are any.</summary>
    public MarkedText? LeftOutNote
    {
        get
        {
            LeftOutRows[] kinds = [.. Reports.SelectMany(report => report.LeftOut).Where(rows => rows.IsAmongData)];
            var listed = kinds.Take(3)
                .Select(kind => $"{string.Join(", ", kind.Rows.Take(5))}{(kind.Rows.Count > 5 ? "…" : "")} ({kind.Reason})");
            MarkedText remedy = kinds.Any(kind => kind.Reason == "total") ? $" `?totals=keep` reads totals as data." : (MarkedText)$"";
            return kinds is [] ? null : (MarkedText)$"In {Field.Name}, these rows were left out: {string.Join("; ", listed)}.{remedy}";
        }
    }

    /// <summary>One for each block.</summary>
    public IReadOnlyList<FileReport> Reports { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Adds the file's row and column to a fault that a method found in this table.</summary>
    public InputError Locate(InputError error) =>
        Find(error.Path) is var (place, prefix) ? error.Saying($"{prefix}: {error.Text}") with { Place = place } : error;

    /// <summary>The same, for a warning.</summary>
    public Warning Locate(Warning warning) => Find(warning.Path ?? "") is var (place, prefix)
        ? warning.Saying($"In {Field.Name}, {prefix}: {warning.Text}") with { Place = place }
        : warning;

    // The place of a path's row, as data and in words.
    private (FilePlace Place, string Words)? Find(string wanted)
    {
        if (RowPath().Match(wanted) is not { Success: true, Groups: var path } || path["table"].Value != Field.Name)
        {
            return null;
        }

        int Number(string name) => path[name].Success ? int.Parse(path[name].Value, CultureInfo.InvariantCulture) : 0;
        var origin = _origins.Last(block => block.FirstIndex <= Number("row"));
        var (row, layout) = Math.DivRem(Number("row") - origin.FirstIndex, origin.Layouts.Length);
        var binding = Array.Find(origin.Layouts[layout].Bindings, candidate => candidate.Field.Name == path["field"].Value);
        var place = origin.Place with
        {
            Row = origin.Rows[row],
            Column = binding is null ? null
            : origin.Names[binding.Columns[Number("item")]]
        };
        return (place, $"{origin.SheetPrefix}row {place.Row}{(place.Column is null ? "" : $", column '{place.Column}'")}");
    }

    [GeneratedRegex(@"^(?<table>\w+)\[(?<row>\d+)\](\.(?<field>\w+)(\[(?<item>\d+)\])?)?")]
    private static partial Regex RowPath();
}
