namespace Credibility.Api.Exhibits.Charts;

/// <summary>Groups' observed values against their weights, each joined to its estimate.</summary>
internal static class Shrinkage
{
    private const int MostGroups = 200;
    private const int MostNamed = 5;

    public static Plot Plot(string title, string value, double complement, IEnumerable<Group> groups, string? intervals = null)
    {
        Group[] all = [.. groups.Where(group => group.Weight > 0).OrderBy(group => group.Weight)];
        var count = Math.Min(all.Length, MostGroups);
        IEnumerable<Group> Farthest(Func<Group, (double, double Value)> point) =>
            all.OrderByDescending(group => Math.Abs(point(group).Value - complement))
                .Take(all.Length <= 2 * MostNamed ? all.Length : MostNamed);
        Group[] outliers = [.. Farthest(Observed).Union(Farthest(Estimate))];
        Group[] shown =
            [.. outliers.Union(Enumerable.Range(0, count).Select(i => all[(long)i * (all.Length - 1) / Math.Max(count - 1, 1)]))];
        static (double, double) Observed(Group group) => (group.Weight, group.Observed ?? group.Estimate);
        static (double, double) Estimate(Group group) => (group.Weight, group.Estimate);

        return new(
            title,
            new("Weight (log scale)") { IsLogarithmic = true },
            new(value),
            [
                .. shown.Select(group => new Series(null, Mark.Hairline, Series.Grey, [Observed(group), Estimate(group)])),
                .. shown.Where(group => group.Margin > 0).Select((group, i) => new Series(
                    i == 0 ? intervals : null, Mark.Band, 0,
                    [(group.Weight, group.Estimate - group.Margin), (group.Weight, group.Estimate + group.Margin)])),
                new("Observed", Mark.Rings, 1, [.. shown.Select(Observed)]) { Labels = [.. outliers.Select(group => group.Name)] },
                new("Estimate", Mark.Dots, 0, [.. shown.Select(Estimate)]),
                new("Complement", Mark.Dashed, Series.Grey, [(all[0].Weight * 0.9, complement), (all[^1].Weight * 1.1, complement)]),
            ])
        {
            Note = shown.Length < all.Length
                ? $"{shown.Length} of {all.Length:N0} groups are drawn: the farthest from the complement, and others evenly spaced by "
                + "weight."
                : null,
        };
    }

    internal sealed record Group(string Name, double Weight, double? Observed, double Estimate, double Margin = 0);
}
