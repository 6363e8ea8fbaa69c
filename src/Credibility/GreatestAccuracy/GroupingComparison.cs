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
        // Adding up across the other groupings is the method itself. Only rows alike in every label count as merged.
        var rows = new ObservationColumns(input.Observations);
        var similarLabels = rows.SimilarLabels();
        var tables = rows.Labels.Select(column => CellTable.Of(rows, column)).ToArray();
        var repeats = tables.All(table => table.MergedRows > 0) ? CellTable.Of(rows, new Hierarchy(rows, cancellation)).MergedRows : 0;
        var warnings = RowWarnings.Of(repeats, similarLabels);
        GroupingScore[] scores = [.. input.Groupings.Select((name, grouping) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var table = tables[grouping];
            var groups = GroupMeans.Of(table);
            BetweenVariance.RequireTwoGroups(groups.CountWithWeight, $"Add groups to '{name}', or leave it out.");
            return input.Estimator == ComparisonEstimator.PlugIn ? PlugIn(name, table, groups) : Unbiased(name, table, groups, warnings);
        })];
        var ranking = Enumerable.Range(0, scores.Length).OrderByDescending(i => scores[i].Credibility).ToList();
        return new() { Groupings = [.. scores.Select((score, i) => score with { Rank = ranking.IndexOf(i) + 1 })], Warnings = warnings };
    }

    private static GroupingScore Unbiased(string name, CellTable table, GroupMeans groups, List<Warning> warnings)
    {
        var within = WithinVariance.Estimate(table, groups, $"Add periods to '{name}'.");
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
                within.Add(new RunningStatistics(cells.Select(cell => table.Values(cell)[0])).Variance, groups.Weights[group]);
            }
        }

        return within.Weight > 0
            ? Score(name, within.Value, between.Value, k => Blend.Credibility(periods.Count, k))
            : throw WithinVariance.TooFewPeriods($"Add periods to '{name}'.");
    }

    private static GroupingScore Score(string name, double within, double between, Func<double?, double> credibility)
    {
        var k = Blend.Ratio(within, between);
        return new() { Name = name, WithinVariance = within, BetweenVariance = between, K = k, Credibility = credibility(k), Rank = 0 };
    }
}
