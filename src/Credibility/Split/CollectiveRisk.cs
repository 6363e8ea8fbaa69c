namespace Credibility.Split;

/// <summary>
/// Split credibility under the collective risk model. Robbin, <i>The Theory of Split Credibility</i>, sections 5 to 7, carried on
/// to several claim types, any curve and capped losses.
/// </summary>
public static class CollectiveRisk
{
    /// <summary>Derives the model's moments at a split point, and the plan that follows from them.</summary>
    public static CollectiveRiskResult Plan(CollectiveRiskInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, CollectiveRiskValidator.Instance, valid => Plan(valid, valid.SplitPoint, cancellation));

    internal static CollectiveRiskResult Plan(LossModel model, double splitPoint, CancellationToken cancellation)
    {
        var losses = new AggregateLoss(model, splitPoint, cancellation);
        var plan = OptimalSplit.Plan(losses.Surface, model.Selected);
        ClaimTypeMoments[] perClaim = [.. model.ClaimTypes.Zip(losses.Claims, (type, claim) => new ClaimTypeMoments
        {
            Name = type.Name,
            Expected = new() { Primary = claim.Primary, Excess = claim.Excess, Unlimited = claim.Unlimited },
            Process = claim.Process,
            Parameter = claim.Parameter,
            Combined = Variances.Of(claim.Process.Combined, claim.Parameter.Combined),
            ExpectedClaims = type.ExpectedClaims,
            ClaimCount = AggregateLoss.CountVariances(model, type),
            SplitPointRatio = splitPoint / claim.Unlimited,
        })];
        return new(plan, losses.Expected, perClaim, Cvs(plan, losses.Expected));
    }

    private static ParameterCv Cvs(SplitPlan plan, ExpectedLoss expected)
    {
        double Cv(double error) => Math.Sqrt(error) / expected.Unlimited!.Value;
        var (initial, unsplit, optimal) =
            (Cv(plan.InitialMeanSquareError), Cv(plan.Unsplit.MeanSquareError), Cv(plan.Optimal.MeanSquareError));
        return new()
        {
            Primary = Blend.Ratio(Math.Sqrt(plan.Parameter.Primary), expected.Primary),
            Excess = Blend.Ratio(Math.Sqrt(plan.Parameter.Excess), expected.Excess),
            Initial = initial,
            Unsplit = unsplit,
            Optimal = optimal,
            UnsplitImprovement = 1 - Blend.Ratio(unsplit, initial),
            SplitImprovement = 1 - Blend.Ratio(optimal, unsplit),
        };
    }
}
