using System.Runtime.CompilerServices;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>Tells rows of data from further headers, notes, totals that say what they are, and rows whose cells have slipped.</summary>
internal sealed class RowSorter(Upload upload, ColumnMap map, Grid grid, Findings findings)
{
    private readonly Header _header = map.Header;

    // A table of factors needs none of its figures, so there they all count.
    private readonly int[] _figures = map.ColumnsOf(
        field => upload.IsFigure(field) || (field is { IsRequired: true, IsText: false } && field.Role is not PeriodAttribute))
        is [_, ..] needed ? needed : map.ColumnsOf(field => !field.IsText);

    private readonly int _leastWidth = map.ColumnsOf(field =>
        (upload.IsFigure(field) || field.IsRequired) && !(map.IsTriangle && field == upload.SoleFigure))
        .DefaultIfEmpty().Max() + 1;
    private readonly int _usualWidth = map.Header.UsualWidth();
    private readonly int _usualFilled = map.Header.UsualFilled();
    private readonly TriangleFoot? _foot = map.IsTriangle ? new(upload, map, grid) : null;
    private readonly List<int> _data = new(grid.Rows);

    private NoteRows Notes => field ??= new(upload, map, grid, _figures);

    private WordedTotals Totals => field ??= new(map, grid, _figures.DefaultIfEmpty(_header.Names.Length).Min());

    // The column by which a row of data is told from a header at a glance.
    private int Telling => _figures is [var first, ..] ? first : map.Slots[0].Column;

    /// <summary>The grid's rows that are data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> DataRows()
    {
        var mayHoldAnything = _foot is not null || map.Only is not null || grid.StrayQuotes.Count > 0 || _header.Source.HiddenRows.Count > 0
            || _header.Source.StruckCells.Count > 0
            || grid.AllText.ContainsAny(TotalWords.Hints);
        var named = _header.Names.Length;
        var column = Telling;
        var heading = _header.Lines[^1][column].AsSpan();
        var cells = grid.Cells;
        var foot = grid.Rows - NoteRows.RowsOfAFoot;
        for (var row = 0; row < grid.Rows; row++)
        {
            // Nearly every row is full, and has a number where one belongs.
            var isPlain = !mayHoldAnything && _data.Count > 0 && row < foot && cells.IsFull(row, named)
                && cells[row, column] is [var first, ..] cell && (char.IsAsciiDigit(first) || _figures is [])
                && !cell.Equals(heading, StringComparison.OrdinalIgnoreCase);
            if (isPlain || (grid.Number(row) > _header.Row && IsData(row)))
            {
                _data.Add(row);
            }
            else if (findings.IsFull || findings.NextHeader is not null)
            {
                break;
            }
        }

        return _data;
    }

    private bool IsData(int row)
    {
        if (grid.StrayQuotes.TryGetValue(row, out var column))
        {
            return Fail(row, $"has a stray quote in cell {column + 1}; close it, or put the cell in quotes and double the one inside");
        }

        int? before = _data.Count > 0 ? _data[^1] : null;
        if (_foot?.StartsTriangle(row) == true && !RepeatsHeader(row))
        {
            findings.NextHeader = grid.Number(row);
            return false;
        }

        var isHidden = _header.Source.HiddenRows.Contains(grid.Number(row));
        var incident = isHidden && upload.Options.SkipsHidden == true ? Incident.HiddenRowSkipped
            : RepeatsHeader(row) ? Incident.RepeatedHeader
            : IsAnothers(row) ? Incident.NotChosen
            : _foot?.Of(row, before) is { } underneath ? underneath
            : upload.Options.KeepsTotals ? null
            : Totals.Of(row, before);
        if (incident is null or Incident.PossibleTotal or Incident.NotChosen && StartsBlock(row))
        {
            findings.NextHeader = grid.Number(row);
            return false;
        }

        if (incident is null or Incident.PossibleTotal && Notes.IsNote(row, Fullest()))
        {
            incident = Incident.NoteRow;
            findings.ScaleNote ??= grid.Number(row) == _header.Row + 1 && grid.Filled(row) > 1
                ? null
                : ScaleNotes.Among(Enumerable.Range(0, grid.Width(row)).Select(cell => grid.Text(row, cell).ToString()));
        }

        if ((incident ?? (isHidden && upload.Options.SkipsHidden is null ? Incident.HiddenRowRead : null)) is { } noted)
        {
            findings[noted].Add(grid.Number(row));
        }

        if (incident is null or Incident.PossibleTotal)
        {
            NoteHowItLooks(row);
        }

        // A heading whose label is to be filled down stays until that is done.
        return incident is Incident.NoteRow ? grid.Filled(row) <= map.FilledDown.Count(filled => !grid.Text(row, filled).IsEmpty)
            : incident is null or Incident.PossibleTotal && HasItsWidth(row) && SaysWhose(row);
    }

