namespace Credibility.Impact;

/// <summary>The bands of change: steps of 5% up to 25% either way, then one to 50%, and one beyond.</summary>
internal static class Bands
{
    private static readonly int[] Edges = [0, 5, 10, 15, 20, 25, 50];

    public static int Count => 2 * Edges.Length + 1;

    public static int Of(double change)
    {
        var passed = 0;
        while (passed < Edges.Length && Math.Abs(change) > Edges[passed] / 100.0 + Caps.Rounding)
        {
            passed++;
        }

        return Edges.Length + (change < 0 ? -passed : passed);
    }

    public static ChangeBand Describe(Totals totals, int band)
    {
        var (isUp, passed) = (band > Edges.Length, Math.Abs(band - Edges.Length));
        var near = Edges[Math.Max(passed - 1, 0)];
        int? far = passed < Edges.Length ? Edges[passed] : null;
        return new()
        {
            Band = passed == 0 ? "No change" : $"{(isUp ? "Up" : "Down")} {(far is null ? $"over {near}" : $"{near}–{far}")}%",
            From = (isUp ? near : -(far ?? 100)) / 100.0,
            To = (isUp ? far : -near) / 100.0,
            Count = totals.Count,
            Current = totals.Current,
            Charged = totals.Charged,
        };
    }
}
