using System.Globalization;

namespace Credibility.Observations;

/// <summary>How a warning names things.</summary>
internal static class Wording
{
    private const int Few = 5;

    public static string FirstFew(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(Few)) + (all.Count > Few ? $" and {all.Count - Few} more" : "");
    }

    public static string Figure(double value) => !double.IsFinite(value) ? "over 1E+308" :
        value.ToString(Math.Abs(value) is >= 1000 and < 1e15 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string Percent(double share) => (100 * share).ToString("0", CultureInfo.InvariantCulture) + "%";

    public static string Cell(string group, string? period) => period is null ? $"'{group}'" : $"'{group}' in {period}";
}
