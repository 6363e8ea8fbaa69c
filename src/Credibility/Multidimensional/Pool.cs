using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>A pool's label, and its groups by number and by label.</summary>
internal sealed record PoolMembers(string? Label, int[] Groups, string[] GroupLabels);

/// <summary>The fit of one pool, around its weighted mean.</summary>
internal sealed class Pool
{
    private const int EnoughClaims = 100;

    private readonly VectorFitInput _input;
    private readonly ObservationColumns _rows;
    private readonly string? _label;
    private readonly string[] _groups;
    private readonly CellTable _table;
    private readonly CellTable? _heldOut;
    private readonly StructureEstimator _estimator;

    public Pool(VectorFitInput input, Experience experience, PoolMembers members)
    {
        CellTable Own(CellTable cells) => members.Groups.Length == cells.Groups ? cells : cells.Part(members.Groups, _ => true);

        (_input, _rows, _label, _groups) = (input, experience.Rows, members.Label, members.GroupLabels);
        _table = Own(experience.Fitted);
        _heldOut = experience.HeldOut is { } heldOut ? Own(heldOut) : null;
        _estimator = new(_table, input.Estimator, input.Components, InPool);
    }

    public bool HasWeight => _table.Count > 0;

    private bool AreCounts => _rows.Table.Has(_rows.Total, 0);

    private double[] Weights => _estimator.Components[0].Weights;

    private string InPool => _label is null ? "" : $" in pool '{_label}'";

    /// <summary><c>hint</c> joins a refusal: a pool of one group is often a mistyped label.</summary>
    public (PoolFit Fit, List<Warning> Warnings) Fit(string? hint, CancellationToken cancellation)
    {
        List<Warning> warnings = [];
        var within = _estimator.Within(hint);
        var structure = new VectorStructure(_estimator.Means, within, _estimator.Between(within, warnings));
        foreach (var (i, name) in _input.Components.Index())
        {
            warnings.Note(_estimator.Residuals[i].Diagnose(
                _estimator.Components[i].Differ(), (group, period) => _rows.DescribeCell(_groups[group], period), $" of '{name}'{InPool}"));
        }

        warnings.Note(ThinComponents());
        return (Apply(structure, warnings, cancellation), warnings);
    }

    /// <summary>Gives every group the pool's mean, for the reason that the fit was refused.</summary>
    public (PoolFit Fit, List<Warning> Warnings) TakeMean(NoAnswerException refusal, CancellationToken cancellation)
    {
        List<Warning> warnings = [new(
            refusal.Kind, $"Pool '{_label}' could not be fitted, so its groups take its mean, and its matrices are 0. {refusal.Text}")];
        var zero = new Matrix(_table.Components);
        return (Apply(new(_estimator.Means, zero, zero), warnings, cancellation), warnings);
    }

    private PoolFit Apply(VectorStructure structure, List<Warning> warnings, CancellationToken cancellation)
    {
        var groups = Parts.Map(_groups.Length, group =>
        {
            var credibility = structure.Credibility(Weights[group]);
            var observed = _estimator.Observed(group);
            return new GroupVector
            {
                Group = _groups[group],
                Weight = Weights[group],
                Observed = Weights[group] > 0 ? observed : null,
                Estimates = structure.Estimates(credibility, observed),
                Credibility = credibility.ToRows(),
            };
        }, cancellation);
        warnings.Note(SettleNegatives(groups));
        return new()
        {
            Pool = _label,
            Complement = structure.Complement,
            WithinCovariance = structure.Within.ToRows(),
            BetweenCovariance = structure.Between.ToRows(),
            BetweenCorrelation = Covariance.Correlations(structure.Between),
            Groups = groups,
            Holdout = _heldOut is null ? null : Score(_heldOut, structure, groups, warnings),
        };
    }

    // A frequency is floored. Any other value may be below 0 by right, so it is only warned of.
    private Warning? SettleNegatives(GroupVector[] groups)
    {
        var below = groups.Index().Where(group => group.Item.Estimates.Min() < 0).ToArray();
        if (!AreCounts)
        {
            return Diagnosis.NegativeEstimates(
                _table,
                below.Select(group => (group.Item.Group, group.Item.Estimates.Min())),
                $"One component has pulled another too far. Use that component's own Bühlmann-Straub fit, or send counts, which are "
                    + $"floored.");
        }

        foreach (var (index, group) in below)
        {
            groups[index] = group with { Estimates = [.. group.Estimates.Select(estimate => Math.Max(estimate, 0))] };
        }

        return below.Length == 0
            ? null
            : new(Code.EstimateFloored, $"{below.Length} group(s){InPool} had a frequency estimate below 0, which was set to 0.");
    }

    private Warning? ThinComponents()
    {
        var weight = _estimator.Components[0].Overall().Weight;
        var thin = _input.Components.Zip(_estimator.Means, (name, mean) => (Name: name, Claims: Math.Round(mean * weight, 6)))
            .Where(component => AreCounts && component.Claims is > 0 and < EnoughClaims).ToArray();
        MarkedText test = _heldOut is null ? $"Test them with `holdoutPeriods`" : (MarkedText)$"Go by the holdout";
        return thin.Length == 0 ? null : new(
            Code.ThinComponent,
            $"There are under {EnoughClaims} claims{InPool} of "
                + $"{Wording.FirstFew(thin.Select(component => $"'{component.Name}' ({Wording.Figure(component.Claims)})"))}. "
            + $"Its estimates can then be worse than the pool's mean. {test}, or join pools or components.");
    }

    private Holdout[]? Score(CellTable heldOut, VectorStructure structure, GroupVector[] groups, List<Warning> warnings)
    {
        if (heldOut.Count == 0)
        {
            warnings.Add(new(Code.EmptyHoldout, $"The holdout periods have no weight{InPool}, so it was not tested."));
            return null;
        }

        return [.. _estimator.Components.Select((fitted, i) =>
        {
            var complement = structure.Complement[i];
            var within = structure.Within[i, i];
            var k = structure.Varying.Length == 0 ? null : Blend.Ratio(within, Math.Max(_estimator.BetweenVariance(i, within), 0));
            var predictors = Predictors.Of(fitted, complement, group => groups[group].Estimates[i]) with
            {
                OneDimensional = group => Blend.Of(Blend.Credibility(Weights[group], k), fitted.Means[group], complement),
            };
            return HoldoutTest.Score(GroupMeans.Of(heldOut, i), predictors)!.WarningIfWorse(warnings,
                $" of '{_input.Components[i]}'{InPool}") with { Component = _input.Components[i] };
        })];
    }
}
