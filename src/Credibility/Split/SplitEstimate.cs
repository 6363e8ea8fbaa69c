namespace Credibility.Split;

/// <summary>Applies a split plan to one risk. Robbin, <i>The Theory of Split Credibility</i>, (3.1).</summary>
public static class SplitEstimate
{
    /// <summary>Splits the claims, and blends each part with its expected loss.</summary>
    public static SplitEstimateResult Estimate(SplitEstimateInput input) =>
        Calculation.Run(input, SplitEstimateValidator.Instance, Calculate);

    internal static ClaimParts[] Divide(IReadOnlyList<SplitClaim> claims, double splitPoint, double? lossLimit) =>
        [.. claims.Select(claim => new ClaimParts
        {
            Id = claim.Id,
            Amount = claim.Amount,
            Primary = Math.Min(claim.Amount, splitPoint),
            Excess = Math.Max(Math.Min(claim.Amount, lossLimit ?? claim.Amount) - splitPoint, 0),
        })];

    internal static Warning[] Limited(ClaimParts[] claims, double? lossLimit) =>
        claims.Count(claim => claim.Amount > lossLimit) is > 0 and var limited
        ? [new(Code.ClaimsLimited, $"{limited} claim(s) were cut to the loss limit.")]
        : [];

    private static SplitEstimateResult Calculate(SplitEstimateInput input)
    {
        var claims = Divide(input.Claims, input.SplitPoint, input.LossLimit);
        var primary = Part(claims.Sum(claim => claim.Primary), input.Credibility.Primary, input.Expected.Primary);
        var excess = Part(claims.Sum(claim => claim.Excess), input.Credibility.Excess, input.Expected.Excess);
        var actual = primary.Actual + excess.Actual;
        var estimate = primary.Estimate + excess.Estimate;
        var expected = input.Expected.Primary + input.Expected.Excess;
        var modification = Blend.Ratio(estimate, expected);

        var warnings = SplitWarnings.Of(input.Credibility.Primary, input.Credibility.Excess, input.UnsplitCredibility);
        warnings.AddRange(Limited(claims, input.LossLimit));

        return new()
        {
            Primary = primary,
            Excess = excess,
            Actual = actual,
            Estimate = estimate,
            Modification = modification,
            UnsplitEstimate = input.UnsplitCredibility is { } credibility ? Blend.Of(credibility, actual, expected) : null,
            UnlimitedEstimate = modification * input.Expected.Unlimited,
            Claims = claims,
            Warnings = warnings,
        };
    }

    private static PartEstimate Part(double actual, double credibility, double expected) =>
        new() { Actual = actual, Estimate = Blend.Of(credibility, actual, expected) };
}
