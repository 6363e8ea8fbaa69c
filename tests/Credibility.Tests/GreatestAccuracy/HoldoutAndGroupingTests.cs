using Credibility.GreatestAccuracy;
using Credibility.Observations;
using static Credibility.Tests.Portfolios;

namespace Credibility.Tests.GreatestAccuracy;

public class HoldoutAndGroupingTests
{
    [Fact]
    public void Holdout_errors_are_those_of_a_fit_without_the_periods() => ForSeeds(random =>
    {
        var rows = Draw(random);
        var past = BuhlmannStraub.Fit(new() { Observations = [.. rows.Where(row => row.Period != "3")] });
        Observation[] later = [.. rows.Where(row => row.Period == "3")];
        double Error(Func<GroupEstimate, double> predictor) =>
            later.Zip(past.Groups, (row, group) => row.Weight * Math.Pow(row.Value.Value - predictor(group), 2)).Sum()
            / later.Sum(row => row.Weight);

        var holdout = BuhlmannStraub.Fit(new() { Observations = rows, HoldoutPeriods = ["3"] }).Holdout;
        AllClose(
            [Error(_ => past.Complement), Error(group => group.Observed.Value), Error(group => group.Estimate)],
            [holdout.MeanSquareError.Complement, holdout.MeanSquareError.Observed, holdout.MeanSquareError.Credibility]);
        Assert.Equal(past.BetweenVariance == 0 ? 1 : Math.Min(5, later.Length), holdout.Quintiles.Count);
        Close(later.Sum(row => row.Weight), holdout.Quintiles.Sum(part => part.Weight * part.Actual));
    });

    [Fact]
    public void Quintiles_of_ten_equal_groups_are_pairs_in_order_of_estimate()
    {
        // Group g has a past mean of g and then shows 2g. With k = 2 and two periods, its estimate is (g + 5.5)/2.
        Observation[] rows =
            [.. Enumerable.Range(1, 10).Reverse().SelectMany(g => new[] { Row($"{g}", 1, g), Row($"{g}", 2, g), Row($"{g}", 3, 2 * g) })];
        var parts = BuhlmannStraub.Fit(new() { Observations = rows, WithinVariance = 2, BetweenVariance = 1, HoldoutPeriods = ["3"] })
            .Holdout.Quintiles;
        double[] means = [1.5, 3.5, 5.5, 7.5, 9.5];
        AllClose(means.Select(mean => mean / 5.5), parts.Select(part => part.Actual.Value));
        AllClose(means.Select(mean => mean / 5.5), parts.Select(part => part.Observed.Value));
        AllClose(means.Select(mean => (mean + 5.5) / 11), parts.Select(part => part.Credibility.Value));
    }

    [Fact]
    public void A_holdout_period_that_no_row_has_is_refused() =>
        Refused("holdoutPeriods[1]", () => BuhlmannStraub.Fit(new() { Observations = Hachemeister, HoldoutPeriods = ["12", "13"] }));

    [Fact]
    public void An_unbiased_comparison_is_the_fit_of_each_grouping()
    {
        static string Half(Observation row) => row.Group is "1" or "2" ? "east" : "west";
        var scores = GroupingComparison
            .Compare(new() { Groupings = ["state", "half"], Observations = Hachemeister.Under(row => [row.Group, Half(row)]) }).Groupings;
        foreach (var (score, rows) in scores.Zip([Hachemeister, Hachemeister.Select(row => row with { Group = Half(row) }).ToArray()]))
        {
            var fit = BuhlmannStraub.Fit(new() { Observations = rows });
            Close(fit.K, score.K);
            Close(fit.Groups.Sum(group => group.Weight * group.Credibility) / fit.Groups.Sum(group => group.Weight), score.Credibility);
        }

        Assert.Equal(1, scores.MaxBy(score => score.Credibility).Rank);
    }

    [Fact]
    public void Ottermans_plug_in_estimator_worked_by_hand()
    {
        // A: weight 2, mean 2, variance 2. B: weight 6, mean 6, variance 8. Their overall mean is 5.
        Observation[] rows = [Row("A", 1, 1), Row("A", 2, 3), Row("B", 1, 4, 3), Row("B", 2, 8, 3)];
        var score = GroupingComparison.Compare(
                new() { Groupings = ["g"], Observations = rows.Under(row => [row.Group]), Estimator = ComparisonEstimator.PlugIn })
            .Groupings[0];
        AllClose([6.5, 3, 2 / (2 + 6.5 / 3)], [score.WithinVariance, score.BetweenVariance, score.Credibility]);
    }
}
