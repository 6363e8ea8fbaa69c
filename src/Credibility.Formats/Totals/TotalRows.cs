using Credibility.Formats.Rows;

namespace Credibility.Formats.Totals;

/// <summary>
/// Leaves out the totals that only arithmetic shows. Adding up is not enough: a total also lacks a label that its rows have, breaks
/// their pattern, or agrees too often to be chance. Every search is linear in the rows.
/// </summary>
internal static class TotalRows
{
    public static void Remove(Body body, CancellationToken cancellation)
    {
        var ledger = new Ledger(body, cancellation);
        if (ledger.Count < 3)
        {
            return;
        }

        LabelTotals.Find(ledger);
        if (RunTotals.Find(ledger))
        {
            LabelTotals.Find(ledger);
        }

        BlockTotals.Find(ledger);
        if (ledger.Count > 3 && EndsInItsSum(ledger))
        {
            ledger.Doubtful.Add(ledger.Count - 1);
        }

        HashSet<int> totals = ledger.IsTotal.Contains(true) ? [.. Enumerable.Range(0, ledger.Count).Where(row => ledger.IsTotal[row])] : [];
        var numbers = totals.Select(row => body.Rows[row]).ToHashSet();
        body.Findings[Incident.TotalRow].AddRange(numbers);
        body.Findings[Incident.PossibleTotal].AddRange(ledger.Doubtful.Select(row => body.Rows[row]));
        body.Findings[Incident.PossibleTotal].RemoveAll(numbers.Contains);
        body.Remove(totals);
    }

    private static bool EndsInItsSum(Ledger ledger) => !ledger.MayHoldMeans && ledger.Sums.All(values =>
    {
        var sum = 0.0;
        foreach (var value in values.Span[..^1])
        {
            sum += Ledger.OrZero(value);
        }

        return sum > 0 && Ledger.AddsUp(values.Span[^1], sum, ledger.Count);
    });
}
