using System.Runtime.CompilerServices;

namespace Credibility.Formats.Totals;

/// <summary>A label that stands for all the others of its column: Countrywide in every period, or All Years in every group.</summary>
internal sealed class LabelTotals(Ledger ledger, Chance chance)
{
    public SearchOutcome? Find() => ledger.Labels.Where(label => label.Field.Role is not IdAttribute).SelectMany(label => Try(label.Column))
        .MinBy(outcome => outcome.Chance);

    // Its rows are totals for each mix of the other labels, or else for each period.
    private IEnumerable<SearchOutcome> Try(LabelColumn column)
    {
        var others = ledger.Labels.Where(other => other.Column != column && other.Field.Role is not IdAttribute).ToArray();
        return HoldingHalf(column) is { } label
            ? new[] { others, Array.FindAll(others, other => other.Field.Role is PeriodAttribute) }.DistinctBy(keys => keys.Length)
                .Select(keys => Judge(column, label, [.. keys.Select(key => key.Column)])).OfType<SearchOutcome>()
            : [];
    }

    // Such a label holds half of a column's sum, which one pass shows. It may be the blank.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? HoldingHalf(LabelColumn column)
    {
        var sums = new double[column.Labels.Count + 1];
        var figures = ledger.Sums[0].Span;
        var labels = column.Numbers.Span;
        var isTotal = ledger.IsTotal;
        for (var row = 0; row < figures.Length; row++)
        {
            sums[labels[row] + 1] += isTotal[row] ? 0 : Ledger.OrZero(figures[row]);
        }

        var most = sums.Max();
        return most > 0 && Chance.AddsUp(most, sums.Sum() - most, ledger.Count) ? Array.IndexOf(sums, most) - 1 : null;
    }

    private SearchOutcome? Judge(LabelColumn column, int label, LabelColumn[] keys)
    {
        List<Agreement> found = [];
        foreach (var cell in ledger.Data.GroupBy(row => (ledger.Time?[row], string.Join(' ', keys.Select(key => key.Numbers[row])))))
        {
            if (cell.Where(row => column.Numbers[row] == label).ToArray() is not [var own] || cell.Count() == 1
                || chance.Compare(
                    own, new Run(ledger, [.. cell.Where(row => row != own)], 0).GrownTo(cell.Count() - 1)) is not { } agreement)
            {
                return null;
            }

            found.Add(agreement);
        }

        return SearchOutcome.Of(ledger, found, found.Min(agreement => ledger.Appearances[agreement.Row]), found.Count, runsEach: 1);
    }
}
