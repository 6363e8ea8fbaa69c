using Credibility.Dates;
using Credibility.Formats.Rows;
using Credibility.Formats.Text;

namespace Credibility.Formats.Totals;

/// <summary>How a row looks before any arithmetic, from the least like a total to the most.</summary>
internal enum Appearance : byte
{
    Ordinary,

    /// <summary>It lacks its id, or has words where the others have codes or periods.</summary>
    Odd,

    /// <summary>It has a label such as Average or All Regions.</summary>
    Summary,

    /// <summary>It lacks a label without which it would be refused.</summary>
    Unlabelled,
}

/// <summary>Each row's appearance. Unused columns count only for a row that has no name of its own.</summary>
internal sealed class Appearances
{
    // More different labels than this are dates or ids, and no list of periods.
    private const int MostPeriods = 500;

    private readonly Appearance[] _rows;
    private readonly (LabelColumn Column, Appearance[] ByNumber)[] _labels;

    public Appearances(Ledger ledger, Findings findings)
    {
        _rows = new Appearance[ledger.Count];
        _labels = Array.ConvertAll(ledger.Labels, label => (label.Column, OfLabels(label.Field, label.Column.Labels)));
        foreach (var (column, appearances) in _labels)
        {
            var rows = !appearances.AsSpan(1).ContainsAnyExcept(Appearance.Ordinary) ? column.MissingRows()
                : Enumerable.Range(0, ledger.Count);
            Raise(rows, row => appearances[column.Numbers[row] + 1]);
        }

        if (ledger.Time is { } time && NumberColumn.FirstMissing(time.Span) >= 0)
        {
            Raise(ledger.Data.Where(row => double.IsNaN(time[row])), _ => Appearance.Unlabelled);
        }

        IEnumerable<int> Nameless(Incident incident) => findings[incident].Select(number => ledger.Rows.Span.BinarySearch(number)).Where(
            row => row >= 0
                && ledger.Labels.All(label => label.Column.IsMissing(row)
                    || (label.Field.Role is not (LabelAttribute or IdAttribute) && !ledger.IsSeries)));
        Raise(Nameless(Incident.SparseRow), _ => Appearance.Odd);
        Raise(Nameless(Incident.SummaryWords), _ => Appearance.Summary);
    }

    public ReadOnlySpan<Appearance> Span => _rows;

    public Appearance this[int row] => _rows[row];

    /// <summary>Whether it has a label, and none that is like those of the other rows.</summary>
    public bool HasOnlyStrangeLabels(int row) =>
        _labels.Any(label => !label.Column.IsMissing(row))
        && _labels.All(label => label.Column.IsMissing(row) || label.ByNumber[label.Column.Numbers[row] + 1] != Appearance.Ordinary);

    // The appearance of a blank, and then that of each label.
    private static Appearance[] OfLabels(Field field, Numbering labels)
    {
        static bool IsCode(string label) => CellText.HasDigit(label) && !label.Contains(' ');
        var fits = field.Role is PeriodAttribute && labels.Count <= MostPeriods
            && Array.ConvertAll(TimeLabel.Readings(labels)[0], time => time is not null) is var arePeriods && arePeriods.Contains(true)
                ? arePeriods
                : [.. labels.Select(IsCode)];
        var mostFit = 2 * fits.AsSpan().Count(true) >= fits.Length;
        var appearances = new Appearance[1 + fits.Length];
        appearances[0] = field.IsRequired || field.Role is PeriodAttribute ? Appearance.Unlabelled : labels.Count > 0 ? Appearance.Odd
            : Appearance.Ordinary;
        for (var i = 0; i < fits.Length; i++)
        {
            appearances[1 + i] = fits[i] ? Appearance.Ordinary : TotalWords.IsSummary(labels[i]) ? Appearance.Summary
                : mostFit ? Appearance.Odd : Appearance.Ordinary;
        }

        return appearances;
    }

    private void Raise(IEnumerable<int> rows, Func<int, Appearance> appearance)
    {
        foreach (var row in rows)
        {
            _rows[row] = appearance(row) > _rows[row] ? appearance(row) : _rows[row];
        }
    }
}
