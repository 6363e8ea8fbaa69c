using Credibility.Api.Exhibits;
using Credibility.Api.Exhibits.Charts;
using Credibility.RateReview;

namespace Credibility.Api.Catalog.RateReview;

/// <summary>
/// Time across, and the part of a policy's term that has run upward. A policy is a slanted line, and so is a rate change.
/// </summary>
internal static class ParallelogramPlot
{
    private const int MostChanges = 60;

    public static Plot Of(Parallelogram rates, (string Label, double Start)[] years, double policyMonths, YearBasis basis)
    {
        var term = policyMonths / 12;
        var lean = basis == YearBasis.PolicyYear ? term : 0;
        var (first, last) = (years.Min(year => year.Start), years.Max(year => year.Start) + 1);
        RateLevel[] changes = [.. rates.Levels.Where(level => level.From > first - term && level.From < last + 1).Take(MostChanges)];
        Series Outline(double start, int i) => new(
            i > 0 ? null : basis == YearBasis.PolicyYear ? "A policy year" : "An accident year",
            Mark.Line,
            Series.Grey,
            [(start, 0), (start + 1, 0), (start + 1 + lean, 1), (start + lean, 1), (start, 0)]);

        // Neighbours are named at different heights, so that their names do not meet.
        Series Name(RateLevel level, int i)
        {
            var height = 0.25 + 0.25 * (i % 3);
            return new(null, Mark.Dots, 0, [(level.From + height * term, height)]) { Labels = Worksheet.Changes([level.Change!.Change]) };
        }

        return new(
            "The parallelogram",
            new("Date"),
            new("Part of the term that has run") { IsPercent = true },
            [
                .. years.Select((year, i) => Outline(year.Start, i)),
                .. changes.Select((level, i) =>
                    new Series(i > 0 ? null
                        : "The first policies at a new level", Mark.Line, 0, [(level.From, 0), (level.From + term, 1)])),
                .. changes.Select(Name),
            ]);
    }
}
