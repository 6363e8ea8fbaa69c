namespace Credibility.ExcessLayers;

/// <summary>The best blend of correlated estimates. Clark, <i>Credibility for a Tower of Excess Layers</i>, section 2.2.</summary>
public static class MinimumVariance
{
    /// <summary>Finds the weights that minimise the blend's variance.</summary>
    public static MinimumVarianceResult Combine(MinimumVarianceInput input) =>
        Calculation.Run(input, MinimumVarianceValidator.Instance, Calculate);

    /// <summary>
    /// The row totals of the inverse. By (2.11) the weights are proportional to them, and the variance is 1 over their sum.
    /// </summary>
    internal static double[] Precisions(Matrix inverse) => inverse * Enumerable.Repeat(1.0, inverse.Size).ToArray();

    internal static double[] Weights(double[] precisions)
    {
        var total = Finite.Require(precisions.Sum());
        return Array.ConvertAll(precisions, precision => precision / total);
    }

    /// <summary>(2.13): each weight but the last, over the weights from it onward.</summary>
    internal static double?[] RecursiveCredibilities(double[] weights)
    {
        var credibilities = new double?[weights.Length - 1];
        var onward = weights[^1];
        for (var i = weights.Length - 2; i >= 0; i--)
        {
            onward += weights[i];
            credibilities[i] = weights[i] == 0 ? 0 : Blend.Ratio(weights[i], onward);
        }

        return credibilities;
    }

    internal static bool HasNegative(IEnumerable<double> weights) => weights.Any(weight => weight < -1e-12);

    private static MinimumVarianceResult Calculate(MinimumVarianceInput input)
    {
        var covariance = input.Covariance is { } rows
            ? Matrix.Of(rows).Symmetrized()
            : Matrix.Diagonal([.. input.Estimates.Select(estimate => estimate.Variance!.Value)]);
        var precisions = Precisions(Invert(covariance));
        if (input.NonNegative && precisions.Min() < 0)
        {
            precisions = NonNegativePrecisions(covariance);
        }

        var weights = Weights(precisions);
        return new()
        {
            Estimate = Vectors.Dot(weights, [.. input.Estimates.Select(estimate => estimate.Value)]),
            Variance = 1 / precisions.Sum(),
            Weights = weights,
            RecursiveCredibilities = RecursiveCredibilities(weights),
            Warnings = HasNegative(weights) ? [new(Code.NegativeCredibility, $"A weight is below 0. Send `nonNegative` to forbid that.")]
                : [],
        };
    }

    private static Matrix Invert(Matrix covariance) => Covariance.TryInvert(covariance) ?? throw Covariance.Singular(
        $"The covariance matrix is singular: an estimate has no variance, or repeats or combines others. Leave that estimate out.");

    // Lawson and Hanson's active set method for the least ½xᵀΣx − 1ᵀx with x ≥ 0, whose solution is proportional to the weights.
    private static double[] NonNegativePrecisions(Matrix covariance)
    {
        var all = Enumerable.Range(0, covariance.Size);
        var current = new double[covariance.Size];
        for (var round = 0; round < 10 * covariance.Size; round++)
        {
            var pulls = covariance * current;
            int[] helpful = [.. all.Where(i => current[i] == 0 && pulls[i] < 1 - 1e-10)];
            if (helpful.Length == 0)
            {
                return current;
            }

            var entering = helpful.MaxBy(i => (1 - pulls[i]) / Math.Sqrt(covariance[i, i]));
            current = Descend(covariance, current, [.. all.Where(i => current[i] > 0 || i == entering)]);
        }

        throw Covariance.Singular(
            $"The estimates are too nearly dependent to find non-negative weights. Leave out those that repeat others.");
    }

    // Walks toward the unconstrained solution on the free estimates, and drops each one whose weight reaches 0 on the way.
    private static double[] Descend(Matrix covariance, double[] current, List<int> free)
    {
        while (true)
        {
            var target = new double[current.Length];
            foreach (var (i, precision) in free.Zip(Precisions(Invert(covariance.Part(free)))))
            {
                target[i] = precision;
            }

            if (free.All(i => target[i] >= 0))
            {
                return target;
            }

            var (step, leaving) = free.Where(i => target[i] < 0).Min(i => (current[i] / (current[i] - target[i]), i));
            current = Vectors.Sum(current, Vectors.Difference(target, current), step);
            free.Remove(leaving);
        }
    }
}
