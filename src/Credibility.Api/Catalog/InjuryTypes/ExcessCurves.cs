using Credibility.Api.Exhibits;
using Credibility.Api.Exhibits.Charts;

namespace Credibility.Api.Catalog.InjuryTypes;

internal static class ExcessCurves
{
    public static Plot Of(IReadOnlyList<double> limits, IEnumerable<(string Group, IReadOnlyList<double> Ratios)> groups) => new(
        "Share of each group's loss above the limit",
        limits.Contains(0) ? new("Limit") : new("Limit (log scale)") { IsLogarithmic = true },
        new("Excess ratio") { IsPercent = true, Includes = [0] },
        [.. groups.Take(Series.Colours).SelectMany((group, colour) =>
        {
            (double, double)[] points = [.. limits.Zip(group.Ratios).Order()];
            return (Series[])[new(group.Group, Mark.Line, colour, points), new(null, Mark.Dots, colour, points)];
        })])
    {
        Note = Table.LeftOut(Series.Colours, groups.Count(), "groups"),
    };
}
