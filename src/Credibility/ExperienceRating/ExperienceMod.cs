namespace Credibility.ExperienceRating;

/// <summary>
/// The workers compensation experience mod in NCCI's form, for one state: the split plan of Robbin, <i>The Theory of Split
/// Credibility</i>, in decimal arithmetic with a worksheet's rounding.
/// </summary>
public static class ExperienceMod
{
    /// <summary>Rates one employer.</summary>
    public static ExperienceModResult Rate(ExperienceModInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ExperienceModValidator.Instance, valid => Calculate(valid, cancellation));

    private static ExperienceModResult Calculate(ExperienceModInput input, CancellationToken cancellation)
    {
        var plan = input.Plan;
        RatedPayroll[] payroll = [.. (input.Payroll ?? []).Select(RatePayroll)];
        var expected = input.Expected ?? new()
        {
            Primary = payroll.Sum(line => line.ExpectedPrimary),
            Excess = payroll.Sum(line => line.Expected - line.ExpectedPrimary),
        };
        var expectedLosses = expected.Primary + expected.Excess;
        if (expectedLosses == 0)
        {
            throw new NoAnswerException(
                "no-expected-loss", "The expected losses are 0, so there is nothing to modify. Check the payroll and rates.");
        }

        var weighting = plan.Weighting ?? LookUp(plan.WeightingTable!, expectedLosses, "plan.weightingTable");
        var ballast = plan.Ballast ?? LookUp(plan.BallastTable!, expectedLosses, "plan.ballastTable");
        var stabilizingValue = Dollars.Round((1 - weighting) * expected.Excess + ballast);
        decimal RatableExcess(decimal excess) => Dollars.Round(weighting * excess);
        decimal Total(Dollars losses) => losses.Primary + stabilizingValue + RatableExcess(losses.Excess);

        var claims = new ClaimRating(plan, input.Claims, cancellation);
        var actual = claims.Parts.Aggregate(default(Dollars), (sum, parts) => sum + parts);
        var (actualTotal, expectedTotal) = (Total(actual), Total(new(expected.Primary, expected.Excess)));
        var uncapped = Dollars.Round(actualTotal / expectedTotal, 2);
        decimal? maximum = (plan.MaximumMod ?? 1.10m + 0.0004m * expectedLosses / plan.G) is { } cap ? Dollars.Round(cap, 2) : null;
        Warning[] capped = uncapped > maximum
            ? [new("maximum-mod-applied", FormattableString.Invariant($"The mod of {uncapped} was capped at {maximum}."))]
            : [];
        var primaryCredibility = expectedLosses / (expectedLosses + ballast);

        return new()
        {
            Modification = Math.Min(uncapped, maximum ?? uncapped),
            UnroundedModification = (double)actualTotal / (double)expectedTotal,
            LossFreeModification = Dollars.Round(stabilizingValue / expectedTotal, 2),
            MaximumModification = maximum,
            Expected = expected,
            ExpectedLosses = expectedLosses,
            Actual = actual.ToLoss(),
            Weighting = weighting,
            Ballast = ballast,
            StabilizingValue = stabilizingValue,
            RatableExcess = new() { Actual = RatableExcess(actual.Excess), Expected = RatableExcess(expected.Excess) },
            Totals = new() { Actual = actualTotal, Expected = expectedTotal },
            Credibility = new() { Primary = (double)primaryCredibility, Excess = (double)(weighting * primaryCredibility) },
            Payroll = payroll,
            Claims = [.. input.Claims.Select((claim, i) => new RatedClaim
            {
                Id = claim.Id,
                Amount = claim.Amount,
                Primary = claims.Parts[i].Primary,
                Excess = claims.Parts[i].Excess,
                Impact = claims.Contributions[i] is { } own ? (double)(actualTotal - Total(actual - own)) / (double)expectedTotal : null,
            })],
            Warnings = [.. capped, .. claims.Warnings()],
        };
    }

    private static RatedPayroll RatePayroll(PayrollLine line)
    {
        var expected = Dollars.Round(line.Payroll / 100 * line.ExpectedLossRate);
        return new()
        {
            Policy = line.Policy,
            ClassCode = line.ClassCode,
            Expected = expected,
            ExpectedPrimary = Dollars.Round(expected * line.DRatio),
        };
    }

    private static decimal LookUp(IReadOnlyList<TableStep> table, decimal expectedLosses, string path) =>
        table.LastOrDefault(step => step.From <= expectedLosses)?.Value ?? throw new InvalidInputException(
            path,
            FormattableString.Invariant($"the table starts above the expected losses of {expectedLosses}; add a step that covers them"));
}
