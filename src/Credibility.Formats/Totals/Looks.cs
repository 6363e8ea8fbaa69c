using Credibility.Dates;
using Credibility.Formats.Rows;
using Credibility.Formats.Text;

namespace Credibility.Formats.Totals;

/// <summary>How a row looks before any arithmetic, from the least like a total to the most.</summary>
internal enum Look : byte
{
    Ordinary,

    /// <summary>It lacks its id, or has words where the others have codes or periods.</summary>
    Odd,

    /// <summary>It has a label such as Average or All Regions.</summary>
    Summary,

    /// <summary>It lacks a label without which it would be refused.</summary>
    Unlabelled,
}

/// <summary>Each row's look. Unused columns count only for a row that has no name of its own.</summary>
internal sealed class Looks
{
    // More different labels than this are dates or ids, and no list of periods.
    private const int MostPeriods = 500;

    private readonly Look[] _rows;
    private readonly (LabelColumn Column, Look[] ByNumber)[] _labels;

    public Looks(Ledger ledger, Findings findings)
    {
        _rows = new Look[ledger.Count];
        _labels = Array.ConvertAll(ledger.Labels, label => (label.Column, OfLabels(label.Field, label.Column.Labels)));
        foreach (var (column, looks) in _labels)
        {
            var rows = !looks.AsSpan(1).ContainsAnyExcept(Look.Ordinary) ? column.MissingRows() : Enumerable.Range(0, ledger.Count);
            Raise(rows, row => looks[column.Numbers[row] + 1]);
        }

        if (ledger.Time is { } time && NumberColumn.FirstMissing(time.Span) >= 0)
        {
            Raise(ledger.Data.Where(row => double.IsNaN(time[row])), _ => Look.Unlabelled);
        }

        IEnumerable<int> Nameless(Incident incident) => findings[incident].Select(number => ledger.Rows.Span.BinarySearch(number)).Where(
            row => row >= 0
                && ledger.Labels.All(label => label.Column.IsMissing(row)
                    || (label.Field.Role is not (LabelAttribute or IdAttribute) && !ledger.IsSeries)));
        Raise(Nameless(Incident.SparseRow), _ => Look.Odd);
        Raise(Nameless(Incident.SummaryWords), _ => Look.Summary);
    }

    public ReadOnlySpan<Look> Span => _rows;

    public Look this[int row] => _rows[row];

    /// <summary>Whether it has a label, and none that is like those of the other rows.</summary>
    public bool HasOnlyStrangeLabels(int row) =>
        _labels.Any(label => !label.Column.IsMissing(row))
        && _labels.All(label => label.Column.IsMissing(row) || label.ByNumber[label.Column.Numbers[row] + 1] != Look.Ordinary);

    // The look of a blank, and then that of each label.
    private static Look[] OfLabels(Field field, Numbering labels)
    {
        static bool IsCode(string label) => CellText.HasDigit(label) && !label.Contains(' ');
        var fits = field.Role is PeriodAttribute && labels.Count <= MostPeriods
            && Array.ConvertAll(TimeLabel.Readings(labels)[0], time => time is not null) is var arePeriods && arePeriods.Contains(true)
                ? arePeriods
                : [.. labels.Select(IsCode)];
        var mostFit = 2 * fits.AsSpan().Count(true) >= fits.Length;
        var looks = new Look[1 + fits.Length];
        looks[0] = field.IsRequired || field.Role is PeriodAttribute ? Look.Unlabelled : labels.Count > 0 ? Look.Odd : Look.Ordinary;
        for (var i = 0; i < fits.Length; i++)
        {
            looks[1 + i] = fits[i] ? Look.Ordinary : TotalWords.IsSummary(labels[i]) ? Look.Summary : mostFit ? Look.Odd : Look.Ordinary;
        }

        return looks;
    }

    private void Raise(IEnumerable<int> rows, Func<int, Look> look)
    {
        foreach (var row in rows)
        {
            _rows[row] = look(row) > _rows[row] ? look(row) : _rows[row];
        }
    }
}
