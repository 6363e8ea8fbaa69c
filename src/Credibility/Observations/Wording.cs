using System.Globalization;

namespace Credibility.Observations;

/// <summary>How a warning names things.</summary>
internal static class Wording
{
    private const int Few = 5;

    public static string FirstFew(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(Few)) + More(all.Count);
    }

    public static MarkedText FirstFew(IEnumerable<MarkedText> items)
    {
        var all = items.ToList();
        return $"{MarkedText.Join(", ", all.Take(Few))}{More(all.Count)}";
    }

    public static string Figure(double value) => !double.IsFinite(value) ? "over 1E+308" :
        value.ToString(Math.Abs(value) is >= 1000 and < 1e15 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string Percent(double share) => (100 * share).ToString("0", CultureInfo.InvariantCulture) + "%";

    /// <summary>Some of the first <c>count</c> rows, as a share of the losses and of their money.</summary>
    public static string Shares(IReadOnlyList<int> rows, int count, Func<int, double> amount)
    {
        static string Of(double part, double whole) =>
            $"{(100 * Blend.Ratio(part, whole) ?? 100).ToString("G3", CultureInfo.InvariantCulture)}%";
        double[] all = [.. Enumerable.Range(0, count).Select(row => Math.Abs(amount(row)))];
        return $"{rows.Count} loss(es) of {Figure(rows.Sum(amount))} in all "
            + $"({Of(rows.Count(row => all[row] > 0), all.Count(size => size > 0))} "
            + $"of the count and {Of(rows.Sum(row => all[row]), all.Sum())} of the money)";
    }

    public static string Cell(string group, string? period) => period is null ? $"'{group}'" : $"'{group}' in {period}";

    private static string More(int count) => count > Few ? $" and {count - Few} more" : "";
}
