using System.Buffers;
using Credibility.Formats.Grids;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Tells rows of data from labelled totals, footnotes and rows whose cells have slipped.</summary>
internal sealed class RowSorter(Upload upload, ColumnMap map, Grid grid, Findings findings)
{
    private static readonly string[] TotalWords =
        ["total", "totals", "grand total", "subtotal", "subtotals", "sub-total", "sub total", "sum", "summe", "gesamt", "totaal", "totale"];

    private static readonly SearchValues<string> Hints =
        SearchValues.Create(["tota", "sum", "gesamt", "all", "average", "mean"], StringComparison.OrdinalIgnoreCase);

    // A time column can say "Total" too.
    private readonly int[] _labelColumns = map.ColumnsOf(field => field.IsText || field.Role is PeriodAttribute);
    private readonly int _leastWidth = map.ColumnsOf(field => upload.IsFigure(field) || field.IsRequired).Max() + 1;
    private readonly bool _keepsTotals = upload.Options.KeepsTotals;
    private readonly bool _takesNotes = upload.IsObservations && !map.IsWide && map.Used.Count > 2;
    private readonly bool _needsLabels = map.Slots.Any(slot => slot.Field is { IsText: true, IsRequired: true });
    private readonly List<int> _data = new(grid.Rows);

    public List<int> DataRows()
    {
        var mayHoldAnything = grid.StrayQuotes.Count > 0 || grid.AllText.ContainsAny(Hints);
        var (headerRow, named) = (map.Header.Row, map.Header.Names.Length);
        for (var row = 0; row < grid.Rows && !findings.IsFull; row++)
        {
            var isPlain = !mayHoldAnything && grid.Width(row) == named && grid.Filled(row) == named;
            if (grid.Number(row) > headerRow && (isPlain || IsData(row)))
            {
                _data.Add(row);
            }
        }

        return _data;
    }

    private static bool IsTotalWord(ReadOnlySpan<char> text) =>
        TotalWords.Contains(text.Trim(":*. ").ToString(), StringComparer.OrdinalIgnoreCase);

    private static bool MentionsTotal(ReadOnlySpan<char> text) =>
        text.Contains("total", StringComparison.OrdinalIgnoreCase) || text is "All" or "Overall" or "Average" or "Mean";

    // Excel's subtotals: "North Total" under the rows of North.
    private static bool IsSubtotalOf(ReadOnlySpan<char> text, ReadOnlySpan<char> label) =>
        !label.IsEmpty && text.Length > label.Length + 1
        && ((text.StartsWith(label) && text[label.Length] == ' ' && IsTotalWord(text[label.Length..]))
            || (text.EndsWith(label) && text[^(label.Length + 1)] == ' ' && IsTotalWord(text[..^label.Length])));

    private bool IsData(int row)
    {
        if (grid.StrayQuotes.TryGetValue(row, out var column))
        {
            return Fail(row, $"has a stray quote in cell {column + 1}; close it, or put the cell in quotes and double the one inside");
        }

        var first = grid.NextFilled(row, 0);
        if (!_keepsTotals && IsTotal(row, first))
        {
            findings[Incident.TotalRow].Add(grid.Number(row));
            return false;
        }

        if (_takesNotes && grid.Filled(row) == 1 && grid.Text(row, first).ContainsAny(' ', '#'))
        {
            findings[Incident.NoteRow].Add(grid.Number(row));
            return false;
        }

        return !map.Header.Source.IsText || HasItsWidth(row) || Fail(
            row,
            $"has {grid.Width(row)} cells, and the header {map.Header.Names.Length}; "
            + (grid.Width(row) < _leastWidth ? "check that the file is whole" : "put quotes around a cell that holds the delimiter"));
    }

    private bool HasItsWidth(int row)
    {
        var (width, named) = (grid.Width(row), map.Header.Names.Length);

        // An unquoted 1,200 pushes every later cell along, and an empty last column would hide that.
        return width <= named
            ? width >= _leastWidth
            : grid.NextFilled(row, named) == width
                && (width <= map.Header.UsualWidth || _leastWidth == named || grid.Text(row, named - 1).IsEmpty);
    }

    private bool IsTotal(int row, int firstFilled)
    {
        var (blanks, mentions) = (0, false);
        foreach (var column in _labelColumns)
        {
            var text = grid.Text(row, column);
            blanks += text.IsEmpty ? 1 : 0;

            // A short code or a year is no total, and most labels are one of those.
            if (text.IsEmpty || (text.Length <= 7 && char.IsAsciiDigit(text[^1]) && !text.Contains(' ')) || !text.ContainsAny(Hints))
            {
                continue;
            }

            if (IsTotalWord(text) || (_data.Count > 0 && IsSubtotalOf(text, grid.Text(_data[^1], column))))
            {
                return true;
            }

            mentions |= MentionsTotal(text);
        }

        // "Total Logistics" is a name on a row like any other, and "Total 2021" a total on a row that lacks a label.
        if (mentions && (blanks == 0 || !_needsLabels))
        {
            findings[Incident.PossibleTotal].Add(grid.Number(row));
            return false;
        }

        return mentions || (blanks == _labelColumns.Length && IsTotalWord(grid.Text(row, firstFilled)));
    }

    private bool Fail(int row, string complaint)
    {
        findings.Faults.Add(new(_data.Count, null, $"row {grid.Number(row)} {complaint}"));
        return false;
    }
}
