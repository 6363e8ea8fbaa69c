using System.Globalization;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Rows;

/// <summary>
/// Knows section headings, footnotes and rules by their structure: they have no figure, and are unlike the data around them. A row
/// that is like the data, but lacks its figure, is no note.
/// </summary>
internal sealed class NoteRows(Upload upload, ColumnMap map, Grid grid, int[] figures)
{
    public const int RowsOfAFoot = 3;

    private const int RowsToLookAhead = 10;

    private readonly int[] _keys = map.ColumnsOf(
        field => field is { IsRequired: true, Role: LabelAttribute } || field.Role is PeriodAttribute);

    private readonly bool _needsFigures = upload.MayBeWide || upload.Row.Any(field => field is { IsRequired: true, IsText: false });

    /// <summary><c>before</c> is a row of data above it.</summary>
    public bool IsNote(int row, int? before)
    {
        if (before is null && map.Header.Below[0].Row == grid.Number(row) && ContinuesHeader(row))
        {
            return true;
        }

        if (HasFigure(row) && !IsRule(row))
        {
            return before is { } above && IsSplitFootnote(row, above);
        }

        // Where rows need no figure, labels are enough.
        if (!_needsFigures && !IsRule(row) && grid.Filled(row) >= Math.Min(2, map.Header.Names.Length))
        {
            return false;
        }

        var data = before ?? Enumerable.Range(row + 1, Math.Min(RowsToLookAhead, grid.Rows - row - 1))
            .Where(HasFigure).OrderByDescending(grid.Filled).Cast<int?>().FirstOrDefault();
        var filled = Filled(row).ToArray();
        if (IsRule(row) || filled.Any(figures.Contains))
        {
            // Words among the figures are a fault, unless they are a sentence that stands alone.
            return IsRule(row) || (filled is [var only] && !CellText.IsMissing(grid.Text(row, only))
                && (map.Header.Names.Length > 1 || IsProse(row, only)));
        }

        return upload.IsObservations ? !IsMissingObservation(row, filled, data) : !IsLike(row, filled, data);
    }

    private IEnumerable<int> Filled(int row) => Enumerable.Range(0, grid.Width(row)).Where(column => !grid.Text(row, column).IsEmpty);

    private bool HasFigure(int row)
    {
        foreach (var column in figures)
        {
            if (grid.Text(row, column) is [_, ..] text && (CellText.IsNumber(text) || text[0] == '#'))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsRule(int row) => !CellText.HasLetterOrDigit(grid.Text(row, grid.NextFilled(row, 0)))
        && Filled(row).All(column => !CellText.HasLetterOrDigit(grid.Text(row, column)))
        && Filled(row).Any(column => grid.Text(row, column).Length > 2);

    private bool IsProse(int row, int column) => grid.Text(row, column).ContainsAny(' ', ':') && !char.IsDigit(grid.Text(row, column)[0]);

    // "Valued as of June 30, 2025" without quotes is an id and an amount. It stands apart, with a sentence where a code belongs.
    private bool IsSplitFootnote(int row, int data) =>
        map.Header.Source.Delimiter == ',' && !_keys.Contains(0) && row >= grid.Rows - RowsOfAFoot && grid.Text(row, 0).Count(' ') >= 3
        && !grid.Text(data, 0).Contains(' ') && grid.Filled(row) == 2
        && grid.Text(row, 1) is ['1' or '2', '9' or '0', _, _] or [_, _, _, _, '.'];

    // Right under the header: the columns' numbers, or their units.
    private bool ContinuesHeader(int row)
    {
        string[] cells = [.. Filled(row).Select(column => grid.Text(row, column).ToString())];
        var numbers = cells.Index().Select(cell => (Text: cell.Item, Own: (cell.Index + 1).ToString(CultureInfo.InvariantCulture)))
            .ToArray();
        bool CannotHoldIt(int column) => map.Header.Below[1..] is [_, ..] below
            && below.All(line => line[column].Length >= 4 || !CellText.HasDigit(line[column]));

        var areNumbers = cells.Length > 1 && (numbers.All(cell => cell.Text.StartsWith($"({cell.Own})", StringComparison.Ordinal))
            || (numbers.All(cell => cell.Text == cell.Own)
                && (cells.Length > 2 ? Filled(row).Any(CannotHoldIt) : Filled(row).All(CannotHoldIt))));
        var areUnits = grid.Number(row) == map.Header.Row + 1 && cells.All(cell => !CellText.HasDigit(cell) || ScaleNotes.IsInHeading(cell))
            && figures.Any(column => !CellText.IsMissing(grid.Text(row, column)))
            && !CellText.HasLetterOrDigit(grid.Text(row, _keys.FirstOrDefault())) && map.Header.Names.Length > figures.Length;
        return areNumbers || areUnits
            || (!HasFigure(row) && figures.Any(column => ScaleNotes.Among([grid.Text(row, column).ToString()]) is not null));
    }

    private bool IsMissingObservation(int row, int[] filled, int? data)
    {
        if (_keys.All(filled.Contains) && filled.Length > 1)
        {
            return IsLike(row, [.. _keys.Skip(1)], data) && !grid.Text(row, filled[0]).EndsWith(':');
        }

        // A group's name alone asks for its estimate, unless it stands apart as a heading or a footer does.
        var isApart = row == 0 || grid.Number(row) > grid.Number(row - 1) + 1
            || (row + 1 < grid.Rows ? grid.Text(row + 1, filled[0]).SequenceEqual(grid.Text(row, filled[0])) : _keys.Length > 1);
        return _keys.Contains(filled[0]) && !map.FilledDown.Contains(filled[0]) && IsLike(row, filled, data, leastShare: 0) && !isApart
            && (map.IsWide || !grid.Text(row, filled[0]).ContainsAny(' ', '#') || map.Used.Count <= 2);
    }

    // It fills at least half as much as a row of data, with digits where that has digits, and no sentence where that has a code.
    private bool IsLike(int row, int[] columns, int? data, double leastShare = 0.5) => data is not { } other
        ? columns.All(column => !IsProse(row, column))
        : grid.Filled(row) >= leastShare * (grid.Filled(other) - figures.Length) && columns.All(column => grid.Text(other, column).IsEmpty
            ? columns.Length > 1
            : CellText.HasDigit(grid.Text(row, column)) == CellText.HasDigit(grid.Text(other, column))
                ? !CellText.HasDigit(grid.Text(other, column)) || grid.Text(other, column).Contains(' ')
                    || !grid.Text(row, column).ContainsAny(' ', ':')
                : columns.Length > 2 && !IsProse(row, column));
}
