using System.Buffers;

namespace Credibility.Api.Tables;

/// <summary>Tells rows of data from empty rows, totals, footnotes and rows whose cells have slipped.</summary>
internal sealed class RowScreen
{
    private static readonly string[] TotalWords =
        ["total", "totals", "grand total", "subtotal", "subtotals", "sub-total", "sub total", "sum", "summe", "gesamt", "totaal", "totale"];

    private readonly ColumnMap _map;
    private readonly Grid _grid;
    private readonly Findings _findings;
    private readonly int[] _labelColumns;
    private readonly ArrayBufferWriter<char>[] _lastLabels;
    private readonly int _leastWidth;
    private readonly bool _keepsTotals;
    private readonly bool _takesNotes;
    private readonly bool _needsLabels;

    public RowScreen(TableRequest request, ColumnMap map, Grid grid, Findings findings)
    {
        (_map, _grid, _findings, _keepsTotals) = (map, grid, findings, request.Options.KeepsTotals);

        IEnumerable<int> Columns(Func<Binding, bool> chosen) =>
            map.Bindings.Where(chosen).SelectMany(binding => binding.Columns).Distinct();

        // A time column can say "Total" too.
        _labelColumns = [.. Columns(binding => binding.Field.IsLabel || binding.Field.Name == "time")];
        _lastLabels = Array.ConvertAll(_labelColumns, _ => new ArrayBufferWriter<char>());
        _leastWidth = Columns(binding => binding.IsMeasure || binding.Field.IsRequired).Max() + 1;
        _takesNotes = request.IsObservations && !map.IsWide && map.Used.Count > 2;
        _needsLabels = map.Bindings.Any(binding => binding.Field is { IsLabel: true, IsRequired: true });
    }

    public bool IsData(int index)
    {
        var first = _grid.NextFilled(0);
        if (first == _grid.Width)
        {
            return false;
        }

        if (_grid is CsvGrid { StrayQuote: >= 0 and var column })
        {
            return Fail(index, $"has a stray quote in cell {column + 1}; close it, or put the cell in quotes and double the one inside");
        }

        if (!_keepsTotals && IsTotal(first))
        {
            _findings[Incident.TotalRow].Add(_grid.Row);
            return false;
        }

        if (_takesNotes && _grid.Text(first).ContainsAny(' ', '#') && _grid.NextFilled(first + 1) == _grid.Width)
        {
            _findings[Incident.NoteRow].Add(_grid.Row);
            return false;
        }

        return _grid is not CsvGrid || HasItsWidth() || Fail(index, $"has {_grid.Width} cells, and the header {_map.Header.Names.Length}; "
            + (_grid.Width < _leastWidth ? "check that the file is whole" : "put quotes around a cell that holds the delimiter"));
    }

    private static bool IsTotalWord(ReadOnlySpan<char> text)
    {
        text = text.Trim(":*. ");
        foreach (var word in TotalWords)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasItsWidth()
    {
        var named = _map.Header.Names.Length;

        // An unquoted 1,200 pushes every later cell along, and an empty last column would hide that.
        return _grid.Width <= named
            ? _grid.Width >= _leastWidth
            : _grid.NextFilled(named) == _grid.Width
            && (_grid.Width <= _map.Header.UsualWidth || _leastWidth == named || _grid.Text(named - 1).IsEmpty);
    }

    private bool IsTotal(int firstFilled)
    {
        var (blanks, mentions) = (0, false);
        for (var i = 0; i < _labelColumns.Length; i++)
        {
            var text = _grid.Text(_labelColumns[i]);
            var last = _lastLabels[i];
            blanks += text.IsEmpty ? 1 : 0;
            if (text.IsEmpty || text.SequenceEqual(last.WrittenSpan))
            {
                continue;
            }

            // A short code or a year is no total, and most new labels are one of those.
            var mayBeWords = text.Length > 6 || !char.IsAsciiDigit(text[^1]);
            if (mayBeWords && (IsTotalWord(text) || IsSubtotalOf(text, last.WrittenSpan)))
            {
                return true;
            }

            if (mayBeWords && MentionsTotal(text))
            {
                mentions = true;
                continue;
            }

            last.ResetWrittenCount();
            last.Write(text);
        }

        // "Total Logistics" is a name on a row like any other, and "Total 2021" a total on a row that lacks a label.
        if (mentions && (blanks == 0 || !_needsLabels))
        {
            _findings[Incident.PossibleTotal].Add(_grid.Row);
            return false;
        }

        return mentions || (blanks == _labelColumns.Length && IsTotalWord(_grid.Text(firstFilled)));
    }

    private static bool MentionsTotal(ReadOnlySpan<char> text) =>
        text.Contains("total", StringComparison.OrdinalIgnoreCase) || text is "All" or "Overall" or "Average" or "Mean";

    // Excel's subtotals: "North Total" under the rows of North.
    private static bool IsSubtotalOf(ReadOnlySpan<char> text, ReadOnlySpan<char> label) => !label.IsEmpty && text.Length > label.Length + 1
        && ((text.StartsWith(label) && text[label.Length] == ' ' && IsTotalWord(text[label.Length..]))
            || (text.EndsWith(label) && text[^(label.Length + 1)] == ' ' && IsTotalWord(text[..^label.Length])));

    private bool Fail(int index, string complaint)
    {
        _findings.Faults.Add(new(index, null, $"row {_grid.Row} {complaint}"));
        return false;
    }
}
