namespace Credibility.Formats.Totals;

/// <summary>What one search's agreements amount to, given how many rows and runs it tried.</summary>
internal sealed record SearchOutcome(double Chance, bool Covers, Agreement[] Totals, int[] Doubtful)
{
    private const double BarToDoubt = 0.05;

    // Beside totals that are certain, a row goes only if its own agreement is this rare.
    private const double BarToJoin = 0.01;

    public static SearchOutcome Of(Ledger ledger, List<Agreement> found, Appearance appearance, int suspects, int runsEach)
    {
        // Totals that take in every row had no choice of runs, and nor had a row that can be nothing else.
        var covers = CoverTheTable(ledger, found);
        var hadNoChoice = covers || appearance == Appearance.Unlabelled;
        var tries = (double)suspects * runsEach;

        // Steps that come again, as 1 + 1 = 2 does in every group, prove no more.
        HashSet<double> seen = [];
        var ranked = found
            .Select(agreement =>
                (Agreement: agreement,
                    Chance: Product(agreement.Figures.Where(figure => seen.Add(figure.Steps)).Select(figure => figure.Chance))))
            .OrderBy(each => each.Chance).ToArray();
        double[] chances = [.. ranked.Select((each, rank) => hadNoChoice ? each.Chance : Math.Min(1, each.Chance * tries / (rank + 1)))];
        var chance = Product(chances);

        var certain = chance >= BarToLeaveOut(hadNoChoice ? appearance : Appearance.Ordinary) ? 0
            : hadNoChoice ? ranked.Length
            : Array.FindLastIndex(chances, own => own < BarToJoin) + 1;
        var doubtful = (covers && chance < BarToDoubt) || (appearance != Appearance.Ordinary && 2 * found.Count >= suspects)
            ? ranked.Length
            : Array.FindLastIndex(chances, own => own < BarToDoubt) + 1;
        return new(chance, covers, [.. ranked.Take(certain).Select(each => each.Agreement)],
            [.. ranked.Take(doubtful).Select(each => each.Agreement.Row)]);
    }

    private static double BarToLeaveOut(Appearance appearance) => appearance switch
    {
        Appearance.Ordinary => 1e-6,
        Appearance.Unlabelled => 0.5,
        _ => 1e-3,
    };

    private static double Product(IEnumerable<double> chances) => chances.Aggregate(1.0, (product, chance) => product * chance);

    // Odd rows at the head and the foot need no total: they may be the grand total, or a summary under it.
    private static bool CoverTheTable(Ledger ledger, List<Agreement> found)
    {
        var isCovered = (bool[])ledger.IsTotal.Clone();
        // Of the runs that start at one row, the longest holds the others.
        var longest = found.Select(agreement => agreement.Parts).GroupBy(parts => (parts.List, parts.Start), (_, all) =>
            all.MaxBy(parts => parts.Length));
        foreach (var row in longest.SelectMany(parts => parts.Rows).Concat(found.Select(agreement => agreement.Row)))
        {
            isCovered[row] = true;
        }

        var first = ledger.Appearances.Span.IndexOf(Appearance.Ordinary);
        var last = ledger.Appearances.Span.LastIndexOf(Appearance.Ordinary);
        return first >= 0 && !isCovered.AsSpan(first..(last + 1)).Contains(false);
    }
}
