using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using static Credibility.Formats.Text.TotalWords;

namespace Credibility.Formats.Rows;

/// <summary>Knows the totals that say what they are, whether or not they add up. The rest are found by their arithmetic.</summary>
internal sealed class WordedTotals(ColumnMap map, Grid grid, int firstFigure)
{
    // A time column can say "Total" too.
    private readonly int[] _labels = map.ColumnsOf(
        field => (field.IsText && field.Role?.NamesItsRow != false) || field.Role is PeriodAttribute or KeyAttribute);

    private readonly int[] _needed = map.ColumnsOf(field => field is { IsText: true, IsRequired: true } || field.Role is PeriodAttribute);
    private readonly int[] _names = map.ColumnsOf(field => field.Role is LabelAttribute);

    /// <summary>A total, a possible one, or neither. <c>before</c> is the last row of data.</summary>
    public Incident? Of(int row, int? before)
    {
        var blanks = 0;
        Incident? doubt = null;
        foreach (var column in _labels)
        {
            var text = grid.Text(row, column);
            blanks += text.IsEmpty ? 1 : 0;
            if (text.ContainsAny(Hints))
            {
                if (IsTotal(text) || (before is { } last && IsSubtotalOf(text, grid.Text(last, column)))
                    || ((MentionsTotal(text) || IsSummary(text)) && LacksALabel(row)))
                {
                    return Incident.TotalRow;
                }

                // A firm may be called Total Logistics, but hardly a claim or a year.
                doubt = IsSummary(text) || (MentionsTotal(text) && !_names.Contains(column)) ? Incident.PossibleTotal : doubt;
            }
        }

        return blanks == _labels.Length ? InOtherColumns(row, before) : doubt;
    }

    /// <summary>Whether a cell before its figures says something like "Average claim".</summary>
    public bool HasSummaryWords(int row)
    {
        for (var column = 0; column < firstFigure; column++)
        {
            if (IsSummary(grid.Text(row, column)))
            {
                return true;
            }
        }

        return false;
    }

    // Excel's subtotals: "North Total" under the rows of North.
    private static bool IsSubtotalOf(ReadOnlySpan<char> text, ReadOnlySpan<char> label) =>
        !label.IsEmpty && text.Length > label.Length + 1
        && ((text.StartsWith(label) && text[label.Length] == ' ' && IsTotal(text[label.Length..]))
            || (text.EndsWith(label) && text[^(label.Length + 1)] == ' ' && IsTotal(text[..^label.Length])));

    private bool LacksALabel(int row) => Array.Exists(_needed, column => grid.Text(row, column).IsEmpty);

    // A row without labels says Total before its figures. After them, or among full cells, it may be a total loss.
    private Incident? InOtherColumns(int row, int? before)
    {
        var lacksCells = _labels.Length > 0 || (before is { } data && grid.Filled(row) < grid.Filled(data));
        var first = grid.NextFilled(row, 0);
        for (var column = first; column < grid.Width(row); column++)
        {
            var text = grid.Text(row, column);
            if (column < firstFigure
                && ((IsTotal(text) && (lacksCells || column == first))
                    || (_labels.Length > 0 && IsTotal(text[(text.LastIndexOf(' ') + 1)..]))))
            {
                return Incident.TotalRow;
            }

            if (lacksCells && (column < firstFigure ? MentionsTotal(text) || IsSummary(text) : IsTotal(text)))
            {
                return Incident.PossibleTotal;
            }
        }

        return null;
    }
}
