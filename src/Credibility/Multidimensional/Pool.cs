using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>The fit of one pool, around its weighted mean.</summary>
internal sealed class Pool
{
    private readonly VectorFitInput _input;
    private readonly string? _label;
    private readonly List<Warning> _warnings;
    private readonly GroupMeans[] _components;
    private readonly double[] _betweenVariances;
    private readonly VectorStructure _structure;

    public Pool(VectorFitInput input, string? label, CellTable table, List<Warning> warnings, Warning? similarLabels)
    {
        (_input, _label, _warnings) = (input, label, warnings);
        _components = [.. Enumerable.Range(0, table.Components).Select(component => GroupMeans.Of(table, component))];

        // A pool of one group is often a mistyped label.
        BetweenVariance.RequireTwoGroups(_components[0].CountWithWeight, $"Add groups{InPool}. {similarLabels?.Message}".TrimEnd());
        var complement = Array.ConvertAll(_components, component => component.Overall().Value);
        var fullWithin = WithinVariance.Estimate(table, _components, $"Add periods{InPool}.");
        var within = IsCouretVenter ? Matrix.Of(fullWithin.Size, (i, j) => i == j ? fullWithin[i, i] : 0) : fullWithin;
        _betweenVariances = [.. _components.Select((groups, i) => BetweenVariance.Pooled(groups, Parents.One(groups.Count), within[i, i]))];
        _structure = new(complement, within, Repair(Between(complement, within), within));
    }

    private bool IsCouretVenter => _input.Estimator == CovarianceEstimator.CouretVenter;

    private double[] Weights => _components[0].Weights;

    private string InPool => _label is null ? "" : $" in pool '{_label}'";

    public PoolFit Fit(IReadOnlyList<string> labels, CellTable? heldOut, CancellationToken cancellation)
    {
        var areCounts = _input.Observations[0].Counts is not null;
        var floored = 0;
        GroupVector[] groups = [.. labels.Select((label, group) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var credibility = _structure.Credibility(Weights[group]);
            var estimates = _structure.Estimates(credibility, Observed(group));
            if (areCounts && estimates.Min() < 0)
            {
                (estimates, floored) = (Array.ConvertAll(estimates, estimate => Math.Max(estimate, 0)), floored + 1);
            }

            return new GroupVector
            {
                Group = label,
                Weight = Weights[group],
                Observed = Weights[group] > 0 ? Observed(group) : null,
                Estimates = estimates,
                Credibility = credibility.ToRows(),
            };
        })];
        if (floored > 0)
        {
            _warnings.Add(new("estimate-floored", $"{floored} group(s){InPool} had a frequency estimate below 0, which was set to 0."));
        }

        return new()
        {
            Pool = _label,
            Complement = _structure.Complement,
            WithinCovariance = _structure.Within.ToRows(),
            BetweenCovariance = _structure.Between.ToRows(),
            Groups = groups,
            Holdout = heldOut is null ? null : Score(heldOut, groups),
        };
    }

    private double[] Observed(int group) => Array.ConvertAll(_components, component => component.Means[group]);

    private Matrix Between(double[] complement, Matrix within)
    {
        var scatter = new Matrix(within.Size);
        for (var group = 0; group < Weights.Length; group++)
        {
            var deviations = Vectors.Difference(Observed(group), complement);
            scatter.AddOuter(deviations, deviations, Weights[group]);
        }

        var all = _components[0];
        var (totalWeight, denominator, degreesOfFreedom) =
            (all.Overall().Weight, BetweenVariance.Denominator(all), all.CountWithWeight - 1);
        return Matrix.Of(
            within.Size, (i, j) => (IsCouretVenter, OnDiagonal: i == j) switch
            {
                (true, true) => BetweenVariance.Floor(_betweenVariances[i], $" of '{_input.Components[i]}'{InPool}", "", _warnings),
                (true, false) => scatter[i, j] / totalWeight,
                (false, _) => (scatter[i, j] - degreesOfFreedom * within[i, j]) / denominator,
            });
    }

    private Matrix Repair(Matrix between, Matrix within)
    {
        if (Covariance.IsSemidefinite(between))
        {
            return between;
        }

        _warnings.Add(
            new(
                "covariance-repaired", $"The estimated between matrix{InPool} was no covariance matrix, as is usual on thin data. "
                + "Its negative eigenvalues relative to the within matrix were set to 0."));
        var varying = VectorStructure.VaryingComponents(within, between);
        var repaired = Covariance.TryRepair(between.Part(varying), within.Part(varying)) ?? throw VectorStructure.Singular();
        return repaired.Padded(varying, within.Size);
    }

    private Holdout[]? Score(CellTable heldOut, GroupVector[] groups)
    {
        Holdout[] scores =
        [
            .. _components.Select((fitted, i) =>
            {
                var (complement, k) = (_structure.Complement[i], Blend.Ratio(_structure.Within[i, i], Math.Max(_betweenVariances[i], 0)));
                double OneDimensional(int group) => Blend.Of(Blend.Credibility(Weights[group], k), fitted.Means[group], complement);
                var score = HoldoutTest.Score(
                    fitted, GroupMeans.Of(heldOut, i), complement, group => groups[group].Estimates[i], OneDimensional);
                return score is null ? null : score with { Component = _input.Components[i] };
            }).OfType<Holdout>(),
        ];
        if (scores.Length == 0)
        {
            _warnings.Add(new("empty-holdout", $"The holdout periods have no weight{InPool}, so it was not tested."));
        }

        return scores.Length == 0 ? null : scores;
    }
}
