namespace Credibility.Formats.Totals;

/// <summary>Totals that look like any row, but end every run of one label, or begin every one.</summary>
internal static class BlockTotals
{
    public static void Find(Ledger ledger)
    {
        foreach (var (_, column) in ledger.Labels.Where(_ => !ledger.MayHoldMeans))
        {
            foreach (var atEnd in (bool[])[true, false])
            {
                Ends(ledger, column, atEnd).ForEach(row => ledger.IsTotal[row] = true);
            }
        }
    }

    // It gives up at the first run that does not agree, which in a table without totals is the first.
    private static List<int> Ends(Ledger ledger, LabelColumn column, bool atEnd)
    {
        List<int> totals = [];
        var evidence = new Evidence();
        foreach (var run in Runs(ledger, column))
        {
            var total = atEnd ? run[^1] : run[0];
            foreach (var values in ledger.Sums)
            {
                if (!Ledger.AddsUp(values[total], run.Where(row => row != total).Sum(row => Ledger.OrZero(values[row])), run.Count))
                {
                    return [];
                }

                evidence.Add(run.Count > 2 ? values[total] : 0);
            }

            totals.Add(total);
        }

        return evidence.IsBeyondChance && totals.Count > 1 ? totals : [];
    }

    private static IEnumerable<List<int>> Runs(Ledger ledger, LabelColumn column)
    {
        List<int> run = [];
        foreach (var row in Enumerable.Range(0, ledger.Count).Where(row => !ledger.IsTotal[row]))
        {
            if (run.Count > 0 && column.Numbers[row] != column.Numbers[run[0]])
            {
                yield return run;
                run = [];
            }

            run.Add(row);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }
}
