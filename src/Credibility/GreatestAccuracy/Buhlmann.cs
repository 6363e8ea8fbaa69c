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
        var (observed, weight, warning) = input.History is { } history ? Pool(history, input) : (input.Observed, input.Weight, null);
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
            Warnings = warning is null ? [] : [warning],
        };
    }

    // As a fit pools a group's rows.
    private static (double? Observed, double Weight, Warning? Dropped) Pool(IReadOnlyList<PastPeriod> history, BuhlmannInput input)
    {
        var levelling = new Levelling(input);
        double Loss(int row) => history[row].Loss ?? history[row].Value!.Value * history[row].Weight;
        var (losses, weight) = (0.0, 0.0);
        HashSet<string>? weighted = null;
        List<int> stranded = [];
        foreach (var (row, past) in history.Index().Where(row => !levelling.Omits(row.Item.Period)))
        {
            if (past.Weight == 0 && Loss(row) != 0
                && !(weighted ??= [.. history.Where(other => other.Weight > 0).Select(other => other.Period).OfType<string>()])
                .Contains(past.Period!))
            {
                stranded.Add(row);
                continue;
            }

            var factors = levelling.Require(past.Period, "history", row);
            losses += Loss(row) * factors.Loss;
            weight += past.Weight * factors.Weight;
        }

        return (Blend.Ratio(losses, weight), weight, RowWarnings.Stranded(
            stranded, history.Count, Loss, input.LossesWithoutWeight.GetValueOrDefault(), row => $"history[{row}].loss", row =>
                $"{history[row].Period ?? "a row"}"));
    }
}
