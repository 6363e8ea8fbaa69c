namespace Credibility.GreatestAccuracy;

/// <summary>Least-squares credibility for one risk. Venter, <i>Workers Comp Excess Model Credibility</i>.</summary>
public static class Buhlmann
{
    /// <summary>Blends one risk's experience with the portfolio's mean.</summary>
    public static BuhlmannResult Estimate(BuhlmannInput input) => Calculation.Run(input, BuhlmannValidator.Instance, Calculate);

    private static BuhlmannResult Calculate(BuhlmannInput input)
    {
        var k = input is { WithinVariance: { } within, BetweenVariance: { } between } ? Blend.Ratio(within, between) : input.K;
        var credibility = Blend.Credibility(input.Weight, k);
        var estimate = Blend.Of(credibility, input.Observed ?? input.Complement, input.Complement);
        return new()
        {
            Credibility = credibility,
            Estimate = estimate,
            Modification = Blend.Ratio(estimate, input.Complement),
            K = k,
            MeanSquareError = input.BetweenVariance * Blend.Remainder(input.Weight, k),
        };
    }
}
