using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using nietras.SeparatedValues;

namespace Credibility.Formats.Grids;

/// <summary>Some whole lines of delimited text, split by Sep. Quotes are undone here, where a stray one can be noticed.</summary>
internal sealed class CsvRows(Upload upload, ArraySegment<byte> utf8, char delimiter, int linesBefore)
{
    private const int RowsToLookAt = 100;

    // Within the longest row that Sep takes. Only a row that runs on makes a part so long.
    private const int MostBytes = 15 << 20;

    // Text of these alone has no quote or space to take off.
    private static readonly SearchValues<byte> Visible =
        SearchValues.Create([.. "\r\n"u8, .. Enumerable.Range('#', '~' - '#' + 1).Select(code => (byte)code)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Grid ToGrid(Arena memory, int rowsWanted)
    {
        upload.Context.Cancellation.ThrowIfCancellationRequested();
        var bytes = utf8[..Math.Min(utf8.Count, MostBytes)];
        var grid = new Grid(memory, upload.Context.Limits.Columns, bytes.Count);
        var text = grid.Keep(bytes);
        var hasQuotes = text.Contains('"');
        var isTidy = !bytes.AsSpan().ContainsAnyExcept(Visible);
        using var reader = Sep.New(delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(new StreamReader(bytes.AsStream(), Encoding.UTF8, false, 1 << 14));

        // Counted here: without a header, Sep gives its first two rows the same line number.
        var line = linesBefore + 1;
        var start = text is ['\uFEFF', ..] ? 1 : 0;
        while (grid.Rows < rowsWanted && reader.MoveNext())
        {
            // The grid has the same text as Sep, so a cell's length says where it is.
            var row = reader.Current;
            var cells = grid.Extend(row.ColCount);
            for (var column = 0; column < cells.Length; column++)
            {
                var length = row[column].Span.Length;
                cells[column] = new(start, length);
                start += length + 1;
            }

            if (!isTidy)
            {
                Tidy(grid, cells, hasQuotes);
            }

            grid.EndRow(start < text.Length || bytes.Count == utf8.Count ? line : throw RunsOn(line));
            line += hasQuotes ? 1 + CsvText.Lines(row.Span) : 1;
            start += start < text.Length && text[start] == '\n' && text[start - 1] == '\r' ? 1 : 0;
        }

        return grid;
    }

    private void Tidy(Grid grid, Span<Grid.Cell> cells, bool hasQuotes)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            var cell = grid.AllText.Slice(cells[column].Start, cells[column].Length);
            if (hasQuotes || (!cell.IsEmpty && (char.IsWhiteSpace(cell[0]) || char.IsWhiteSpace(cell[^1]))))
            {
                cells[column] = grid.Keep(Unquote(cell, grid, column));
            }
        }
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> written, Grid grid, int column)
    {
        var cell = written.Trim();
        if (cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            cell = inner.Contains('"') ? inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner.Trim();
            if (grid.Rows < RowsToLookAt && !inner.ContainsAny(delimiter, '"', '\n'))
            {
                grid.QuotedColumns.Add(column);
            }
        }
        else if (cell is "NA")
        {
            grid.BareNAs.Add((grid.Rows, column));
        }
        else if (written.ContainsAny(delimiter, '\r', '\n'))
        {
            grid.StrayQuotes.TryAdd(grid.Rows, column);
        }

        // ="0042" is how an export makes Excel keep leading zeros.
        return cell is ['=', '"', .. var text, '"'] ? text : cell;
    }

    private RefusalException RunsOn(int line) =>
        upload.Unreadable($"Row {line} runs on for millions of characters. Close its quote, or end its line.");
}
