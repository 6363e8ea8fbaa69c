namespace Credibility.Observations;

/// <summary>The expected process variance of one unit of weight, pooled over the groups' degrees of freedom.</summary>
internal static class WithinVariance
{
    public static double Estimate(CellTable table, GroupMeans groups, string remedy) => Estimate(table, [groups], remedy)[0, 0];

    /// <summary>Σ w·(x − x̄)(x − x̄)ᵀ / Σ(n − 1), with one entry of <c>components</c> for each component of the table.</summary>
    public static Matrix Estimate(CellTable table, GroupMeans[] components, string remedy)
    {
        var squares = new Matrix(components.Length);
        var deviations = new double[components.Length];
        var varies = new bool[components.Length];
        var degreesOfFreedom = 0;
        for (var group = 0; group < table.Groups; group++)
        {
            var (first, end) = table.Cells(group);
            degreesOfFreedom += Math.Max(end - first - 1, 0);
            for (var cell = first; cell < end; cell++)
            {
                for (var i = 0; i < deviations.Length; i++)
                {
                    deviations[i] = table.Values(cell)[i] - components[i].Means[group];
                    varies[i] |= deviations[i] != 0;
                }

                squares.AddOuter(deviations, deviations, table.Weight(cell));
            }
        }

        return degreesOfFreedom > 0
            ? Matrix.Of(squares.Size, (i, j) => Finite.RequireSquares(squares[i, j], i == j && varies[i]) / degreesOfFreedom)
            : throw TooFewPeriods(remedy);
    }

    public static NoAnswerException TooFewPeriods(string remedy) =>
        new("too-few-periods", $"No group has two periods with weight, so the within variance cannot be estimated. {remedy}");
}
