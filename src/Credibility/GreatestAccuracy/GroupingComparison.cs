using Credibility.Observations;
using MathNet.Numerics.Statistics;

namespace Credibility.GreatestAccuracy;

/// <summary>
/// Which way of dividing a book is the more credible. Otterman, <i>Introduction to Credibility</i>, the state-or-limit example.
/// </summary>
public static class GroupingComparison
{
    /// <summary>Fits each grouping on its own, and ranks them by credibility.</summary>
    public static GroupingComparisonResult Compare(GroupingComparisonInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, GroupingComparisonValidator.Instance, valid => Calculate(valid, cancellation));

    private static GroupingComparisonResult Calculate(GroupingComparisonInput input, CancellationToken cancellation)
    {
        // Adding up across the other groupings is the method itself. Only rows alike in every label are merged, or give each other weight.
        var experience = Experience.ByCombination(input, new(input.Observations), cancellation);
        var (rows, warnings) = (experience.Rows, experience.Warnings);
        rows.Dropped.UnionWith(experience.All.StrandedRows);
        GroupingScore[] scores = [.. input.Groupings.Select((name, grouping) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var table = Tabulation.Of(rows, rows.Labels[grouping]);
            var groups = GroupMeans.Of(table);
            BetweenVariance.RequireTwoGroups(groups.CountWithWeight, $"Add groups to '{name}', or leave it out.");
            var residuals = Residuals.Around(table, groups);
            var score = input.Estimator == ComparisonEstimator.PlugIn
                ? PlugIn(name, table, groups)
                : Unbiased(name, residuals, groups, warnings);
            warnings.Note(residuals.Diagnose(
                groups.Differ(), (group, period) => rows.DescribeCell(rows.Labels[grouping].Labels[group], period), $" of '{name}'"));
            return score;
        })];

        var byCredibility = Enumerable.Range(0, scores.Length).OrderByDescending(i => scores[i].Credibility).ToList();
        var byExplained = Enumerable.Range(0, scores.Length).OrderByDescending(i => scores[i].ExplainedVariance).ToList();
        warnings.Note(Disagreement(scores[byCredibility[0]], scores[byExplained[0]]));
        return new()
        {
            Groupings = [.. scores.Select(
                (score, i) => score with { Rank = byCredibility.IndexOf(i) + 1, PredictiveRank = byExplained.IndexOf(i) + 1 })],
            Warnings = warnings,
        };
    }

    private static Warning? Disagreement(GroupingScore credible, GroupingScore predictive) =>
        predictive.ExplainedVariance <= credible.ExplainedVariance
        ? null
        : new(Code.RanksDisagree,
            $"'{credible.Name}' is the most credible grouping, but explains a variance of {Wording.Figure(credible.ExplainedVariance)}, "
            + $"against {Wording.Figure(predictive.ExplainedVariance)} for '{predictive.Name}'. A few large groups are credible and may "
            + $"explain little. To predict, go by `predictiveRank`, or use both in multiplicative/fit.");

    private static GroupingScore Unbiased(string name, Residuals residuals, GroupMeans groups, List<Warning> warnings)
    {
        var within = WithinVariance.Estimate(residuals, $"Add periods to '{name}'.");
        var between = BetweenVariance.Floor(VarianceEstimator.Unbiased.Between(groups, within), $" of '{name}'", "", warnings);
        return Score(
            name, within, between, k => WeightedMean.Of(groups.Weights, weight => Blend.Credibility(weight, k), weight => weight).Value);
    }

    private static GroupingScore PlugIn(string name, CellTable table, GroupMeans groups)
    {
        var overall = groups.Overall().Value;
        var (within, between) = (default(WeightedMean), default(WeightedMean));
        var periods = new HashSet<int>();
        for (var group = 0; group < groups.Count; group++)
        {
            var (first, end) = table.Cells(group);
            var cells = Enumerable.Range(first, end - first);
            periods.UnionWith(cells.Select(table.Period));
            between.Add(Math.Pow(groups.Means[group] - overall, 2), groups.Weights[group]);
            if (end - first > 1)
            {
                within.Add(new RunningStatistics(cells.Select(cell => table.Value(cell))).Variance, groups.Weights[group]);
            }
        }

        return within.Weight > 0
            ? Score(name, within.Value, between.Value, k => Blend.Credibility(periods.Count, k))
            : throw WithinVariance.TooFewPeriods($"Add periods to '{name}'.");
    }

    private static GroupingScore Score(string name, double within, double between, Func<double?, double> credibility)
    {
        var k = Blend.Ratio(within, between);
        var z = credibility(k);
        return new()
        {
            Name = name,
            WithinVariance = within,
            BetweenVariance = between,
            K = k,
            Credibility = z,
            Rank = 0,
            ExplainedVariance = between * z
        };
    }
}
