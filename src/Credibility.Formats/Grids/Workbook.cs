using System.Globalization;
using System.IO.Compression;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using ExcelDataReader;

namespace Credibility.Formats.Grids;

/// <summary>An xlsx workbook, which offers each of its sheets. A cell's text is what its user would have typed.</summary>
internal static class Workbook
{
    public static ReadOnlySpan<byte> Signature => "PK\u0003\u0004"u8;

    /// <summary>Excel's older format, which an encrypted workbook also has.</summary>
    public static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static List<Source> Sources(Upload upload)
    {
        try
        {
            RequireRoom(upload);
            return Sheets(upload);
        }
        catch (Exception fault)
            when (fault is not (OutOfMemoryException or OperationCanceledException or RefusalException or InvalidInputException))
        {
            // The reader throws many kinds of exception on a damaged file.
            throw upload.Unreadable("The file is not a readable xlsx workbook. Save it again from Excel, or save it as CSV.");
        }
    }

    // The zip reader stops at an entry's declared size, so the declared sizes are the ones to limit.
    private static void RequireRoom(Upload upload)
    {
        var most = upload.Context.Limits.UnpackedWorkbookBytes;
        using var zip = new ZipArchive(upload.File.Bytes.AsStream());
        if (zip.Entries.Sum(entry => Math.Abs((double)entry.Length)) > most)
        {
            throw RefusalException.TooLarge("The workbook's unpacked size in bytes", most, nameof(ReadLimits.UnpackedWorkbookBytes));
        }
    }

    private static List<Source> Sheets(Upload upload)
    {
        TextDecoding.RegisterCodePages();
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(upload.File.Bytes.AsStream());
        List<string> names = [];
        List<Source> chosen = [];
        var asked = upload.Options.Sheet?.Trim();
        do
        {
            names.Add(reader.Name ?? "");
            if (asked is null
                ? reader.VisibleState is null or "visible"
                : names[^1].Trim().Equals(asked, StringComparison.OrdinalIgnoreCase))
            {
                var grid = Read(reader, upload.Context);
                chosen.Add(new("xlsx", [(_, _) => grid]) { Sheet = names[^1] });
            }
        }
        while (reader.NextResult());
        return chosen.Count > 0
            ? chosen
            : throw new InvalidInputException("sheet", $"sheet must name one of the workbook's sheets: {Quote.List(names)}");
    }

    private static Grid Read(IExcelDataReader sheet, ReadContext context)
    {
        var grid = new Grid(context.Memory, context.Limits.Columns);
        for (var number = 1; sheet.Read(); number++)
        {
            context.Cancellation.ThrowIfCancellationRequested();

            // Formatting alone can stretch a sheet to its last column. One past the limit is enough to refuse a real one.
            for (var column = 0; column < Math.Min(sheet.FieldCount, context.Limits.Columns + 1); column++)
            {
                if (sheet.GetValue(column) is double figure && double.IsFinite(figure))
                {
                    grid.Add(Text(sheet, column), figure);
                }
                else
                {
                    grid.Add(Text(sheet, column).AsSpan().Trim());
                }
            }

            grid.EndRow(number);
        }

        return grid;
    }

    private static string? Text(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        DateTime time => time.ToString(time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),

        // A class code of 42 in the format 0000 is 0042.
        double number when double.IsInteger(number) && sheet.GetNumberFormatString(column) is ['0', ..] zeros && zeros.Trim('0') == "" =>
            number.ToString(zeros, CultureInfo.InvariantCulture),
        null => sheet.GetCellError(column) switch { null => "", CellError.NA => "#N/A", CellError.DIV0 => "#DIV/0!", var e => $"#{e}!" },
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };
}
