using System.Text;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using nietras.SeparatedValues;

namespace Credibility.Formats.Grids;

/// <summary>Some whole lines of delimited text, split by Sep. Quotes are undone here, where a stray one can be noticed.</summary>
internal sealed class CsvRows(Upload upload, ArraySegment<byte> utf8, char delimiter, int linesBefore)
{
    private const int RowsToLookAt = 100;

    public Grid ToGrid(Arena memory, int rowsWanted)
    {
        upload.Context.Cancellation.ThrowIfCancellationRequested();
        var grid = new Grid(memory, upload.Context.Limits.Columns, rowsWanted < int.MaxValue ? 0 : utf8.Count);
        var hasQuotes = utf8.AsSpan().Contains((byte)'"');

        // Counted here: without a header, Sep gives its first two rows the same line number.
        var lines = linesBefore;
        try
        {
            using var reader = Sep.New(delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                .From(new StreamReader(utf8.AsStream(), Encoding.UTF8, false, 1 << 14));
            while (grid.Rows < rowsWanted && reader.MoveNext())
            {
                var row = reader.Current;
                var start = grid.Keep(row.Span);
                for (var column = 0; column < row.ColCount; column++)
                {
                    var cell = row[column].Span;
                    if (!hasQuotes && (cell.IsEmpty || (!char.IsWhiteSpace(cell[0]) && !char.IsWhiteSpace(cell[^1]))))
                    {
                        grid.Add(start, cell.Length);
                    }
                    else
                    {
                        grid.Add(Unquote(cell, grid, column));
                    }

                    start += cell.Length + 1;
                }

                grid.EndRow(++lines);
                lines += hasQuotes && row.Span.ContainsAny('\r', '\n') ? CsvText.Lines(row.Span) : 0;
            }
        }
        catch (NotSupportedException)
        {
            throw upload.Unreadable($"Row {lines + 1} runs on for millions of characters. Close its quote, or end its line.");
        }

        return grid;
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
}
