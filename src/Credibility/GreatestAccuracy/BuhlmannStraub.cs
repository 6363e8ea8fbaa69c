using Credibility.Observations;
using MathNet.Numerics;

namespace Credibility.GreatestAccuracy;

/// <summary>
/// Least-squares credibility estimated from a portfolio's own data. Otterman, <i>Introduction to Credibility</i>; Venter,
/// <i>Workers Comp Excess Model Credibility</i>.
/// </summary>
public static class BuhlmannStraub
{
    /// <summary>Estimates the within and between variances, and each group's mean.</summary>
    public static BuhlmannStraubResult Fit(BuhlmannStraubInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, BuhlmannStraubValidator.Instance, valid =>
        {
            var tested = Calculate(valid, cancellation);
            return valid.Refit && tested.Holdout is not null && Calculate(valid with { HoldoutPeriods = null }, cancellation) is var whole
                ? whole with { Holdout = tested.Holdout, Warnings = Refitting.Warnings(tested, whole) }
                : tested;
        });

    private static BuhlmannStraubResult Calculate(BuhlmannStraubInput input, CancellationToken cancellation)
    {
        var experience = Experience.ByGroup(input, new(input.Observations), cancellation);
        var (table, labels, warnings) = (experience.Fitted, experience.Rows.Labels[0].Labels, experience.Warnings);
        Calculation.RequireRoom(labels.Count, figuresEach: 8);
        var groups = GroupMeans.Of(table);
        var structure = EstimateStructure(input, table, groups, experience.Describe, warnings);
        var estimates = new GroupEstimate[groups.Count];
        for (var group = 0; group < estimates.Length; group++)
        {
            var (first, end) = table.Cells(group);
            estimates[group] = Estimate(labels[group], groups.Weights[group], end - first, groups.Observed(group), structure);
        }

        warnings.Note(Diagnosis.NegativeEstimates(
            table, estimates.Where(group => group.Estimate < 0).Select(group => (group.Group, group.Estimate)),
            $"Check the `complement`."));
        if (input.IntervalProbability is { } probability)
        {
            var residuals = input is { WithinVariance: null, ProcessModel: ProcessModel.Empirical }
                ? Residuals.Around(table, groups)
                : null;
            var errors = new PosteriorErrors(groups, residuals, structure.Within, input.BetweenVariance, input.Complement);
            AddIntervals(estimates, errors.Of(group => estimates[group].Estimate, cancellation), probability, warnings);
        }

        var means = Array.ConvertAll(estimates, group => group.Estimate);
        return new()
        {
            Complement = structure.Complement,
            WeightedMean = structure.WeightedMean,
            WithinVariance = structure.Within,
            BetweenVariance = structure.Between,
            K = structure.K,
            Groups = estimates,
            ByPeriod = experience.TestPeriods(groups, means),
            Holdout = experience.TestHoldout(groups, structure.Complement, means),
            OffBalance = Blend.Ratio(
                WeightedMean.Of(estimates, group => group.Estimate, group => group.Weight).Value, structure.Complement),
            Warnings = warnings,
        };
    }

    private static void AddIntervals(GroupEstimate[] estimates, double?[] errors, double probability, List<Warning> warnings)
    {
        var quantile = Constants.Sqrt2 * SpecialFunctions.ErfInv(probability);
        foreach (var (index, group) in estimates.Index().Where(group => errors[group.Index] is not null))
        {
            var margin = quantile * Math.Sqrt(errors[index]!.Value);
            estimates[index] = group with { Interval = new() { Lower = group.Estimate - margin, Upper = group.Estimate + margin } };
        }

        if (errors.Contains(null))
        {
            var groups = Wording.FirstFew(estimates.Where(group => group.Interval is null).Select(group => $"'{group.Group}'"));
            warnings.Add(new(
                Code.NoInterval,
                $"The data is too thin to bound the true mean of {groups}. Add periods and groups, or send the variances."));
        }
    }

    private static Structure EstimateStructure(
        BuhlmannStraubInput input, CellTable table, GroupMeans groups, Func<int, int, string> cell, List<Warning> warnings)
    {
        var overall = groups.Overall();
        if (overall.Weight == 0)
        {
            throw new NoAnswerException(Code.TooFewGroups, $"No row to fit has a weight above 0. Send rows with weight.");
        }

        if (input.BetweenVariance is null)
        {
            BetweenVariance.RequireTwoGroups(groups.CountWithWeight, $"Add groups, or send `betweenVariance`.");
        }

        var within = input.WithinVariance ?? WithinVariance.Of(
            table, groups, input.ProcessModel == ProcessModel.Poisson,
            $"Add periods, send `withinVariance`, or use `processModel=poisson`.", cell, warnings);
        var between = input.BetweenVariance
            ?? BetweenVariance.Floor(input.Estimator.Between(groups, within), "", " and every credibility is 0", warnings);
        var k = Blend.Ratio(within, between);

        if (input.Complement is { } given)
        {
            return new(overall.Value, within, between, k, given, ComplementVariance: 0);
        }

        if (input.ComplementMethod == ComplementMethod.ExposureWeighted)
        {
            var concentration = groups.Weights.Sum(weight => Math.Pow(weight / overall.Weight, 2));
            return new(overall.Value, within, between, k, overall.Value, between * concentration + within / overall.Weight);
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
