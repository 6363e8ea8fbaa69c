using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>The mean and covariance of the groups' true coefficients, on the orthonormal basis.</summary>
internal sealed record CollectiveTrend(double[] Coefficients, Matrix Between)
{
    private const double Tolerance = 1e-11;

    /// <summary>A Bühlmann-Straub model for each coefficient, weighted by its entry on the diagonal of XᵀWX.</summary>
    public static CollectiveTrend AtBarycenter(OwnTrend[] lines, double within, VarianceEstimator estimator, List<Warning> warnings)
    {
        var size = lines[0].Information.Size;
        var trend = new CollectiveTrend(new double[size], new Matrix(size));
        for (var k = 0; k < size; k++)
        {
            var groups = new GroupMeans(
                Array.ConvertAll(lines, line => line.Information[k, k]), Array.ConvertAll(lines, line => line.Coefficients![k]));
            var between = BetweenVariance.Floor(estimator.Between(groups, within), $" of the term of degree {k}", "", warnings);
            trend.Between[k, k] = between;
            trend.Coefficients[k] = (between > 0 ? groups.ByCredibility(within / between) : groups).Overall().Value;
        }

        return trend;
    }

    /// <summary>
    /// Hachemeister's fixed point A = ΣZᵢ(bᵢ − β)(bᵢ − β)ᵀ/(I − 1), made symmetric, starting from every Zᵢ = I. A change of basis
    /// does not alter it.
    /// </summary>
    public static CollectiveTrend AtOrigin(OwnTrend[] lines, double within, List<Warning> warnings, CancellationToken cancellation)
    {
        var trend = Unweighted(lines);
        if (within == 0)
        {
            return trend;
        }

        var noise = new Matrix(trend.Between.Size);
        var inverses = Array.ConvertAll(lines, line => line.Inverse());
        Array.ForEach(inverses, inverse => noise.Add(inverse, within / lines.Length));
        var mostSteps = Math.Clamp(20_000_000 / lines.Length, 100, 20_000);
        for (var step = 0; step < mostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var last = trend;
            var stepped = trend.Step(lines, inverses, within);

            // Making a product symmetric can leave a matrix that is no covariance.
            trend = stepped with { Between = Covariance.TryRepair(stepped.Between, noise) ?? throw Hachemeister.Collinear() };
            if (trend.IsNear(last, noise, Tolerance))
            {
                if (!trend.IsNear(stepped, noise, 1e-7))
                {
                    warnings.Add(new(Code.CovarianceRepaired, $"The between covariance had a negative eigenvalue, which was set to 0."));
                }

                return trend;
            }
        }

        warnings.Add(
            new(Code.NotConverged, $"The between covariance was still moving after {mostSteps} steps. Try `intercept=barycenter`."));
        return trend;
    }

    private static CollectiveTrend Unweighted(OwnTrend[] lines)
    {
        var size = lines[0].Information.Size;
        double[] mean = [.. Enumerable.Range(0, size).Select(k => WeightedMean.Of(lines, line => line.Coefficients![k], _ => 1).Value)];
        var between = new Matrix(size);
        foreach (var deviation in lines.Select(line => Vectors.Difference(line.Coefficients, mean)))
        {
            between.AddOuter(deviation, deviation, 1.0 / (lines.Length - 1));
        }

        return new(mean, between);
    }

    // With Vᵢ the covariance of bᵢ, Zᵢ = A·Vᵢ⁻¹. Weighting β by Vᵢ⁻¹ in place of Zᵢ gives the same mean, and survives a singular A.
    private CollectiveTrend Step(OwnTrend[] lines, Matrix[] inverses, double within)
    {
        var precision = new Matrix(Between.Size);
        var scatter = new Matrix(Between.Size);
        var score = new double[Between.Size];
        for (var group = 0; group < lines.Length; group++)
        {
            var variance = within * inverses[group];
            variance.Add(Between);
            var inverse = Covariance.TryInvert(variance) ?? throw Hachemeister.Collinear();
            var deviation = Vectors.Difference(lines[group].Coefficients, Coefficients);
            var weighted = inverse * deviation;
            precision.Add(inverse);
            scatter.AddOuter(weighted, deviation, 1.0 / (lines.Length - 1));
            score = Vectors.Sum(score, weighted);
        }

        var shift = (Covariance.TryInvert(precision) ?? throw Hachemeister.Collinear()) * score;
        return new(Vectors.Sum(Coefficients, shift), (Between * scatter).Symmetrized());
    }

    private bool IsNear(CollectiveTrend other, Matrix noise, double tolerance)
    {
        double Spread(int k) => Math.Sqrt(Between[k, k] + noise[k, k]);
        var terms = Enumerable.Range(0, Between.Size);
        return terms.All(i => Math.Abs(Coefficients[i] - other.Coefficients[i]) <= tolerance * (Spread(i) + Math.Abs(Coefficients[i]))
            && terms.All(j => Math.Abs(Between[i, j] - other.Between[i, j]) <= tolerance * Spread(i) * Spread(j)));
    }
}
