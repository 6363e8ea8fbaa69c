using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Estimates the within and between matrices of a table's components.</summary>
/// <param name="table">The cells.</param>
/// <param name="estimator">Couret and Venter's, or the unbiased one.</param>
/// <param name="names">The components' names.</param>
/// <param name="inPool">The table's place, for messages.</param>
internal sealed class StructureEstimator(CellTable table, CovarianceEstimator estimator, IReadOnlyList<string> names, string inPool)
{
    public GroupMeans[] Components { get; } =
        [.. Enumerable.Range(0, table.Components).Select(component => GroupMeans.Of(table, component))];

    public Residuals[] Residuals => field ??= [.. Components.Select((groups, i) => Observations.Residuals.Around(table, groups, i))];

    public double[] Means => field ??= Array.ConvertAll(Components, component => component.Overall().Value);

    private bool IsCouretVenter => estimator == CovarianceEstimator.CouretVenter;

    public double[] Observed(int group)
    {
        var observed = new double[Components.Length];
        for (var i = 0; i < observed.Length; i++)
        {
            observed[i] = Components[i].Means[group];
        }

        return observed;
    }

    /// <summary>One component's between variance, as Bühlmann-Straub would have it alone. It may be below 0.</summary>
    public double BetweenVariance(int component, double within) =>
        Observations.BetweenVariance.Pooled(Components[component], Parents.One(table.Groups), within);

    /// <summary><c>hint</c> joins a refusal for too few groups.</summary>
    public Matrix Within(string? hint = null)
    {
        Observations.BetweenVariance.RequireTwoGroups(
            Components[0].CountWithWeight, $"Add groups{inPool}.{(hint is null ? "" : " ")}{hint}");
        return WithinVariance.Estimate(table, Components, Residuals, isDiagonal: IsCouretVenter, $"Add periods{inPool}.");
    }

    public Matrix Between(Matrix within, List<Warning> warnings) => Repair(Unrepaired(within, warnings), within, warnings);

    private Matrix Unrepaired(Matrix within, List<Warning> warnings)
    {
        var all = Components[0];
        var scatter = new Matrix(within.Size);
        for (var group = 0; group < all.Count; group++)
        {
            var deviations = Vectors.Difference(Observed(group), Means);
            scatter.AddOuter(deviations, deviations, all.Weights[group]);
        }

        var totalWeight = all.Overall().Weight;
        var denominator = Observations.BetweenVariance.Denominator(all);
        var degreesOfFreedom = all.CountWithWeight - 1;
        return Matrix.Of(within.Size, (i, j) => (IsCouretVenter, OnDiagonal: i == j) switch
        {
            (true, true) => Observations.BetweenVariance.Floor(BetweenVariance(i, within[i, i]), $" of '{names[i]}'{inPool}", "", warnings),
            (true, false) => scatter[i, j] / totalWeight,
            (false, _) => (scatter[i, j] - degreesOfFreedom * within[i, j]) / denominator,
        });
    }

    private Matrix Repair(Matrix between, Matrix within, List<Warning> warnings)
    {
        if (Covariance.IsSemidefinite(between))
        {
            return between;
        }

        warnings.Add(new(
            Code.CovarianceRepaired, $"The estimated between matrix{inPool} was no covariance matrix, as is usual on thin data. "
            + $"Its negative eigenvalues relative to the within matrix were set to 0."));
        var varying = VectorStructure.VaryingComponents(within, between);
        var repaired = Covariance.TryRepair(between.Part(varying), within.Part(varying)) ?? throw VectorStructure.Singular();
        return repaired.Padded(varying, within.Size);
    }
}
