using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>Least-squares credibility for one risk. Venter, <i>Workers Comp Excess Model Credibility</i>.</summary>
public static class Buhlmann
{
    /// <summary>Blends one risk's experience with the portfolio's mean.</summary>
    public static BuhlmannResult Estimate(BuhlmannInput input) => Calculation.Run(input, BuhlmannValidator.Instance, Calculate);

    private static BuhlmannResult Calculate(BuhlmannInput input)
    {
        var k = input is { WithinVariance: { } within, BetweenVariance: { } between } ? Blend.Ratio(within, between) : input.K;
        var (observed, weight, warnings) = input.History is { } history ? Pool(history, input) : (input.Observed, input.Weight, []);
        var credibility = Blend.Credibility(weight, k);
        var estimate = Blend.Of(credibility, observed ?? input.Complement, input.Complement);
        return new()
        {
            Credibility = credibility,
            Estimate = estimate,
            Modification = Blend.Ratio(estimate, input.Complement),
            K = k,
            MeanSquareError = input.BetweenVariance * Blend.Remainder(weight, k),
            Observed = input.History is null ? null : observed,
            Weight = input.History is null ? null : weight,
            Warnings = warnings,
        };
    }

    private static (double? Observed, double Weight, IReadOnlyList<Warning> Warnings) Pool(
        IReadOnlyList<PastPeriod> history, BuhlmannInput input)
    {
        ExperienceLine[] lines = [.. history.Select((past, row) =>
            new ExperienceLine("history", row, past.Period, past.Weight, past.Loss ?? past.Value!.Value * past.Weight))];
        var (weight, losses, warnings) =
            RiskExperience.Of(input, input.LossesWithoutWeight.GetValueOrDefault(), lines, row => $"{lines[row].Period ?? "a row"}");
        return (Blend.Ratio(losses.Sum(), weight), weight, warnings);
    }
}
