using Credibility.Observations;
using Credibility.Severity;
using MathNet.Numerics;

namespace Credibility.ExcessLayers;

/// <summary>What a tower's claims and its blends say against its prices.</summary>
internal sealed class TowerDiagnosis(ExcessTowerInput input, LimitsMix mix, TrendedClaim[] trended)
{
    private const int LeastPeriodsToTest = 5;

    // At 0.75 the delta method understates a variance by 40%.
    private const double WidestSpread = 0.4;

    public List<Warning> Warnings(double historicalClaims, LayerBasis[] bases, PricedLayer[] layers)
    {
        string Where(Func<int, bool> holds) =>
            Wording.FirstFew(Enumerable.Range(0, layers.Length).Where(holds).Select(layer => $"layers[{layer}]"));
        double Spread(int layer) => Math.Sqrt(input.SeverityParameterVariance) * Math.Abs(bases[layer].Sensitivity);

        List<Warning> warnings = [];
        var incomplete = input.History.Count(
            period => period.Volume > 0 && period.ReportingThreshold * period.TrendFactor > layers[0].Retention * (1 + 1e-14));
        if (incomplete > 0)
        {
            warnings.Add(new(Code.IncompleteLowestLayer, $"In {incomplete} period(s) the trended reporting threshold is above the lowest "
                + $"retention, so claims are missing from the burn cost. Raise that retention, or list smaller claims."));
        }

        var negativeWeights = Where(layer => MinimumVariance.HasNegative(layers[layer].MultiFactor.Weights));
        if (negativeWeights != "")
        {
            warnings.Add(new(Code.NegativeCredibility, $"An estimator has a weight below 0 in {negativeWeights}."));
        }

        var negativeEstimates = Where(layer => layers[layer].MultiFactor.Estimate < 0);
        if (negativeEstimates != "")
        {
            warnings.Add(new(
                Code.NegativeEstimate, $"The multi-factor estimate is below 0 in {negativeEstimates}. Use the two-factor one."));
        }

        var wide = Where(layer => Spread(layer) > WidestSpread);
        if (wide != "")
        {
            var widest = Wording.Percent(Enumerable.Range(0, layers.Length).Max(Spread));
            warnings.Add(new(Code.WideUncertainty, $"In {wide}, the curve's uncertainty is up to {widest} of the expected severity. "
                + $"Past 40% the delta method understates the variances, so the exposure rate gets too much weight. "
                + $"Price those layers again with a heavier and a lighter curve."));
        }

        warnings.Note(Disagreement(historicalClaims));
        warnings.Note(Overdispersion());
        return warnings;
    }

    // The chances of at most and of at least a count, for a Poisson whose mean is a gamma with this squared CV.
    private static (double AtMost, double AtLeast) Tails(int count, double mean, double spread)
    {
        double AtMost(int most) => most < 0 ? 0
            : spread < 1e-7 ? Special.GammaTails(most + 1, mean).Above
            : SpecialFunctions.BetaRegularized(1 / spread, most + 1, 1 / (1 + Finite.Require(spread * mean)));

        return (AtMost(count), 1 - AtMost(count - 1));
    }

    private Warning? Disagreement(double historicalClaims)
    {
        var curve = Curve.Of(input.Severity);
        var retention = input.Layers[0].Retention;
        double Reach(double amount) => curve.Tails(amount).Above;

        double Sensitivity(double amount) => curve.SurvivalSensitivity(amount) / Reach(amount);

        var expected = historicalClaims * mix.ShareAbove(retention) * Reach(retention) / Reach(input.Threshold);
        var drift = Sensitivity(retention) - Sensitivity(input.Threshold);
        var countVariance = input.ExpectedClaimsCv * input.ExpectedClaimsCv;
        var count = trended.Count(claim => claim.Amount > retention);
        var (atMost, atLeast) = Tails(
            count, expected, countVariance + (1 + countVariance) * input.SeverityParameterVariance * drift * drift);
        return !(Math.Min(atMost, atLeast) < Diagnosis.Significance) ? null : new(
            Code.ClaimsDisagree,
            $"{count} trended claim(s) exceed the lowest retention, where the prior expects {Wording.Figure(expected)}. Chance "
                + $"and the prior's uncertainty hardly explain that. Look for a slip of units: claims in thousands against layers in "
                + $"units, or volumes on two scales.");
    }

    private Warning? Overdispersion()
    {
        var counts = new int[input.History.Count];
        Array.ForEach(trended, claim => counts[claim.Period] += claim.Amount > input.Threshold ? 1 : 0);
        var periods = input.History.Zip(counts, (period, count) => (Volume: period.Volume / period.DevelopmentFactor, Count: count))
            .Where(period => period.Volume > 0).ToArray();
        var frequency = counts.Sum() / periods.Sum(period => period.Volume);
        return periods.Length < LeastPeriodsToTest || frequency == 0 ? null : Diagnosis.Overdispersion(
            periods.Sum(period => Math.Pow(period.Count - frequency * period.Volume, 2) / (frequency * period.Volume)),
            periods.Length - 1,
            $"Check each period's volume, trend and development, and join the claims of one event.");
    }
}
