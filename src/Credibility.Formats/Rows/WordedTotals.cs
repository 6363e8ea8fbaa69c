using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using static Credibility.Formats.Text.CellText;

namespace Credibility.Formats.Rows;

/// <summary>Knows the totals that say what they are, whether or not they add up. The rest are found by their arithmetic.</summary>
internal sealed class WordedTotals(ColumnMap map, Grid grid)
{
    // A time column can say "Total" too.
    private readonly int[] _labels = map.ColumnsOf(
        field => (field.IsText && field.Role is not LinkAttribute) || field.Role is PeriodAttribute);
    private readonly bool _needsLabels = map.Slots.Any(slot => slot.Field is { IsText: true, IsRequired: true });

    /// <summary>A total, a possible one, or neither. <c>before</c> is the last row of data.</summary>
    public Incident? Of(int row, int? before)
    {
        var blanks = 0;
        var mentions = false;
        foreach (var column in _labels)
        {
            var text = grid.Text(row, column);
            blanks += text.IsEmpty ? 1 : 0;
            if (text.ContainsAny(TotalHints))
            {
                if (IsTotalWord(text) || (before is { } last && IsSubtotalOf(text, grid.Text(last, column))))
                {
                    return Incident.TotalRow;
                }

                mentions |= MentionsTotal(text);
            }
        }

        // "Total Logistics" is a name on a row like any other, and "Total 2021" a total on a row that lacks a label.
        var lacksCells = (before is { } data && grid.Filled(row) < grid.Filled(data)) || (blanks > 0 && blanks == _labels.Length);
        return mentions ? (blanks > 0 && _needsLabels ? Incident.TotalRow : Incident.PossibleTotal)
            : lacksCells || _labels.Length == 0 ? InOtherColumns(row, lacksCells, lacksLabels: blanks == _labels.Length)
            : null;
    }

    // Excel's subtotals: "North Total" under the rows of North.
    private static bool IsSubtotalOf(ReadOnlySpan<char> text, ReadOnlySpan<char> label) =>
        !label.IsEmpty && text.Length > label.Length + 1
        && ((text.StartsWith(label) && text[label.Length] == ' ' && IsTotalWord(text[label.Length..]))
            || (text.EndsWith(label) && text[^(label.Length + 1)] == ' ' && IsTotalWord(text[..^label.Length])));

    private Incident? InOtherColumns(int row, bool lacksCells, bool lacksLabels)
    {
        var first = grid.NextFilled(row, 0);
        for (var column = first; column < grid.Width(row); column++)
        {
            var text = grid.Text(row, column);
            if (lacksLabels && IsTotalWord(text) && (lacksCells || column == first))
            {
                return Incident.TotalRow;
            }

            if (lacksCells && lacksLabels && MentionsTotal(text))
            {
                return IsTotalWord(text[(text.LastIndexOf(' ') + 1)..]) && _labels.Length > 0 ? Incident.TotalRow : Incident.PossibleTotal;
            }
        }

        return null;
    }
}
