using Credibility.Observations;

namespace Credibility.Development;

/// <summary>The signs that a triangle's factors will mislead.</summary>
internal static class DevelopmentDiagnosis
{
    private const double StillGrowing = 1.02;
    private const double MostFromZero = 0.1;

    public static List<Warning> Of(Triangle triangle, Ratios ratios, AgeFactor[] ages, DevelopedPeriod[] periods, double? tail,
        double? capeCod)
    {
        List<Warning> warnings = [];
        warnings.Note(tail is not null || ages is not [.., { Factor: > StillGrowing } last, var end] ? null : new(
            Code.NoTail,
            $"The losses still grow by {Wording.Percent(last.Factor - 1)} into age {end.Age}, and were taken to stop there. Send a `tailFactor`, "
                + $"or 1 if they do stop."));

        var fromZero = Enumerable.Range(0, ratios.Steps).Where(age =>
            ratios.FromZero[age] > Math.Max(0, MostFromZero * ratios.Portfolio[age].End));
        warnings.Note(!fromZero.Any() ? null : new(
            Code.StartsFromZero,
            $"From age {Wording.FirstFew(fromZero.Select(age => $"{ages[age].Age}"))}, periods that start at 0 bring over a tenth of the "
                + $"losses, which raises the factor. If those cells were never recorded, leave them blank.",
            "triangle"));

        var empty = periods.Where(period => period is { Reported: 0, DevelopmentFactor: > 1 }).Select(period => $"'{period.Period}'");
        warnings.Note(!empty.Any() ? null : new(
            Code.NothingToDevelop,
            $"{Wording.FirstFew(empty)} has no losses yet, so the chain ladder expects none. Bornhuetter-Ferguson does, from each period's `premium`.",
            "triangle"));
        warnings.Note(ratios.Negatives == 0 ? null : new(
            Code.NegativeLosses, $"{ratios.Negatives} ratio(s) start from a loss below 0, and were left out of the factors.", "triangle"));
        warnings.Note(LossRatioScale.Check(capeCod, 1, "triangle"));
        warnings.Note(TotalAsAGroup(triangle));
        return warnings;
    }

    // A total that does not say so has half of the book's losses, in each of its periods.
    private static Warning? TotalAsAGroup(Triangle triangle)
    {
        if (triangle.GroupCount < 3)
        {
            return null;
        }

        var rows = Enumerable.Range(0, triangle.Origins.Length);
        var largest = rows.AggregateBy(row => triangle.Origins[row].Group, 0.0, (sum, row) => sum + triangle.Reported(row)).MaxBy(group =>
            group.Value).Key;
        var gaps = rows.AggregateBy(row => triangle.Origins[row].Period, (Own: 0.0, Others: 0.0), (sum, row) =>
            triangle.Origins[row].Group == largest ? (sum.Own + triangle.Reported(row), sum.Others)
                : (sum.Own, sum.Others + triangle.Reported(row))).ToArray();
        var isTotal = gaps.Count(period => period.Value.Own > 0) > 1
            && gaps.All(period => Math.Abs(period.Value.Own - period.Value.Others) <= 1e-3 * Math.Abs(period.Value.Own));
        return !isTotal ? null : new(
            Code.PossibleTotalRow,
            $"The losses of '{triangle.Groups![largest]}' are the sum of the other groups', but it was taken for a group. If it is their total, leave it out.",
            "triangle");
    }
}
