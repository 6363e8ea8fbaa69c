using System.Text;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using Credibility.Formats.Workbooks;

namespace Credibility.Formats.Tables;

/// <summary>Tells what a file is from its bytes, whatever its name or its media type says.</summary>
internal static class FileKinds
{
    private const int HeadBytes = 1024;

    public static IEnumerable<Source> Sources(Upload upload) => upload.File.Bytes.AsSpan() switch
    {
        var bytes when Workbook.Is(bytes) => Workbook.Sources(upload),
        [0x1F, 0x8B, ..] => throw upload.Unreadable($"The file is packed with gzip. Unpack it first."),
        var bytes when Other(Head(bytes)) is { } kind => throw upload.NotRead(kind),
        _ => CsvText.Sources(upload),
    };

    public static bool IsJson(ReadOnlySpan<byte> bytes) => Head(bytes) is "" or ['{', ..];

    private static string Head(ReadOnlySpan<byte> bytes)
    {
        var (encoding, mark) = TextDecoding.Detect(bytes, charset: null);
        var lenient = Encoding.GetEncoding(encoding?.CodePage ?? Encoding.UTF8.CodePage);
        return lenient.GetString(bytes[mark..Math.Min(bytes.Length, HeadBytes)]).TrimStart();
    }

    private static string? Other(string head)
    {
        bool Has(params string[] signs) => signs.Any(sign => head.Contains(sign, StringComparison.OrdinalIgnoreCase));

        return head switch
        {
            ['<', ..] when Has("<html", "<table", "<!doctype html", "<meta ", "<style") && !Has("<workbook", "<office:") => "an HTML page",
            ['<', ..] when Has("<workbook") => "an XML Spreadsheet 2003 (SpreadsheetML)",
            ['<', '?', 'x', 'm', 'l', ..] => Has("<office:") ? "a flat OpenDocument spreadsheet (ods)" : "an XML document",
            _ when head.StartsWith("MIME-Version:", StringComparison.Ordinal) => "a web page saved as one file",
            ['%', 'P', 'D', 'F', '-', ..] => "a PDF document",
            ['P', 'A', 'R', '1', < ' ', ..] => "a Parquet file",
            _ => null,
        };
    }
}
