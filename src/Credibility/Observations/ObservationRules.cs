namespace Credibility.Observations;

/// <summary>The rules that all fits' rows share, applied a column at a time.</summary>
internal static class ObservationRules
{
    /// <summary>At least one row, each with one of its two measures. <c>more</c> adds a fit's own rules.</summary>
    public static void AreObservations<T, TRow>(
        this IRuleBuilder<T, IReadOnlyList<TRow>?> rule, Action<ObservationColumns, RowCheck<T>>? more = null) =>
        rule.HasItems().Custom((items, context) =>
        {
            var rows = new ObservationColumns(items!);
            var check = new RowCheck<T>(context);
            check.HaveOneMeasure(rows);
            more?.Invoke(rows, check);
        });

    public static void HaveLabelsFor<T>(this RowCheck<T> check, ObservationColumns rows, IReadOnlyList<string> groupings)
    {
        var labels = rows.Table.Fields.WithRole<LabelAttribute>().Single();
        check.Refuse(rows.Table.RowsOfOtherLength(labels, groupings.Count), labels.Name,
            $"must have one label for each of the `groupings`");
    }

    /// <summary>No value or loss is below 0.</summary>
    public static void AreNotNegative<T>(this RowCheck<T> check, ObservationColumns rows, MarkedText reason)
    {
        check.Refuse(Negative(rows.Values(0)), rows.Value.Name, $"must be 0 or more {reason}");
        check.Refuse(Negative(rows.Totals(0)), rows.Total.Name, $"must be 0 or more {reason}");
    }

    private static List<int> Negative(ReadOnlySpan<double> figures)
    {
        List<int> rows = [];
        for (var row = 0; row < figures.Length; row++)
        {
            if (figures[row] < 0)
            {
                rows.Add(row);
            }
        }

        return rows;
    }

    private static void HaveOneMeasure<T>(this RowCheck<T> check, ObservationColumns rows)
    {
        var (first, second) = rows.Value.Index < rows.Total.Index ? (rows.Value, rows.Total) : (rows.Total, rows.Value);
        var (used, other) = rows.Table.ColumnsOf(first).Count > 0 ? (first, second) : (second, first);
        bool HasOther(int row) => rows.Table.Has(other, row);

        check.Refuse(
            rows.RowsWhere(used, isGiven: false).Where(row => !HasOther(row)), first.Name, $"is missing; send it or `{second.Name}`");
        if (rows.Table.ColumnsOf(other).Count > 0)
        {
            var both = rows.RowsWhere(used, isGiven: true).Where(HasOther);
            check.Refuse(both, first.Name, $"cannot be sent with `{second.Name}`; send one or the other");
        }
    }
}
