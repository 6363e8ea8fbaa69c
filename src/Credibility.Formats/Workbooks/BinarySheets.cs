using System.Globalization;
using Credibility.Formats.Text;
using ExcelDataReader;

namespace Credibility.Formats.Workbooks;

/// <summary>The sheets of an xls or xlsb workbook, by ExcelDataReader. Each can be read only while it is the current one.</summary>
internal static class BinarySheets
{
    public static IEnumerable<SheetEntry> Of(ArraySegment<byte> bytes, ReadContext context)
    {
        TextDecoding.RegisterCodePages();
        using var reader = ExcelReaderFactory.CreateReader(new WatchedStream(bytes.AsStream(), context.Cancellation));
        do
        {
            yield return new(reader.Name ?? "", reader.VisibleState is null or "visible", () => Read(reader, context));
        }
        while (reader.NextResult());
    }

    private static Sheet Read(IExcelDataReader reader, ReadContext context)
    {
        var sheet = new Sheet(context);
        var formats = new Dictionary<string, CellFormat>();
        sheet.Merged.AddRange((reader.MergeCells ?? []).Select(range => (range.FromColumn, range.FromRow + 1, range.ToRow + 1)));
        for (var number = 1; reader.Read(); number++)
        {
            context.Cancellation.ThrowIfCancellationRequested();

            // Formatting alone can stretch a sheet to its last column. One past the limit is enough to refuse a real one.
            for (var column = 0; column < Math.Min(reader.FieldCount, context.Limits.Columns + 1); column++)
            {
                if (reader.GetValue(column) is double or int)
                {
                    var code = reader.GetNumberFormatString(column) ?? "";
                    var format = formats.GetValueOrDefault(code) ?? (formats[code] = new(code));
                    sheet.Add(Convert.ToDouble(reader.GetValue(column), CultureInfo.InvariantCulture), format, number, column);
                }
                else
                {
                    sheet.Grid.Add(Text(reader, column).AsSpan().Trim());
                }
            }

            sheet.Grid.EndRow(number);
            if (reader.RowHeight == 0)
            {
                sheet.HiddenRows.Add(number);
            }
        }

        return sheet;
    }

    private static string? Text(IExcelDataReader reader, int column) => (reader.GetValue(column), reader.GetCellError(column)) switch
    {
        (DateTime time, _) => CellFormat.Text(time),

        // Text that the reader took for a date. What was typed is lost.
        (DateTimeOffset, _) => "#DATE?",
        (null, CellError.NA) => "#N/A",
        (null, CellError.DIV0) => "#DIV/0!",
        (null, { } error) => $"#{error}!",
        var (other, _) => Convert.ToString(other, CultureInfo.InvariantCulture),
    };
}
