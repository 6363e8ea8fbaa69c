namespace Credibility.Observations;

/// <summary>What every fit says of its rows.</summary>
internal static class RowWarnings
{
    /// <summary>Refuses the losses that found no cell, unless they are to be dropped.</summary>
    public static Warning? Stranded(ObservationColumns rows, CellTable table, LossesWithoutWeight policy)
    {
        double Loss(int row, int component) => rows.Totals(component) is [_, ..] totals && !double.IsNaN(totals[row])
            ? totals[row]
            : rows.Values(component)[row] * rows.Weights[row];
        string Path(int row) => $"observations[{rows.Origin(row)}].{rows.Total.Name}"
            + (rows.Total.IsList ? $"[{Enumerable.Range(0, rows.Components).First(component => Loss(row, component) != 0)}]" : "");
        double Amount(int row) => Enumerable.Range(0, rows.Total.IsList ? rows.Components : 1).Sum(component => Loss(row, component));
        return Stranded(table.StrandedRows, rows.Count, Amount, policy, Path, row => $"{rows.Describe(row)}");
    }

    public static Warning? Merged(int rows) =>
        rows == 0 ? null : new(Code.RowsMerged, $"{rows} row(s) repeated a group and period, and were added to the first such row.");

    /// <summary><c>rows</c> are among the first <c>count</c>.</summary>
    public static Warning? Stranded(
        IReadOnlyList<int> rows,
        int count,
        Func<int, double> amount,
        LossesWithoutWeight policy,
        Func<int, string> path,
        Func<int, MarkedText> describe) =>
        (rows.Count, policy) switch
        {
            (0, _) => null,
            (_, LossesWithoutWeight.Drop) => new(
                Code.LossesDropped,
                $"{Wording.Shares(rows, count, amount)} have no weight, and were left out: "
                + $"{Wording.FirstFew(rows.Order().Select(describe))}. The estimates do not provide for them; "
                + $"find their weight if they matter.",
                path(rows.Min())),
            _ => throw new InvalidInputException([.. rows.Order().Take(InvalidInputException.MostErrors).Select(row => InputError.At(
                path(row), $"{describe(row)} has a loss but no weight; give it its weight, or send `lossesWithoutWeight=drop`"))]),
        };
}
