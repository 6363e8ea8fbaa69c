using System.IO.Compression;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using ExcelDataReader.Exceptions;

namespace Credibility.Formats.Workbooks;

/// <summary>A workbook of any of Excel's formats, which offers the sheets that were asked for, or else the visible ones.</summary>
internal static class Workbook
{
    public static ReadOnlySpan<byte> ZipSignature => "PK\u0003\u0004"u8;

    /// <summary>That of xls, which an encrypted workbook also has.</summary>
    public static ReadOnlySpan<byte> OldSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes.StartsWith(ZipSignature) || bytes.StartsWith(OldSignature);

    public static List<Source> Sources(Upload upload)
    {
        try
        {
            var bytes = upload.File.Bytes;
            using var zip = bytes.AsSpan().StartsWith(ZipSignature) ? Unpack(upload) : null;
            var format = zip is null ? "xls" : zip.GetEntry("xl/workbook.bin") is null ? "xlsx" : "xlsb";
            return Chosen(
                upload, format, format == "xlsx" ? new XlsxPackage(zip!, upload.Context).Sheets : BinarySheets.Of(bytes, upload.Context));
        }
        catch (InvalidPasswordException)
        {
            throw upload.Unreadable($"The workbook has a password. Save it without one.");
        }
        catch (Exception fault)
            when (fault is not (OutOfMemoryException or OperationCanceledException or RefusalException or InvalidInputException))
        {
            // The readers throw many kinds of exception on a damaged file.
            throw upload.Unreadable($"The file is not a readable xlsx or xls workbook. Save it again from Excel, or save it as CSV.");
        }
    }

    private static ZipArchive Unpack(Upload upload)
    {
        // The zip reader stops at an entry's declared size, so the declared sizes are the ones to limit.
        var most = upload.Context.Limits.UnpackedWorkbookBytes;
        var zip = new ZipArchive(upload.File.Bytes.AsStream());
        if (zip.Entries.Sum(entry => Math.Abs((double)entry.Length)) > most)
        {
            throw RefusalException.TooLarge("The workbook's unpacked size in bytes", most, nameof(ReadLimits.UnpackedWorkbookBytes));
        }

        var other = zip.GetEntry("content.xml") is not null ? "an OpenDocument spreadsheet (ods)"
            : zip.GetEntry("[Content_Types].xml") is null ? "a zip archive"
            : null;
        return other is null ? zip : throw upload.NotRead(other);
    }

    private static List<Source> Chosen(Upload upload, string format, IEnumerable<SheetEntry> entries)
    {
        var asked = upload.Options.Sheet?.Trim();
        var listed = asked?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        static bool Is(string? name, string sheet) => sheet.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);

        List<string> names = [];
        List<Source> chosen = [];
        foreach (var entry in entries)
        {
            names.Add(entry.Name);
            if (asked is null or "*" ? entry.IsVisible : listed.Append(asked).Any(name => Is(name, entry.Name)))
            {
                var sheet = entry.Read();
                var grid = sheet.Unmerged();
                chosen.Add(new(format, [(_, _) => grid])
                {
                    Sheet = entry.Name,
                    HiddenRows = sheet.HiddenRows,
                    StruckCells = sheet.StruckCells,
                    CurrencyChanges = sheet.CurrencyChanges,
                });
            }
        }

        // A sheet's own name may hold a comma.
        return chosen.FindAll(source => Is(asked, source.Sheet!)) is [_, ..] whole ? whole
            : chosen.Count > 0 && (asked == "*" || listed.All(name => names.Exists(sheet => Is(name, sheet)))) ? chosen
            : throw InvalidInputException.At("sheet", $"`sheet` must name one of the workbook's sheets: {Quote.List(names)}");
    }
}
