namespace Credibility.LimitedFluctuation;

/// <summary>The square-root rule. Otterman, <i>Introduction to Credibility</i>.</summary>
public static class PartialCredibility
{
    /// <summary>Blends experience with its complement.</summary>
    public static PartialCredibilityResult Estimate(PartialCredibilityInput input) =>
        Calculation.Run(input, PartialCredibilityValidator.Instance, Calculate);

    internal static double SquareRootRule(double volume, double fullVolume) => Math.Min(1, Math.Sqrt(volume / fullVolume));

    private static PartialCredibilityResult Calculate(PartialCredibilityInput input)
    {
        var fullVolume = FullCredibility.Volume(input.FullCredibilityVolume, input.Standard);
        var credibility = SquareRootRule(input.Volume, fullVolume);
        var estimate = Blend.Of(credibility, input.Observed, input.Complement);
        var modification = Blend.Ratio(estimate, input.Complement);
        return new()
        {
            Credibility = credibility,
            Estimate = estimate,
            Modification = modification,
            IndicatedChange = modification - 1,
            FullCredibilityVolume = fullVolume,
        };
    }
}
