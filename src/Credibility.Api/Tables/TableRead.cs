using System.Globalization;
using System.Text.RegularExpressions;

namespace Credibility.Api.Tables;

/// <summary>A table that has been read, and the way back from its rows to the file's.</summary>
internal sealed partial class TableRead(ColumnMap map, Rows rows, char? decimalMark, IReadOnlyList<Warning> warnings)
{
    public object Rows { get; } = rows.Items;

    public IReadOnlyList<Warning> Warnings { get; } = warnings;

    public FileReport Report { get; } = map.Header.Source.Report with
    {
        DecimalMark = decimalMark is { } mark ? TableOptions.NameOf(mark) : null,
        HeaderRow = map.Header.Row,
        Layout = map.IsWide ? "wide" : "long",
        Rows = rows.Numbers.Count,
        Columns = map.Bindings.GroupBy(binding => binding.Field).OrderBy(field => field.Key.Index)
            .ToDictionary(field => field.Key.Name, field => map.NameOf(field.SelectMany(binding => binding.Columns).Distinct())),
        IgnoredColumns = [.. map.Ignored],
    };

    // Not the map itself, which would keep the file's bytes alive through the calculation.
    private (Layout[] Layouts, string[] Names, RowNumbers Numbers) Origin { get; } = (map.Layouts, map.Header.Names, rows.Numbers);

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
