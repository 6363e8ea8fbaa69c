using Credibility.Observations;

namespace Credibility.LimitedFluctuation;

/// <summary>The signs that a rating variable's experience or its current factors are not on the basis that the method takes.</summary>
internal static class RelativityDiagnosis
{
    // Experience at base level rises in step with sound factors, at a slope of 1. At current rates it is level.
    private const double LeastSlope = 0.5;
    private const double MostOffBase = 0.05;

    public static List<Warning> Of(RelativitiesInput input, double overall)
    {
        List<Warning> warnings = [];
        warnings.Note(LookAlikes.Among([[.. input.Groups.Select(group => group.Group)]]));
        warnings.Note(WeightAssumed(input));
        RatedGroup[] rated = [.. input.Groups.Where(group => group is { CurrentFactor: not null, MeanWeight: > 0 })];
        if (input.Overall is null && rated.Length > 0)
        {
            var meanFactor = Mean(rated, group => group.CurrentFactor!.Value);
            warnings.Note(AtCurrentRates(rated, meanFactor, overall));
            warnings.Note(OnAnotherBase(meanFactor));
        }

        return warnings;
    }

    private static double Mean(RatedGroup[] groups, Func<RatedGroup, double> value) =>
        WeightedMean.Of(groups, value, group => group.MeanWeight).Value;

    // A standard with a claim frequency is in exposures, so its volumes are the right weights.
    private static Warning? WeightAssumed(RelativitiesInput input)
    {
        var usesWeights = (input.Overall is null || input.Rebalance) && input.Groups.Count > 1;
        var lacking = input.Groups.Where(group => (group.Weight ?? group.Premium) is null).Select(group => $"'{group.Group}'");
        return !usesWeights || input.Standard?.ClaimFrequency is not null || !lacking.Any() ? null : new(
            Code.WeightAssumed,
            $"The volume stood in for the weight of {Wording.FirstFew(lacking)} in the "
                + $"{(input.Overall is null ? "overall mean" : "off-balance")}. If volumes are claim counts, that leans toward the worst "
                + $"groups. Send each group's exposure or premium as its `weight`.",
            "groups");
    }

    private static Warning? AtCurrentRates(RatedGroup[] groups, double meanFactor, double overall)
    {
        if (groups.DistinctBy(group => group.CurrentFactor).Count() == 1)
        {
            return null;
        }

        double Spread(RatedGroup group) => group.CurrentFactor!.Value / meanFactor - 1;
        var slope = Mean(groups, group => Spread(group) * group.Observed / overall) / Mean(groups, group => Spread(group) * Spread(group));
        var sign = groups.Any(group => group.Premium is not null) ? "The groups give premium beside unequal current factors"
            : slope < LeastSlope ? "The observed values hardly rise with the current factors"
            : null;
        return sign is null ? null : new(
            Code.RatiosAtCurrentRates,
            $"{sign}. If these are loss ratios at current rates, the factors are pulled toward 1, since this method needs exposure or "
                + $"premium at base level. Divide each group's premium by its `currentFactor`, or use rate-review/classes, which does.",
            "groups");
    }

    private static Warning? OnAnotherBase(double meanFactor) => Math.Abs(meanFactor - 1) <= MostOffBase ? null : new(
        Code.FactorsOnAnotherBase,
        $"The current factors average {Wording.Figure(meanFactor)}, and the indicated ones about 1, so the indicated changes are not those "
            + $"of premium. Divide the current factors by that average, or send the base level's value as `overall`.",
        "groups");
}
