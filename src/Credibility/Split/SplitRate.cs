namespace Credibility.Split;

/// <summary>Applies a fitted split plan to one risk, at the credibilities that its size earns.</summary>
public static class SplitRate
{
    /// <summary>Limits and splits the claims, and finds the risk's modification.</summary>
    public static SplitRateResult Rate(SplitRateInput input) => Calculation.Run(input, SplitRateValidator.Instance, Calculate);

    private static SplitRateResult Calculate(SplitRateInput input)
    {
        var claims = SplitEstimate.Divide(input.Claims, input.SplitPoint, input.LossLimit);
        var actual = new SplitLoss { Primary = claims.Sum(claim => claim.Primary), Excess = claims.Sum(claim => claim.Excess) };
        var risk = new FittedPlan(input.Expected, input.Process, input.Parameter).Rate("", input.Weight, actual);
        return new()
        {
            Actual = actual,
            Credibility = risk.Credibility,
            Modification = risk.Modification,
            Estimate = risk.Estimate,
            Warnings = SplitEstimate.Limited(claims, input.LossLimit),
        };
    }
}
