using System.Runtime.InteropServices;

namespace Credibility.Formats.Totals;

/// <summary>A label that stands for all the others of its column: Countrywide in every period, or All Years in every group.</summary>
internal static class LabelTotals
{
    public static void Find(Ledger ledger)
    {
        foreach (var (role, column) in ledger.Labels.Where(label => label.Column.Labels.Count > 2 && ledger.Sums.Length > 0))
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            if (HoldingHalf(ledger, column) is { } label)
            {
                Test(ledger, column, label, isPeriod: role is PeriodAttribute);
            }
        }
    }

    // Such a label holds half of a column's sum, which one pass shows.
    private static int? HoldingHalf(Ledger ledger, LabelColumn column)
    {
        var sums = new double[column.Labels.Count + 1];
        var figures = ledger.Sums[0].Span;
        var labels = column.Numbers.Span;
        var isTotal = ledger.IsTotal;
        for (var row = 0; row < figures.Length; row++)
        {
            sums[labels[row] + 1] += isTotal[row] ? 0 : Ledger.OrZero(figures[row]);
        }

        var all = sums[1..].Sum();
        var most = sums[1..].Max();
        return most > 0 && Ledger.AddsUp(most, all - most, ledger.Count) ? Array.LastIndexOf(sums, most) - 1 : null;
    }

    private static void Test(Ledger ledger, LabelColumn column, int label, bool isPeriod)
    {
        int[] rows = [.. Enumerable.Range(0, ledger.Count).Where(row => !ledger.IsTotal[row] && !column.IsMissing(row))];
        var cellOf = Array.ConvertAll(rows, row => Cell(ledger, row, isPeriod));
        var evidence = new Evidence();
        bool Agree(Func<int, double> figure, bool isSum)
        {
            var cells = new Dictionary<long, (double Own, double Others, int Rows)>();
            foreach (var (row, key) in rows.Zip(cellOf))
            {
                ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, key, out _);
                (column.Numbers[row] == label ? ref cell.Own : ref cell.Others) += Ledger.OrZero(figure(row));
                cell.Rows++;
            }

            var agree = cells.Values.All(
                cell => isSum ? Ledger.AddsUp(cell.Own, cell.Others, cell.Rows) : Ledger.IsNear(cell.Own, cell.Others));

            // One row's agreeing with one other shows a copy, and no total.
            foreach (var cell in cells.Values.Where(cell => agree && cell.Rows > 2))
            {
                evidence.Add(cell.Own, isSum ? Evidence.DigitsOf(cell.Own) : Ledger.DigitsOfAMean);
            }

            return agree;
        }

        if (!ledger.Sums.All(values => Agree(row => values[row], isSum: true)))
        {
            return;
        }

        // A weighted mean, times its weight, adds up too. A column that never varies would agree for any row.
        foreach (var rates in ledger.Rates.Except(ledger.Sums).Where(rates => rates.Span.ContainsAnyExcept(rates[0])))
        {
            _ = ledger.Sums.Any(weights => Agree(row => rates[row] * weights[row], isSum: false));
        }

        foreach (var row in rows.Where(row => column.Numbers[row] == label))
        {
            ledger.IsTotal[row] = evidence.IsBeyondChance;
            if (evidence.Digits - evidence.Agreements >= 2)
            {
                ledger.Doubtful.Add(row);
            }
        }
    }

    // A period's total is one for each group, and any other label's one for each period.
    private static long Cell(Ledger ledger, int row, bool isPeriod) => ledger.Labels
        .Where(label => isPeriod ? label.Role is LabelAttribute : label.Role is PeriodAttribute)
        .Aggregate(
            ledger.Time is null ? 0 : BitConverter.DoubleToInt64Bits(ledger.Time[row]),
            (key, label) => unchecked(key * 1_000_000_007 + label.Column.Numbers[row]));
}
