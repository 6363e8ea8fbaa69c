namespace Credibility.Observations;

/// <summary>What every fit says of its rows.</summary>
internal static class RowWarnings
{
    public static List<Warning> Of(int mergedRows, Warning? similarLabels)
    {
        Warning? merged = mergedRows == 0
            ? null
            : new("rows-merged", $"{mergedRows} row(s) repeated a group and period, and were added to the first such row.");
        return [.. new[] { merged, similarLabels }.OfType<Warning>()];
    }
}
