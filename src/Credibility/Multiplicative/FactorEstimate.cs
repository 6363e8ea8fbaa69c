using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>Applies a multiplicative tariff to one risk.</summary>
public static class FactorEstimate
{
    /// <summary>Multiplies the base by the prior and by the risk's relativities. A label that a factor lacks takes 1.</summary>
    public static FactorEstimateResult Estimate(FactorEstimateInput input) =>
        Calculation.Run(input, FactorEstimateValidator.Instance, Calculate);

    private static FactorEstimateResult Calculate(FactorEstimateInput input)
    {
        var estimate = input.Base * input.Prior;
        var relativities = new double[input.Factors.Count];
        List<string> unseen = [];
        for (var i = 0; i < relativities.Length; i++)
        {
            var factor = input.Factors[i];
            var label = input.Labels?[factor.Name] ?? input.Groups[i];
            if (!factor.Levels.Places(level => level.Group).TryGetValue(label, out var place))
            {
                unseen.Add($"'{label}' under '{factor.Name}'");
                place = -1;
            }

            relativities[i] = place < 0 ? 1 : factor.Levels[place].Relativity;
            estimate *= relativities[i];
        }

        return new()
        {
            Estimate = estimate,
            Relativities = relativities,
            Warnings = unseen.Count == 0 ? []
                : [new(Code.UnseenLevel, $"The tariff has no {Wording.FirstFew(unseen)}, so a relativity of 1 "
                + $"was taken. Check the label's spelling, and the order of the groups.", input.Labels is null ? "groups" : "labels")],
        };
    }
}
