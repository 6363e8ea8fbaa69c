using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>
/// Least-squares credibility estimated from a portfolio's own data. Otterman, <i>Introduction to Credibility</i>; Venter,
/// <i>Workers Comp Excess Model Credibility</i>.
/// </summary>
public static class BuhlmannStraub
{
    /// <summary>Estimates the within and between variances, and each group's mean.</summary>
    public static BuhlmannStraubResult Fit(BuhlmannStraubInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, BuhlmannStraubValidator.Instance, valid => Calculate(valid, cancellation));

    private static BuhlmannStraubResult Calculate(BuhlmannStraubInput input, CancellationToken cancellation)
    {
        var rows = new ObservationColumns(input.Observations);
        var labels = rows.Labels[0].Labels;
        Calculation.RequireRoom(labels.Count, figuresEach: 8);
        var all = CellTable.Of(rows, rows.Labels[0]);
        cancellation.ThrowIfCancellationRequested();
        var warnings = RowWarnings.Of(all.MergedRows, rows.SimilarLabels());
        var (table, heldOut) = HoldoutTest.Divide(all, rows.PeriodLabels, input.HoldoutPeriods);
        var groups = GroupMeans.Of(table);
        var structure = EstimateStructure(input, table, groups, warnings);
        var estimates = new GroupEstimate[groups.Count];
        for (var group = 0; group < estimates.Length; group++)
        {
            var (first, end) = table.Cells(group);
            estimates[group] = Estimate(labels[group], groups.Weights[group], end - first, groups.Observed(group), structure);
        }

        return new()
        {
            Complement = structure.Complement,
            WeightedMean = structure.WeightedMean,
            WithinVariance = structure.Within,
            BetweenVariance = structure.Between,
            K = structure.K,
            Groups = estimates,
            Holdout = heldOut is null
                ? null
                : HoldoutTest.Score(groups, GroupMeans.Of(heldOut), structure.Complement, group => estimates[group].Estimate)
                    ?? throw HoldoutTest.NoWeight(),
            Warnings = warnings,
        };
    }

    private static Structure EstimateStructure(BuhlmannStraubInput input, CellTable table, GroupMeans groups, List<Warning> warnings)
    {
        var overall = groups.Overall();
        if (overall.Weight == 0)
        {
            throw new NoAnswerException("too-few-groups", "No row to fit has a weight above 0. Send rows with weight.");
        }

        if (input.BetweenVariance is null)
        {
            BetweenVariance.RequireTwoGroups(groups.CountWithWeight, "Add groups, or send betweenVariance.");
        }

        var within = input.WithinVariance ?? (input.ProcessModel == ProcessModel.Poisson
            ? overall.Value
            : WithinVariance.Estimate(table, groups, "Add periods, send withinVariance, or use the processModel poisson."));
        var between = input.BetweenVariance
            ?? BetweenVariance.Floor(input.Estimator.Between(groups, within), "", " and every credibility is 0", warnings);
        var k = Blend.Ratio(within, between);

        if (input.Complement is not null || input.ComplementMethod == ComplementMethod.ExposureWeighted)
        {
            return new(overall.Value, within, between, k, input.Complement ?? overall.Value, ComplementVariance: 0);
        }

        var balanced = groups.ByCredibility(k).Overall();
        return balanced.Weight > 0
            ? new(overall.Value, within, between, k, balanced.Value, between / balanced.Weight)
            : new(overall.Value, within, between, k, overall.Value, within / overall.Weight);
    }

    private static GroupEstimate Estimate(string label, double weight, int periods, double? observed, Structure structure)
    {
        var credibility = Blend.Credibility(weight, structure.K);
        var remainder = Blend.Remainder(weight, structure.K);
        var estimate = Blend.Of(credibility, observed ?? structure.Complement, structure.Complement);
        return new()
        {
            Group = label,
            Weight = weight,
            Periods = periods,
            Observed = observed,
            Credibility = credibility,
            Estimate = estimate,
            Modification = Blend.Ratio(estimate, structure.Complement),
            MeanSquareError = structure.Between * remainder + remainder * remainder * structure.ComplementVariance,
        };
    }

    internal static double Between(this VarianceEstimator estimator, GroupMeans groups, double within) =>
        estimator == VarianceEstimator.Iterative
            ? BetweenVariance.Iterative(groups, Parents.One(groups.Count), within)
            : BetweenVariance.Pooled(groups, Parents.One(groups.Count), within);

    private sealed record Structure(
        double WeightedMean,
        double Within,
        double Between,
        double? K,
        double Complement,
        double ComplementVariance);
}
