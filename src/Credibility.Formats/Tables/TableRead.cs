using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>A table that has been read, and the way back from its rows to the file's.</summary>
internal sealed partial class TableRead(
    Upload upload, ColumnMap map, Body body, ColumnTable table, char? decimalMark, IReadOnlyList<Warning> warnings)
{
    public object Rows { get; } = upload.Table.IsColumnar ? table : table.ToRecords();

    public IReadOnlyList<Warning> Warnings { get; } = warnings;

    public FileReport Report { get; } = new()
    {
        Table = upload.Table.Name,
        Format = map.Header.Source.Format,
        Sheet = map.Header.Source.Sheet,
        Encoding = map.Header.Source.Encoding,
        Delimiter = map.Header.Source.Delimiter is { } delimiter ? TableOptions.NameOf(delimiter) : null,
        DecimalMark = decimalMark is { } mark ? TableOptions.NameOf(mark) : null,
        HeaderRow = map.Header.Row,
        Layout = map.IsWide ? "wide" : "long",
        Rows = body.Rows.Count,
        Columns = upload.Row.Where(field => map.Layouts[0].Of(field) is not null)
            .ToDictionary(field => field.Name, field => map.NameOf(map.ColumnsOf(field.Equals))),
        IgnoredColumns = [.. map.Ignored],
    };

    // Not the map itself, which would keep the file's bytes alive through the calculation.
    private (Layout[] Layouts, string[] Names, Buffer<int> Numbers) Origin { get; } = (map.Layouts, map.Header.Names, body.Rows);

    /// <summary>Adds the file's row and column to a fault that a method found in this table.</summary>
    public InputError Locate(InputError error)
    {
        if (RowPath().Match(error.Path) is not { Success: true, Groups: var path } || path["table"].Value != Report.Table)
        {
            return error;
        }

        int Number(string name) => path[name].Success ? int.Parse(path[name].Value, CultureInfo.InvariantCulture) : 0;
        var (row, layout) = Math.DivRem(Number("row"), Origin.Layouts.Length);
        var binding = Origin.Layouts[layout].Bindings.FirstOrDefault(candidate => candidate.Field.Name == path["field"].Value);
        var column = binding is null ? "" : $", column '{Origin.Names[binding.Columns[Number("item")]]}'";
        return error with { Message = $"row {Origin.Numbers[row]}{column}: {error.Message}" };
    }

    [GeneratedRegex(@"^(?<table>\w+)\[(?<row>\d+)\](\.(?<field>\w+)(\[(?<item>\d+)\])?)?")]
    private static partial Regex RowPath();
}
