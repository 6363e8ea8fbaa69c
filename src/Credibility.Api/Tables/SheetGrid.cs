using System.Globalization;
using ExcelDataReader;

namespace Credibility.Api.Tables;

/// <summary>Rows of one sheet. A cell's text is what its user would have typed.</summary>
internal sealed class SheetGrid(Workbook workbook, IExcelDataReader reader, int mostColumns) : Grid
{
    private readonly Func<bool> _read = reader.Read;

    public override bool MoveNext()
    {
        Row++;
        var hasRow = workbook.Guard(_read);

        // Formatting alone can stretch a sheet to its last column. One past the limit is enough to refuse a real one.
        Width = Math.Min(reader.FieldCount, mostColumns + 1);
        return hasRow;
    }

    public override double? Stored(int column) => column < Width ? reader.GetValue(column) as double? ?? reader.GetValue(column) as int? : null;

    public override ReadOnlySpan<char> Text(int column) => column >= Width ? [] : reader.GetValue(column) switch
    {
        string text => text.AsSpan().Trim(),
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),

        // A class code of 42 in the format 0000 is 0042.
        double number when double.IsInteger(number) && reader.GetNumberFormatString(column) is ['0', ..] format && !format.AsSpan().ContainsAnyExcept('0') =>
            number.ToString(format, CultureInfo.InvariantCulture),
        null => reader.GetCellError(column) switch { null => "", CellError.NA => "#N/A", CellError.DIV0 => "#DIV/0!", var error => $"#{error}!" },
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public override void Dispose()
    {
        // The workbook owns the reader.
    }
}
