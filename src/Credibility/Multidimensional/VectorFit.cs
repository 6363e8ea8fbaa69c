using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Credibility with correlation, estimated from the data. Venter, <i>Workers Comp Excess Model Credibility</i>.</summary>
public static class VectorFit
{
    /// <summary>Estimates each pool's covariance matrices, and each group's mean of every component.</summary>
    public static VectorFitResult Fit(VectorFitInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, VectorFitValidator.Instance, valid => Calculate(valid, cancellation));

    private static VectorFitResult Calculate(VectorFitInput input, CancellationToken cancellation)
    {
        var size = input.Components.Count;
        var rows = new ObservationColumns(input.Observations);
        var tree = new Hierarchy(rows, cancellation);
        Calculation.RequireRoom(tree.Leaves, size * (size + 2));
        var table = CellTable.Of(rows, tree);
        var groupLevel = rows.Labels.Count - 1;
        var poolOf = tree.ParentsOf(groupLevel).Of;
        var pools = Enumerable.Range(0, tree.Leaves).GroupBy(group => poolOf[group]).Select(pool => (
            Label: groupLevel == 0 ? null : tree.Label(0, pool.Key),
            Groups: pool.ToArray(),
            GroupLabels: pool.Select(group => tree.Label(groupLevel, group)).ToArray())).ToArray();
        var similarLabels = LookAlikes.Among(
            [[.. pools.Select(pool => pool.Label ?? "")], rows.PeriodLabels, .. pools.Select(pool => pool.GroupLabels)]);
        var warnings = RowWarnings.Of(table.MergedRows, similarLabels);
        PoolFit[] fits =
        [
            .. pools.Select(pool =>
            {
                var own = pools.Length == 1 ? table : table.Part(pool.Groups, _ => true);
                var (fitted, heldOut) = HoldoutTest.Divide(own, rows.PeriodLabels, input.HoldoutPeriods);
                return new Pool(input, pool.Label, fitted, warnings, similarLabels).Fit(pool.GroupLabels, heldOut, cancellation);
            }),
        ];
        return input.HoldoutPeriods is { Count: > 0 } && fits.All(fit => fit.Holdout is null)
            ? throw HoldoutTest.NoWeight()
            : new() { Components = input.Components, Pools = fits, Warnings = warnings };
    }
}
