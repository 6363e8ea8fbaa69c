namespace Credibility.Observations;

/// <summary>The expected process variance of one unit of weight, pooled over the groups' degrees of freedom.</summary>
internal static class WithinVariance
{
    /// <summary>Σ w·(x − x̄)² / Σ(n − 1).</summary>
    public static double Estimate(Residuals residuals, MarkedText remedy) =>
        residuals.DegreesOfFreedom > 0 ? residuals.Squares / residuals.DegreesOfFreedom : throw TooFewPeriods(remedy);

    /// <summary>The estimate, or for Poisson counts the mean, with what the cells say against either.</summary>
    public static double Of(
        CellTable table, GroupMeans groups, bool isPoisson, MarkedText remedy, Func<int, int, string> cell, List<Warning> warnings)
    {
        if (isPoisson)
        {
            warnings.Note(Diagnosis.Overdispersion(table, groups));
            return groups.Overall().Value;
        }

        var residuals = Residuals.Around(table, groups);
        var within = Estimate(residuals, remedy);
        warnings.Note(residuals.Diagnose(groups.Differ(), cell));
        return within;
    }

    /// <summary>Σ w·(x − x̄)(x − x̄)ᵀ / Σ(n − 1), from each component's means and residuals.</summary>
    public static Matrix Estimate(CellTable table, GroupMeans[] components, Residuals[] residuals, bool isDiagonal, MarkedText remedy)
    {
        var within = Matrix.Diagonal(Array.ConvertAll(residuals, own => Estimate(own, remedy)));
        for (var i = 0; i < within.Size && !isDiagonal; i++)
        {
            for (var j = 0; j < i; j++)
            {
                within[i, j] = within[j, i] = Finite.Require(Products(table, components, i, j)) / residuals[0].DegreesOfFreedom;
            }
        }

        return within;
    }

    public static NoAnswerException TooFewPeriods(MarkedText remedy) =>
        new(Code.TooFewPeriods, $"No group has two periods with weight, so the within variance cannot be estimated. {remedy}");

    private static double Products(CellTable table, GroupMeans[] components, int i, int j)
    {
        var sum = 0.0;
        for (var group = 0; group < table.Groups; group++)
        {
            for (var (cell, end) = table.Cells(group); cell < end; cell++)
            {
                var left = table.Value(cell, i) - components[i].Means[group];
                var right = table.Value(cell, j) - components[j].Means[group];
                sum += table.Weight(cell) * (left * right);
            }
        }

        return sum;
    }
}
