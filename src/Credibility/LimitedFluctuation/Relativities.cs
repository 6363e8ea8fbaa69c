namespace Credibility.LimitedFluctuation;

/// <summary>Rating factors by the square-root rule. Otterman, <i>Introduction to Credibility</i>, example 2.</summary>
public static class Relativities
{
    /// <summary>Indicates a factor for each level of a rating variable.</summary>
    public static RelativitiesResult Indicate(RelativitiesInput input) => Calculation.Run(input, RelativitiesValidator.Instance, Calculate);

    private static RelativitiesResult Calculate(RelativitiesInput input)
    {
        var fullVolume = FullCredibility.Volume(input.FullCredibilityVolume, input.Standard);
        var overall = input.Overall ?? PositiveMean(input, i => input.Groups[i].Observed, "observed value", $"Send `overall`.");
        double Factor(double value) => value / overall * (1 - input.FixedShare) + input.FixedShare;

        var blended = input.Groups.Select(group =>
        {
            var credibility = PartialCredibility.SquareRootRule(group.Volume, fullVolume);
            double? estimate = input.ComplementMethod == RelativityComplement.Overall
                ? Blend.Of(credibility, group.Observed, overall)
                : null;
            var factor = estimate is { } value ? Factor(value) : Blend.Of(credibility, Factor(group.Observed), group.CurrentFactor!.Value);
            return (Credibility: credibility, Estimate: estimate, Factor: factor);
        }).ToArray();
        double? offBalance = input.Rebalance ? PositiveMean(input, i => blended[i].Factor, "factor", $"Leave `rebalance` out.") : null;

        return new()
        {
            Overall = overall,
            FullCredibilityVolume = fullVolume,
            OffBalance = offBalance,
            Warnings = RelativityDiagnosis.Of(input, overall),
            Groups = [.. input.Groups.Zip(blended, (group, blend) => new GroupRelativity
            {
                Group = group.Group,
                Credibility = blend.Credibility,
                Estimate = blend.Estimate,
                IndicatedFactor = blend.Factor / (offBalance ?? 1),
                IndicatedChange = blend.Factor / (offBalance ?? 1) / group.CurrentFactor - 1,
                Observed = group.Observed,
            })],
        };
    }

    private static double PositiveMean(RelativitiesInput input, Func<int, double> value, string name, MarkedText remedy)
    {
        var mean = WeightedMean.Of(Enumerable.Range(0, input.Groups.Count), value, i => input.Groups[i].MeanWeight);
        return Finite.Require(mean.Value) > 0
            ? mean.Value
            : throw new NoAnswerException(Code.NoOverall, $"The groups have no weight, or their mean {name} is not above 0. {remedy}");
    }
}