    private bool IsAnothers(int row) => map.Only is var (column, label) && grid.Text(row, column) is [_, ..] own
        && !own.Trim().Equals(label, StringComparison.OrdinalIgnoreCase);

    private bool SaysWhose(int row) => map.Only is not var (column, _) || !grid.Text(row, column).IsEmpty
        || Fail(row, $"has no '{_header.Names[column]}', so it cannot be told whose it is; fill that cell in");

    private void NoteHowItLooks(int row)
    {
        var number = grid.Number(row);
        if (grid.Filled(row) < _usualFilled)
        {
            findings[Incident.SparseRow].Add(number);
        }

        if (Totals.HasSummaryWords(row))
        {
            findings[Incident.SummaryWords].Add(number);
        }

        if (_header.Source.StruckCells is { Count: > 0 } struck && map.Used.Any(column => struck.Contains((number, column))))
        {
            findings[Incident.StruckRow].Add(number);
        }
    }

    // The last rows that were kept may be totals yet to be found.
    private int? Fullest()
    {
        int? fullest = null;
        for (var i = _data.Count - 1; i >= Math.Max(0, _data.Count - 4); i--)
        {
            fullest = fullest is { } row && grid.Filled(row) >= grid.Filled(_data[i]) ? row : _data[i];
        }

        return fullest;
    }

    private bool RepeatsHeader(int row)
    {
        foreach (var line in _header.Lines)
        {
            if (grid.Text(row, Telling).Equals(line[Telling], StringComparison.OrdinalIgnoreCase) && line.Cells.Index()
                .All(cell => grid.Text(row, cell.Index).Trim('\uFEFF').Equals(cell.Item, StringComparison.OrdinalIgnoreCase))
                && grid.NextFilled(row, line.Cells.Length) == grid.Width(row))
            {
                return true;
            }
        }

        return false;
    }

    private bool StartsBlock(int row)
    {
        if (Array.Exists(_figures, column => CellText.IsNumber(grid.Text(row, column))))
        {
            return false;
        }

        var finder = new HeaderFinder(upload);
        var line = finder.LineOf(grid, row);
        return finder.MayName(line) && new Header(_header.Source, [line], 0, 1) is var other && finder.Fits(other)
            && finder.Score(other) >= Math.Min(2, finder.Score(_header));
    }

    private bool HasItsWidth(int row)
    {
        var width = grid.Width(row);
        var named = _header.Names.Length;

        // An unquoted 1,200 pushes every later cell along, and an empty last column would hide that.
        var fits = !_header.Source.IsText || (width <= named
            ? width >= _leastWidth
            : grid.NextFilled(row, named) == width && (width <= _usualWidth || _leastWidth == named || grid.Text(row, named - 1).IsEmpty));
        return fits || Fail(row, $"has {width} cells, and the header {named}; "
            + $"{(width < _leastWidth ? "check that the file is whole" : "put quotes around a cell that holds the delimiter")}");
    }

    private bool Fail(int row, MarkedText complaint)
    {
        findings.Faults.Add(new(_data.Count, null, grid.Number(row), null, complaint));
        return false;
    }
}
