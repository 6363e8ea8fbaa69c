using Credibility.Api.Exhibits;
using Credibility.RateReview;
using static Credibility.Api.Exhibits.Worksheet;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>The workings of the parallelogram: each level of the rates, and its share of each year's premium.</summary>
internal static class RateLevelTables
{
    private const int YearsAcross = 6;

    public static IEnumerable<Table> Of(Parallelogram rates, (string Label, double Start)[] years, int mostRows) =>
        years.Take(mostRows).Chunk(YearsAcross).Select((some, part) =>
        {
            var shares = Array.ConvertAll(some, year => rates.Shares(year.Start).Take(mostRows).ToArray());
            var averages = Array.ConvertAll(some, year => rates.AverageLevel(year.Start));
            string[] Row(RateLevel level, int i) =>
            [
                level.Change is { } change ? $"{change.Effective:O}" : "Before",
                .. Changes([level.Change?.Change]),
                .. Factors([level.Level]),
                .. Percents(shares.Select(year => year[i] > 0 ? year[i] : (double?)null)),
            ];
            return new Table(
                $"Rate levels, and each one's share of a year's premium{(part == 0 ? "" : ", continued")}",
                ["From", "Change", "Level", .. some.Select(year => year.Label)],
                [
                    .. rates.Levels.Take(mostRows).Select(Row),
                    (string[])["Average level", "", "", .. Factors(averages.Select(average => (double?)average))],
                    (string[])["Factor to current rates", "", "",
                        .. Factors(averages.Select(average => (double?)(rates.CurrentLevel / average)))],
                ])
            {
                EndsInTotal = true,
                Workings =
                [
                    "Level = the level before × (1 + change).",
                    "A share is the part of the year's square that lies between two changes' lines in the diagram.",
                    $"Average level = Σ share × level. Factor = the current level, {Factors([rates.CurrentLevel])[0]}, over that.",
                ],
                Note = Table.LeftOut(mostRows, rates.Levels.Count, "levels") ?? Table.LeftOut(mostRows, years.Length, "years"),
            };
        });
}
