using System.Text;
using Credibility.Api.Problems;
using Credibility.Api.Reading;
using nietras.SeparatedValues;

namespace Credibility.Api.Tables;

/// <summary>Rows of delimited text, split by Sep. Quotes are undone here, where a stray one can be refused.</summary>
internal sealed class CsvGrid : Grid
{
    private readonly TableRequest _request;
    private readonly SepReader _reader;
    private readonly char _delimiter;
    private readonly bool _hasQuotes;

    // Counted here: without a header, Sep gives its first two rows the same line number.
    private int _lines;

    public CsvGrid(TableRequest request, ArraySegment<byte> utf8, char delimiter, int linesBefore, bool hasQuotes)
    {
        (_request, _delimiter, _lines, _hasQuotes) = (request, delimiter, linesBefore, hasQuotes);
        var text = new StreamReader(utf8.AsStream(), Encoding.UTF8, false, 1 << 14);
        try
        {
            _reader = Sep.New(delimiter).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
        }
        catch (NotSupportedException)
        {
            throw RowTooLong();
        }
    }

    /// <summary>
    /// The first cell of the current row whose quotes swallow a delimiter or a line end without enclosing the cell, or -1.
    /// </summary>
    public int StrayQuote { get; private set; } = -1;

    public override bool MoveNext()
    {
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw RowTooLong();
        }

        var row = _reader.Current;
        (Row, Width, StrayQuote) = (++_lines, row.ColCount, -1);
        _lines += _hasQuotes && row.Span.ContainsAny('\r', '\n') ? CsvText.Lines(row.Span) : 0;
        for (var column = 0; _hasQuotes && column < Width && StrayQuote < 0; column++)
        {
            var cell = row[column].Span;
            StrayQuote = cell.ContainsAny(_delimiter, '\r', '\n') && !IsQuoted(cell.Trim()) ? column : -1;
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int column)
    {
        var cell = column < Width ? _reader.Current[column].Span.Trim() : [];
        return _hasQuotes ? Unquote(cell) : cell;
    }

    public override void Dispose() => _reader.Dispose();

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        if (IsQuoted(cell))
        {
            cell = cell[1..^1].Trim();
            cell = cell.Contains('"') ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
        }

        // ="0042" is how an export makes Excel keep leading zeros.
        return cell is ['=', '"', .. var text, '"'] ? text : cell;
    }

    private RefusalException RowTooLong() =>
        _request.Unreadable($"Row {_lines + 1} runs on for millions of characters. Close its quote, or end its line.");
}
