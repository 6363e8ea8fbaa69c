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

    public override double? Stored(int column) => Value(column) switch { double number => number, int number => number, _ => null };

    public override ReadOnlySpan<char> Text(int column) => Value(column) switch
    {
        string text => text.AsSpan().Trim(),
        DateTime date when date == date.Date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        double number when double.IsInteger(number) && Zeros(column) is { } zeros => number.ToString(zeros, CultureInfo.InvariantCulture),
        null => column < Width ? Error(column) : "",
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    public override void Dispose()
    {
        // The workbook owns the reader.
    }

    private object? Value(int column) => column < Width ? reader.GetValue(column) : null;

    // A class code of 42 in the format 0000 is 0042.
    private string? Zeros(int column) => reader.GetNumberFormatString(column) is ['0', ..] format && format.Trim('0') == "" ? format : null;

    private string Error(int column) => reader.GetCellError(column) switch
    {
        null => "",
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        var error => $"#{error}!",
    };
}
