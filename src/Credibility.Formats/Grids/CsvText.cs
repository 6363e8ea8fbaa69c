using System.Buffers;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Grids;

/// <summary>Finds a text file's encoding, and offers it with each delimiter that it may have.</summary>
internal static partial class CsvText
{
    // Fixed, and not by the number of cores, so that every machine gives the same answer.
    private const int PartBytes = 250_000;

    public static IEnumerable<Source> Sources(Upload upload)
    {
        if (upload.Options.Sheet is not null)
        {
            throw InvalidInputException.At("sheet", $"`sheet` applies to a workbook, and {upload.Table.Name} is a text file");
        }

        var (text, encoding, warnings) = Decode(upload, upload.File);
        if (!text.AsSpan().TrimEnd("\r\n"u8).ContainsAny("\r\n"u8) && HoldsFigures(text))
        {
            throw upload.Unreadable(
                $"The file is one line with figures in it, so its line ends were lost. With curl, send it by --data-binary, and not by -d.");
        }

        var parts = Divide(text);
        var hasQuotes = text.AsSpan().Contains((byte)'"');
        var delimiters = (upload.Options.Delimiter ?? Announced(text)) is { } known ? [known] : TableOptions.AllDelimiters;
        return delimiters.Select(delimiter => new Source(
            "csv", [.. parts.Select(part => (Source.Part)new CsvRows(upload, part.Text, delimiter, part.LinesBefore).ToGrid)])
        {
            Encoding = encoding.WebName,
            Delimiter = delimiter,
            HasQuotes = hasQuotes,
            Warnings = warnings,
        });
    }

    /// <summary>The line ends in bytes or characters. A CRLF is one.</summary>
    public static int Lines<T>(ReadOnlySpan<T> text)
        where T : IBinaryInteger<T>
    {
        var (cr, lf) = (T.CreateTruncating('\r'), T.CreateTruncating('\n'));
        var returns = text.Count(cr);
        return text.Count(lf) + (returns == 0 ? 0 : returns - text.Count([cr, lf]));
    }

    private static (ArraySegment<byte> Text, Encoding Encoding, Warning[] Warnings) Decode(Upload upload, Content file)
    {
        var (known, mark) = TextDecoding.Detect(file.Bytes, upload.Options.Encoding ?? file.Charset);
        var encoding = known ?? Encoding.UTF8;
        var warnings = Array.Empty<Warning>();
        var text = TextDecoding.ToUtf8(file.Bytes[mark..], encoding);

        if (text is null && encoding is UTF8Encoding && StrayByte(file.Bytes) is { } stray)
        {
            throw upload.Unreadable(
                $"The file is UTF-8, but row {Lines<byte>(file.Bytes[..stray]) + 1} holds a byte that is not. Retype that row's text.");
        }

        // Some clients declare UTF-8 for any text, so that alone does not rule out Excel's default.
        if (text is null && mark == 0 && encoding is UTF8Encoding && upload.Options.Encoding is null)
        {
            encoding = TextDecoding.Windows1252;
            text = TextDecoding.ToUtf8(file.Bytes, encoding);
            warnings =
            [
                new(
                    Code.EncodingAssumed,
                    $"{upload.Table.Name} is not UTF-8, and was read as Windows-1252. If its labels look wrong, send `?encoding=<NAME>`.",
                    upload.Table.Name) { Place = new() { Table = upload.Table.Name } },
            ];
        }

        if (text is not { } valid)
        {
            throw upload.Unreadable(
                $"The file is not valid {encoding.WebName} text. Save it as CSV UTF-8, or name its encoding with `?encoding=<NAME>`.");
        }

        return valid.AsSpan().IndexOf((byte)0) is >= 0 and var nul
            ? throw upload.Unreadable(
                $"Row {Lines<byte>(valid[..nul]) + 1} holds a NUL byte, so the file is damaged or is not text. Save it as CSV or xlsx.")
            : (valid, encoding, warnings);
    }

    // Where the first bad byte is, if most of the text beyond ASCII is good UTF-8. Text in a code page almost never is.
    private static int? StrayByte(ReadOnlySpan<byte> text)
    {
        var balance = 0;
        var firstBad = default(int?);
        for (var at = 0; text[at..].IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var skipped;)
        {
            var isGood = Rune.DecodeFromUtf8(text[(at + skipped)..], out _, out var length) == OperationStatus.Done;
            (balance, firstBad) = isGood ? (balance + 1, firstBad) : (balance - 1, firstBad ?? at + skipped);
            at += skipped + length;
        }

        return balance >= 0 ? firstBad : null;
    }

    // A header alone is a table without rows, and may name a year or two.
    private static bool HoldsFigures(ReadOnlySpan<byte> line) =>
        Figure().IsMatch(Encoding.UTF8.GetString(line[..Math.Min(line.Length, 1 << 16)]));

    [GeneratedRegex(@"[,;\t|]""?\$?[0-9][0-9.]*""?[,;\t|]|[0-9]{5}|[0-9][A-Za-z]{2}|[a-z][0-9]{3}")]
    private static partial Regex Figure();

    // Excel's "sep=;" line, which then counts as a title row.
    private static char? Announced(ReadOnlySpan<byte> text) =>
        text.TrimStart((byte)'"') is { Length: > 4 } line && Ascii.EqualsIgnoreCase(line[..4], "sep="u8)
        && TableOptions.AllDelimiters.Contains((char)line[4])
            ? (char)line[4]
            : null;

    private static int LineLength(ReadOnlySpan<byte> text) => text.IndexOfAny("\r\n"u8) is >= 0 and var end
        ? end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1)
        : text.Length;

    // A part ends at a line end that is outside quotes.
    private static List<(ArraySegment<byte> Text, int LinesBefore)> Divide(ArraySegment<byte> text)
    {
        List<(ArraySegment<byte>, int)> parts = [];
        var lines = 0;
        do
        {
            var end = Math.Min(PartBytes, text.Count);
            var quotes = text.AsSpan(0, end).Count((byte)'"');
            do
            {
                var next = end + LineLength(text.AsSpan(end));
                quotes += text.AsSpan(end, next - end).Count((byte)'"');
                end = next;
            }
            while (quotes % 2 == 1 && end < text.Count);

            parts.Add((text[..end], lines));
            lines += Lines<byte>(text[..end]);
            text = text[end..];
        }
        while (text.Count > 0);

        return parts;
    }
}
