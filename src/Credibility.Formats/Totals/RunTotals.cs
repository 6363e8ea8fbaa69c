namespace Credibility.Formats.Totals;

/// <summary>
/// Rows that look unlike their neighbours and add up a run above or below them. Totals come in kinds, so they are judged in kinds:
/// if most rows without an id add up they are subtotals, and if one in forty does it is chance.
/// </summary>
internal static class RunTotals
{
    private const int MostRounds = 6;

    public static bool Find(Ledger ledger)
    {
        var kinds = new RowKinds(ledger);
        if (kinds.AreAllAlike || ledger.Sums.Length == 0)
        {
            return false;
        }

        var sizes = Enumerable.Range(0, ledger.Count).CountBy(row => kinds[row]).ToDictionary();
        var search = new RunSearch(ledger, kinds, [.. sizes.Where(kind => kind.Value <= ledger.Count / 2).Select(kind => kind.Key)]);
        IGrouping<ulong, RunSum>[] found = [];

        // A kind that adds up is tried again with its runs of one row. One that seldom does is taken for data, which changes the sums.
        for (var (round, isSettled) = (0, false); round < MostRounds && !isSettled; round++)
        {
            found = [.. search.Run().GroupBy(sum => kinds[sum.Row])];
            isSettled = true;
            foreach (var kind in found)
            {
                var isNew = search.Known.Add(kind.Key);
                var isChance = sizes[kind.Key] > (isNew ? 10 * kind.Count() + 10 : 2 * kind.Count());
                isSettled &= !(isChance && search.Suspects.Remove(kind.Key)) && !isNew;
            }
        }

        var accepted = new HashSet<ulong>();
        foreach (var kind in found.Where(kind => 2 * kind.Count() >= sizes[kind.Key]))
        {
            ledger.Doubtful.UnionWith(kind.Where(sum => sum.Oddity != Oddity.DiffersElsewhere || sum.Rows > 2).Select(sum => sum.Row));
            if (AreTotals([.. kind]))
            {
                accepted.Add(kind.Key);
                kind.ToList().ForEach(sum => ledger.IsTotal[sum.Row] = true);
            }
        }

        // The rest of such a kind may be totals that are out of date.
        ledger.Doubtful.UnionWith(Enumerable.Range(0, accepted.Count > 0 ? ledger.Count : 0).Where(row => accepted.Contains(kinds[row])));
        return accepted.Count > 0;
    }

    private static bool AreTotals(RunSum[] sums)
    {
        var oddity = sums.Min(sum => sum.Oddity);
        RunSum[] telling =
            [.. sums.Where(sum => sum.Rows > 1 || (sums.Length > 1 && oddity == Oddity.LacksLabel)).DistinctBy(sum => sum.Figure)];
        var digits = telling.Sum(sum => sum.Digits);

        // Round figures agree in their first digit or two by chance.
        return oddity switch
        {
            Oddity.LacksLabel => digits > 0,
            Oddity.BreaksPattern => digits - telling.Length >= 2 && telling is not [{ IsMean: true }],
            _ => digits - 2 * telling.Length >= 2,
        };
    }
}
