using System.Text.RegularExpressions;
using Credibility.Formats.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Color = System.Drawing.Color;

namespace Credibility.Formats.Writing;

/// <summary>A cell to write. With a formula, the value is saved as its result, for readers that do not calculate.</summary>
internal readonly record struct SheetCell(object? Value, string Format = "General", string? Formula = null);

/// <summary>A sheet to write. Its rows are made as they are written, and may reuse one array.</summary>
internal sealed record SheetContent(string Name, IReadOnlyList<(string Heading, int Width)> Columns, IEnumerable<SheetCell[]> Rows);

/// <summary>Streams sheets as an xlsx workbook. Text is always a text cell, so no label can run as a formula or become a number.</summary>
internal sealed partial class XlsxWriter
{
    /// <summary>Excel's limits, less the header.</summary>
    public const int MostRows = 1_048_575;
    public const int MostColumns = 16_384;

    // Excel holds 32,767 characters in a cell, and a cut text says so.
    private const int LongestText = 32_700;

    // Some readers, such as exceljs, need each cell's address.
    private static readonly SpreadCheetahOptions Options =
        new()
        {
            CompressionLevel = SpreadCheetahCompressionLevel.Fastest,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true
        };

    private readonly Spreadsheet _workbook;
    private readonly Dictionary<(string Format, bool IsLive), StyleId> _styles = [];
    private (string Format, StyleId Style)[] _stylesAbove = [];

    private XlsxWriter(Spreadsheet workbook) => _workbook = workbook;

    public static void Write(IEnumerable<SheetContent> sheets, Stream output, CancellationToken cancellation)
    {
        using var workbook = Spreadsheet.CreateNewAsync(output, Options, cancellation).AsTask().GetAwaiter().GetResult();
        var writer = new XlsxWriter(workbook);
        foreach (var sheet in sheets)
        {
            writer.Add(sheet, cancellation);
        }

        Wait(workbook.FinishAsync(cancellation));
    }

    // The caller has a thread of its own. Awaiting would move the rest of the work to the pool.
    private static void Wait(ValueTask task)
    {
        if (!task.IsCompletedSuccessfully)
        {
            task.AsTask().GetAwaiter().GetResult();
        }
    }

    // A spreadsheet reads _x0041_ as the letter A, and XML has no control characters. ECMA-376, part 1, 22.9.2.19.
    private static string Escaped(string text) => NeedsEscape().Replace(
        text.Length > LongestText ? $"{Quote.Short(text, LongestText)} (cut to fit; the JSON result has it all)" : text,
        match => $"_x{(int)match.Value[0]:X4}_");

    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]")]
    private static partial Regex NeedsEscape();

    private void Add(SheetContent sheet, CancellationToken cancellation)
    {
        var options = new WorksheetOptions { FrozenRows = 1, FrozenColumns = 1 };
        foreach (var (index, column) in sheet.Columns.Index())
        {
            options.Column(index + 1).Width = column.Width;
        }

        var heading = _workbook.AddStyle(new()
        {
            Font = { Bold = true },
            Fill = { Color = Color.Gainsboro },
            Alignment = { WrapText = true, Horizontal = HorizontalAlignment.Center },
        });
        Wait(_workbook.StartWorksheetAsync(sheet.Name, options, cancellation));
        Wait(_workbook.AddHeaderRowAsync(sheet.Columns.Select(column => Escaped(column.Heading)).ToArray(), heading, cancellation));
        var cells = new Cell[sheet.Columns.Count];
        _stylesAbove = new (string, StyleId)[cells.Length];
        foreach (var row in sheet.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < row.Length; column++)
            {
                cells[column] = CellOf(row[column], column);
            }

            Wait(_workbook.AddRowAsync(cells.AsMemory(0, row.Length), cancellation));
        }
    }

    private Cell CellOf(SheetCell cell, int column) => cell.Value switch
    {
        double number => Number(number, cell, column),
        string text => new(Escaped(text), StyleIn(column, "@")),
        decimal money => Number((double)money, cell, column),
        int count => Number(count, cell, column),
        bool flag => new(flag),
        Enum option => new(option.WireName()),
        DateOnly date => new(date.ToString("O"), StyleIn(column, "@")),
        _ => default,
    };

    private Cell Number(double number, SheetCell cell, int column) => cell.Formula is null
        ? new(number, StyleIn(column, cell.Format))
        : new(new Formula(cell.Formula), number, Style(cell.Format, isLive: true));

    // A cell nearly always has the format of the one above, which saves looking it up.
    private StyleId StyleIn(int column, string format)
    {
        if (_stylesAbove[column].Format != format)
        {
            _stylesAbove[column] = (format, Style(format));
        }

        return _stylesAbove[column].Style;
    }

    private StyleId Style(string format, bool isLive = false) => _styles.TryGetValue((format, isLive), out var known)
        ? known
        : _styles[(format, isLive)] = _workbook.AddStyle(
            new()
            {
                Format = format == "General" ? null : NumberFormat.Custom(format),
                Fill = { Color = isLive ? Color.AliceBlue : null }
            });
}
