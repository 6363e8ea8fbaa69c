namespace Credibility.ExperienceRating;

/// <summary>
/// The mod in NCCI's form: the split plan of Robbin, <i>The Theory of Split Credibility</i>, in decimal arithmetic with a worksheet's
/// rounding.
/// </summary>
internal static class Worksheet
{
    public static RatedPayroll Rate(string? policy, string classCode, decimal payroll, decimal expectedLossRate, decimal dRatio)
    {
        var expected = Dollars.Round(payroll / 100 * expectedLossRate);
        return new() { Policy = policy, ClassCode = classCode, Expected = expected, ExpectedPrimary = Dollars.Round(expected * dRatio) };
    }

    public static RatableLoss Expected(IEnumerable<RatedPayroll> payroll) =>
        new() { Primary = payroll.Sum(line => line.ExpectedPrimary), Excess = payroll.Sum(line => line.Expected - line.ExpectedPrimary) };

    public static decimal RequireExpectedLoss(RatableLoss expected, string? cause = null) =>
        expected.Primary + expected.Excess is > 0 and var total
        ? total
        : throw new NoAnswerException(
            Code.NoExpectedLoss, $"The expected losses are 0, so there is nothing to modify. {cause ?? "Check the payroll and rates."}");

    public static (decimal Weighting, decimal Ballast) LookUp(RatingPlan plan, decimal expectedLosses, string path) => (
        plan.Weighting ?? LookUp(plan.WeightingTable!, expectedLosses, $"{path}.weightingTable"),
        plan.Ballast ?? LookUp(plan.BallastTable!, expectedLosses, $"{path}.ballastTable"));

    /// <summary>All but the payroll's lines. The plan gives only the cap.</summary>
    public static ExperienceModResult Complete(
        RatableLoss expected, decimal weighting, decimal ballast, RatingPlan plan, ClaimRating claims)
    {
        var expectedLosses = expected.Primary + expected.Excess;
        var stabilizingValue = Dollars.Round((1 - weighting) * expected.Excess + ballast);
        decimal RatableExcess(decimal excess) => Dollars.Round(weighting * excess);
        decimal Total(Dollars losses) => losses.Primary + stabilizingValue + RatableExcess(losses.Excess);

        var actual = claims.Parts.Aggregate(default(Dollars), (sum, parts) => sum + parts);
        var actualTotal = Total(actual);
        var expectedTotal = Total(new(expected.Primary, expected.Excess));
        var uncapped = Dollars.Round(actualTotal / expectedTotal, 2);
        decimal? maximum = (plan.MaximumMod ?? 1.10m + 0.0004m * expectedLosses / plan.G) is { } cap ? Dollars.Round(cap, 2) : null;
        Warning[] capped = uncapped > maximum
            ? [new(Code.MaximumModApplied, $"The mod of {uncapped} was capped at {maximum}.")]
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
            Payroll = [],
            Claims = Parts.Map(claims.Claims.Count, i => new RatedClaim
            {
                Id = claims.Claims[i].Id,
                Amount = claims.Claims[i].Amount,
                Primary = claims.Parts[i].Primary,
                Excess = claims.Parts[i].Excess,
                Impact = claims.Contributions[i] is { } own ? (double)(actualTotal - Total(actual - own)) / (double)expectedTotal : null,
                MedicalOnly = claims.Claims[i].MedicalOnly,
            }, CancellationToken.None),
            Warnings = [.. capped, .. claims.Warnings()],
        };
    }

    // The last step that starts at or below the expected losses.
    private static decimal LookUp(IReadOnlyList<TableStep> table, decimal expectedLosses, string path)
    {
        var (low, high) = (0, table.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = table[middle].From <= expectedLosses ? (middle + 1, high) : (low, middle);
        }

        return low > 0 ? table[low - 1].Value : throw InvalidInputException.At(
            path, $"the table starts above the expected losses of {expectedLosses}; "
                + $"{(table.IsFiled ? "a step that covers them needs a new edition of the rate book" : "add a step that covers them")}");
    }
}
