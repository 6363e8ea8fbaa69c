namespace Credibility.Multidimensional;

/// <summary>Credibility with correlation, for one group. Venter, <i>Workers Comp Excess Model Credibility</i>.</summary>
public static class VectorEstimate
{
    /// <summary>Blends a group's means with its pool's, letting each component inform the others.</summary>
    public static VectorEstimateResult Estimate(VectorEstimateInput input) =>
        Calculation.Run(input, VectorEstimateValidator.Instance, Calculate);

    private static VectorEstimateResult Calculate(VectorEstimateInput input)
    {
        var structure = new VectorStructure(
            [.. input.Complement], Matrix.Of(input.WithinCovariance).Symmetrized(), Matrix.Of(input.BetweenCovariance).Symmetrized());
        if (structure.Varying.Length == 0)
        {
            throw Covariance.Singular($"Both covariance matrices are 0, so credibility is undefined. Send the pool's variances.");
        }

        var credibility = structure.Credibility(input.Weight);

        // (I − Z)T = ZS/weight, which does not cancel when Z is near I.
        var errors = input.Weight == 0 ? structure.Between : 1 / input.Weight * (credibility * structure.Within);
        return new()
        {
            Components = input.Components,
            Credibility = credibility.ToRows(),
            Estimates = structure.Estimates(credibility, [.. input.Observed]),
            MeanSquareErrors = [.. Enumerable.Range(0, errors.Size).Select(i => Math.Max(errors[i, i], 0))],
        };
    }
}
