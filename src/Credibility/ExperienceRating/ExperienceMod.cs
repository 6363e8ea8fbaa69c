namespace Credibility.ExperienceRating;

/// <summary>The workers compensation experience mod in one state, from lines that carry their own rates.</summary>
public static class ExperienceMod
{
    /// <summary>Rates one employer.</summary>
    public static ExperienceModResult Rate(ExperienceModInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ExperienceModValidator.Instance, valid => Calculate(valid, cancellation));

    private static ExperienceModResult Calculate(ExperienceModInput input, CancellationToken cancellation)
    {
        RatedPayroll[] payroll = [.. (input.Payroll ?? [])
            .Select(line => Worksheet.Rate(line.Policy, line.ClassCode, line.Payroll, line.ExpectedLossRate, line.DRatio))];
        var expected = input.Expected ?? Worksheet.Expected(payroll);
        var (weighting, ballast) = Worksheet.LookUp(input.Plan, Worksheet.RequireExpectedLoss(expected), "plan");
        var claims = new ClaimRating(input.WholeClaims());
        claims.Rate(input.Plan, Enumerable.Range(0, claims.Claims.Count), cancellation);
        return Worksheet.Complete(expected, weighting, ballast, input.Plan, claims) with { Payroll = payroll };
    }
}
