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
        var warnings = Hierarchy.Of(input.Observations, input.Groupings.Count, cancellation).Warnings();
        GroupingScore[] scores = [.. input.Groupings.Select((name, grouping) =>
        {
            using var rows = new ObservationTable.Builder(input.Observations.Count);
            var table = Tabulate(rows, input.Observations, grouping, cancellation);
            var groups = GroupMeans.Of(table);
            BetweenVariance.RequireTwoGroups(groups.CountWithWeight, $"Add groups to '{name}', or leave it out.");
            return input.Estimator == ComparisonEstimator.PlugIn ? PlugIn(name, table, groups) : Unbiased(name, table, groups, warnings);
        })];
        var ranking = Enumerable.Range(0, scores.Length).OrderByDescending(i => scores[i].Credibility).ToList();
        return new() { Groupings = [.. scores.Select((score, i) => score with { Rank = ranking.IndexOf(i) + 1 })], Warnings = warnings };
    }

    private static ObservationTable Tabulate(
        ObservationTable.Builder rows, IReadOnlyList<GroupedObservation> observations, int grouping, CancellationToken cancellation)
    {
        var (labels, periods) = (new Numbering<string>(), new Numbering<string>());
        foreach (var row in observations)
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(labels.Number(row.Groups[grouping]), periods.NumberPeriod(row.Period), row.Weight, row.PerWeight());
        }

        return rows.Build(labels.Count);
    }

    private static GroupingScore Unbiased(string name, ObservationTable table, GroupMeans groups, List<Warning> warnings)
    {
        var within = WithinVariance.Estimate(table, groups, $"Add periods to '{name}'.");
        var between = BetweenVariance.Floor(VarianceEstimator.Unbiased.Between(groups, within), $" of '{name}'", "", warnings);
        return Score(
            name, within, between, k => WeightedMean.Of(groups.Weights, weight => Blend.Credibility(weight, k), weight => weight).Value);
    }

    private static GroupingScore PlugIn(string name, ObservationTable table, GroupMeans groups)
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
