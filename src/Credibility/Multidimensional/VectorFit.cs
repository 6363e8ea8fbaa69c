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
        var (poolLabels, periods) = (new Numbering<string>(), new Numbering<string>());
        int PoolOf(VectorObservation row) => poolLabels.Number(row.Pool ?? "");
        var pools = input.Observations.CountBy(PoolOf)
            .Select(pool => (Groups: new Numbering<string>(), Rows: new ObservationTable.Builder(pool.Value, size))).ToArray();
        var values = new double[size];
        foreach (var row in input.Observations)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < size; i++)
            {
                values[i] = row.Values?[i] ?? row.Counts![i] / row.Weight;
            }

            var (groups, rows) = pools[PoolOf(row)];
            rows.Add(groups.Number(row.Group), periods.NumberPeriod(row.Period), row.Weight, values);
            Calculation.RequireRoom(groups.Count, size * (size + 2));
        }

        Calculation.RequireRoom(pools.Sum(pool => pool.Groups.Count), size * (size + 2));
        var tables = Array.ConvertAll(
            pools, pool =>
            {
                cancellation.ThrowIfCancellationRequested();
                return pool.Rows.Build(pool.Groups.Count);
            });
        var warnings = RowWarnings.Of(
            tables.Sum(table => table.MergedRows), [poolLabels.Labels, periods.Labels, .. pools.Select(pool => pool.Groups.Labels)]);
        PoolFit[] fits =
        [
            .. tables.Select((table, pool) =>
            {
                var (fitted, heldOut) = HoldoutTest.Divide(table, periods, input.HoldoutPeriods);
                return new Pool(input, poolLabels.Labels[pool], fitted, warnings).Fit(pools[pool].Groups.Labels, heldOut, cancellation);
            }),
        ];
        return input.HoldoutPeriods is { Count: > 0 } && fits.All(fit => fit.Holdout is null)
            ? throw HoldoutTest.NoWeight()
            : new() { Components = input.Components, Pools = fits, Warnings = warnings };
    }
}
